//! What the search for a representation has found, and what it leaves open.

use std::io::{self, Write};

use comer_represent::{Answer, Represent, Representation};
use comer_search::FieldName;
use serde::{Serialize, Serializer};

use super::algebra::{runs, spelt_cycles};
use super::lists::Keyed;
use crate::export::latex;
use crate::{joined, plural};

/// Text names this many undecided fields.
const SUMMARY_ORDERS: usize = 20;

/// The result of `represent`, or one line of it with `--all`.
pub struct RepresentationReport<'a> {
    /// What was asked.
    pub question: &'a Represent,
    /// What has been decided.
    pub answer: &'a Answer<'a>,
    /// Without one, the report is of the fields that are left undecided.
    pub found: Option<&'a Representation>,
}

impl Serialize for RepresentationReport<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<F> {
            status: &'static str,
            maddux: Option<String>,
            #[serde(flatten)]
            found: Option<F>,
            #[serde(skip_serializing_if = "Option::is_none")]
            searched_from: Option<u64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            searched_to: Option<u64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            undecided: Option<Vec<u64>>,
        }
        #[derive(Serialize)]
        struct Found<A> {
            #[serde(skip_serializing_if = "Option::is_none")]
            q: Option<u64>,
            #[serde(flatten)]
            field: Option<FieldName>,
            p: u64,
            n: usize,
            root: u64,
            atoms: A,
            least: bool,
        }

        let found = self.found.map(|found| {
            let (cosets, partition) = (found.cycles.cosets(), found.algebra.partition());
            let field = self.question.prime_powers.then_some(FieldName(cosets.field()));
            let (q, atoms) =
                (field.is_none().then_some(found.order), Keyed(partition.names(), |x: usize| &partition.cosets()[x]));
            Found {
                q,
                field,
                p: cosets.field().p(),
                n: cosets.n(),
                root: cosets.root(),
                atoms,
                least: self.answer.is_least(found),
            }
        });
        Json {
            status: if found.is_some() { "found" } else { "unsettled" },
            maddux: self.question.algebra.maddux().map(|name| name.to_string()),
            searched_from: self.question.min_p,
            searched_to: found.is_none().then_some(self.question.max_p),
            undecided: (found.is_none() || !self.question.all).then(|| self.undecided()),
            found,
        }
        .serialize(out)
    }
}

