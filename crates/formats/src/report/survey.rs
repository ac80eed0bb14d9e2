//! The rows of a survey, written as they come, and their summary.

use std::io::{self, Write};

use comer_search::{FieldName, Survey, SurveyRow};

use super::lists::write_joined;
use super::write_json;
use crate::export::latex::{self, Frame, Table};
use crate::{joined, plural};

/// Text and LaTeX name this many classes of a row.
const SUMMARY_CLASSES: usize = 4;

/// How to write a survey.
#[derive(Clone, Copy, PartialEq)]
pub enum SurveyFormat {
    /// For reading.
    Text,
    /// One object to a line.
    Json,
    /// With a header.
    Csv,
    /// A table.
    Latex(Frame),
}

/// The result of `survey`.
pub struct SurveyWriter<'a> {
    survey: &'a Survey,
    format: SurveyFormat,
    only_forbidding: bool,
    table: Table,
    fields: u64,
    forbidding: u64,
    last_forbidding: Option<u64>,
}

impl<'a> SurveyWriter<'a> {
    /// Writes what comes before the rows. With `only_forbidding`, the others are counted but not written.
    pub fn start(
        out: &mut impl Write,
        survey: &'a Survey,
        format: SurveyFormat,
        only_forbidding: bool,
    ) -> io::Result<Self> {
        let (n, classes) = (survey.n, plural(survey.class_count() as u64, "class"));
        let (letter, noun) = if survey.prime_powers { ("q", "field") } else { ("p", "prime") };
        match format {
            SurveyFormat::Text => {
                writeln!(out, "What each {noun} forbids at the index {n}, which has {classes}:")?;
                writeln!(out, "{letter:>12}  {:>10}  root  symmetric  forbidden  least cycles", "k")?;
            }
            SurveyFormat::Csv => {
                writeln!(
                    out,
                    "p,k,root,symmetric,forbidden_classes,classes{}",
                    if survey.prime_powers { ",q,degree,modulus" } else { "" }
                )?;
            }
            SurveyFormat::Latex(frame) => {
                frame.begin(out)?;
                writeln!(out, "What each {noun} forbids at the index $n = {n}$, which has {classes}:\n")?;
            }
            SurveyFormat::Json => (),
        }
        let headings = [&format!("${letter}$"), "$g$", "sym.", "classes", "least cycles"];
        let table = Table::new("@{}rrcr@{\\quad}p{12.5em}@{}", &headings, 10);
        Ok(Self { survey, format, only_forbidding, table, fields: 0, forbidding: 0, last_forbidding: None })
    }

    /// Takes the next row.
    pub fn write(&mut self, out: &mut impl Write, row: &SurveyRow) -> io::Result<()> {
        let (SurveyRow { p, k, root, symmetric, forbidden_classes: count, .. }, order) = (row, row.order());
        self.fields += 1;
        if *count > 0 {
            (self.forbidding, self.last_forbidding) = (self.forbidding + 1, Some(order));
        } else if self.only_forbidding {
            return Ok(());
        }
        let shown = || row.classes.iter().take(SUMMARY_CLASSES).map(|[a, b, c]| format!("({a}, {b}, {c})"));
        let (yes_or_no, is_cut) = (if *symmetric { "yes" } else { "no" }, *count > SUMMARY_CLASSES);
        let extension = row.field.filter(|field| field.0.degree() > 1).map(|field| field.0);
        match self.format {
            SurveyFormat::Json => write_json(out, row),
            SurveyFormat::Text => {
                write!(out, "{order:12}  {k:10}  {root:4}  {yes_or_no:>9}  {count:9}")?;
                shown().chain(is_cut.then(|| "...".into())).try_for_each(|cycle| write!(out, "  {cycle}"))?;
                extension.map_or(Ok(()), |field| write!(out, "  mod {}", field.polynomial()))?;
                writeln!(out)
            }
            SurveyFormat::Csv => {
                write!(out, "{p},{k},{root},{symmetric},{count},\"")?;
                write_joined(out, &row.classes, ";", |out, [a, b, c]| write!(out, "{a},{b},{c}"))?;
                let field =
                    row.field.map(|FieldName(field)| format!(",{order},{},{}", field.degree(), field.polynomial()));
                writeln!(out, "\"{}", field.unwrap_or_default())
            }
            SurveyFormat::Latex(_) => {
                let cycles = shown().chain(is_cut.then(|| "\\dots".into())).map(|cycle| format!("${cycle}$"));
                let modulus = extension.map(|field| format!("modulo ${}$", latex::polynomial(&field.modulus())));
                let (root, cycles) =
                    (extension.map_or_else(|| root.to_string(), |_| "$x$".into()), joined(cycles.chain(modulus), " "));
                self.table.write_row(
                    out,
                    &[
                        order.to_string(),
                        root,
                        yes_or_no.into(),
                        count.to_string(),
                        format!("\\rightskip 0pt plus 12em {cycles}"),
                    ],
                )
            }
        }
    }

    /// Writes what comes after the rows.
    pub fn finish(mut self, out: &mut impl Write) -> io::Result<()> {
        match self.format {
            SurveyFormat::Text => writeln!(out, "{}", self.summary("n^4 + 5")),
            SurveyFormat::Latex(frame) => {
                self.table.finish(out)?;
                writeln!(out, "\n{}", self.summary("$n^4 + 5$"))?;
                frame.end(out)
            }
            SurveyFormat::Json | SurveyFormat::Csv => Ok(()),
        }
    }

    fn summary(&self, formula: &str) -> String {
        let (Survey { min_p, prime_powers, .. }, last, bound) = (self.survey, self.survey.last(), self.survey.bound());
        let (noun, from) =
            (if *prime_powers { "field" } else { "prime" }, min_p.map_or_else(String::new, |p| format!(" from {p}")));
        let which = match (self.forbidding, self.last_forbidding) {
            (1, Some(order)) => format!("1 forbids something: {order}"),
            (count, Some(order)) => format!("{count} forbid something, and the last is {order}"),
            (_, None) => "none forbids anything".to_owned(),
        };
        let finality = match last >= bound {
            true => format!("That is final: no {noun} above {formula} = {bound} forbids a cycle."),
            false => format!("That is not final: a larger {noun}, up to {formula} = {bound}, may forbid a cycle."),
        };
        format!("Of {}{from} up to {last}, {which}.\n{finality}", plural(self.fields, noun))
    }
}