impl RepresentationReport<'_> {
    /// Says what the algebra is, before the search.
    pub fn write_question(out: &mut impl Write, Represent { algebra, .. }: &Represent) -> io::Result<()> {
        let (name, names) =
            (algebra.maddux().map_or_else(|| "The algebra".to_owned(), |name| name.to_string()), algebra.names());
        let forbidden = Some(spelt_cycles(names, algebra.forbidden())).filter(|cycles| !cycles.is_empty());
        writeln!(
            out,
            "{name} has the atoms {} and forbids {} (xyz means z <= x;y).",
            names.join(", "),
            forbidden.as_deref().unwrap_or("nothing")
        )
    }

    fn undecided(&self) -> Vec<u64> {
        self.answer.undecided(self.found.map_or(self.question.max_p, |found| found.order)).collect()
    }

    /// The command that shows a representation to be one.
    pub fn command(found: &Representation) -> String {
        let (cosets, partition) = (found.cycles.cosets(), found.algebra.partition());
        let atom = |(name, cosets): (&String, &Vec<usize>)| {
            let quote = if name.contains('\'') { "\"" } else { "" };
            format!("--atom {quote}{name}={}{quote}", runs(cosets))
        };
        let atoms = joined(partition.names().iter().zip(partition.cosets()).map(atom), " ");
        format!(
            "comer algebra {} {} {atoms}{}",
            found.order,
            cosets.n(),
            if cosets.field().degree() > 1 { " --prime-powers" } else { "" }
        )
    }

    /// For reading.
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        if let Some(found) = self.found {
            let (cosets, field) = (found.cycles.cosets(), found.cycles.cosets().field());
            let modulus = if field.degree() > 1 { format!(" mod {}", field.polynomial()) } else { String::new() };
            writeln!(
                out,
                "Found on {field}{modulus}, with n = {} and g = {}:\n  {}",
                cosets.n(),
                cosets.root(),
                Self::command(found)
            )?;
            if self.question.all {
                return Ok(());
            }
        }
        writeln!(out, "{}", self.standing().join("\n"))
    }

    /// [`Self::write_question`] for typesetting, inside a frame.
    pub fn write_latex_question(out: &mut impl Write, Represent { algebra, .. }: &Represent) -> io::Result<()> {
        let (names, name) =
            (latex::atom_names(algebra.names()), algebra.maddux().map(|name| format!(" ${}$", latex::maddux(&name))));
        let atoms = joined(names.iter().map(|name| format!("${name}$")), ", ");
        let cycles = joined(
            algebra.forbidden().into_iter().map(|cycle| format!("${}$", latex::cycle_of_atoms(&names, cycle))),
            ",\n",
        );
        writeln!(out, "The relation algebra{} has the diversity atoms {atoms}.", name.unwrap_or_default())?;
        writeln!(
            out,
            "With $(x, y, z)$ for $z \\le x \\mathbin{{;}} y$, it forbids {}.\n",
            if cycles.is_empty() { "nothing" } else { &cycles }
        )
    }

    /// For typesetting, inside a frame.
    pub fn write_latex(&self, out: &mut impl Write) -> io::Result<()> {
        if let Some(found) = self.found {
            let (cosets, partition) = (found.cycles.cosets(), found.algebra.partition());
            let (field, n, root) =
                (latex::field(cosets.field()), cosets.n(), latex::element(cosets.field(), cosets.root()));
            writeln!(
                out,
                "It is represented on {field}, with $n = {n}$, $g = {root}$ and $X_i = g^i\\langle g^n \\rangle$:\n"
            )?;
            let width = if partition.names().iter().all(|name| name.len() < 5) { 26 } else { 13 };
            let mut table =
                latex::Table::new(&format!("@{{}}lp{{{width}em}}@{{}}"), &["atom", "the $i$ of its cosets $X_i$"], 4);
            for (name, cosets) in latex::atom_names(partition.names()).iter().zip(partition.cosets()) {
                table.write_row(
                    out,
                    &[
                        format!("${name}$"),
                        format!("\\rightskip 0pt plus 4em {}", runs(cosets).replace("..", "--").replace(',', ", ")),
                    ],
                )?;
            }
            table.finish(out)?;
            if self.question.all {
                return writeln!(out);
            }
        }
        writeln!(out, "\n{}", self.standing().join("\n").replace("...", "\\dots"))
    }

    /// What is known about the other fields, in sentences.
    fn standing(&self) -> Vec<String> {
        let (Represent { min_p, max_p, prime_powers, .. }, undecided) = (self.question, self.undecided());
        let (kind, from) =
            (if *prime_powers { "field" } else { "prime" }, min_p.map_or_else(String::new, |p| format!(" from {p}")));
        let more = if undecided.len() > SUMMARY_ORDERS { ", ..." } else { "" };
        let listed = format!(
            "{}: {}{more}",
            plural(undecided.len() as u64, kind),
            joined(undecided.iter().take(SUMMARY_ORDERS), ", ")
        );
        let others = match (self.found, undecided.is_empty()) {
            (Some(found), _) if self.answer.is_least(found) => {
                format!("This is the least {kind}: every smaller one is proved to have none.")
            }
            (Some(_), true) => format!("Every smaller {kind}{from} is proved to have none."),
            (Some(_), false) => format!(
                "It may not be the least. Undecided below it{from} {} {listed}",
                if undecided.len() == 1 { "is" } else { "are" }
            ),
            (None, true) => format!(
                "Every {}{kind}{from} up to {max_p} is proved to have none.",
                if self.answer.latest().is_some() { "other " } else { "" }
            ),
            (None, false) => {
                format!("Undecided{from} up to {max_p} {} {listed}", if undecided.len() == 1 { "is" } else { "are" })
            }
        };
        let caveat = "No representation was found. That does not mean that the algebra has none, on a larger field or of another kind.";
        self.answer.latest().is_none().then(|| caveat.to_owned()).into_iter().chain([others]).collect()
    }
}
