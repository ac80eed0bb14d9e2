//! The rows of a search, written as they come.

use std::io::{self, Write};

use comer_search::{FieldName, Goal, Row, Search, Status};

use super::write_json;
use crate::export::latex::{self, Frame, Table};
use crate::words::{in_words, pattern_arguments};

/// How to write rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowFormat {
    /// For reading.
    Text,
    /// One object to a line.
    Json,
    /// With a header.
    Csv,
    /// `n p` to a line as in the OEIS, with 0 where no prime exists.
    Bfile,
    /// A table.
    Latex(Frame),
}

/// The result of `search` or `merge`.
pub struct RowWriter<'a> {
    format: RowFormat,
    prime_powers: bool,
    table: Table,
    warn: &'a (dyn Fn(String) + Sync),
    /// The last n in a b-file.
    previous: Option<u64>,
    /// Whether a b-file's gaps have been warned of, and whether its repeats have.
    has_warned: [bool; 2],
}

impl<'a> RowWriter<'a> {
    /// Writes what comes before the rows. `warn` hears of what the format cannot say.
    pub fn start(
        out: &mut impl Write,
        search: &Search,
        format: RowFormat,
        warn: &'a (dyn Fn(String) + Sync),
    ) -> io::Result<Self> {
        match (format, search.min_p) {
            (RowFormat::Text, _) => {
                let (order, modulus) = if search.prime_powers { ("q", "  modulus") } else { ("p", "") };
                writeln!(out, "{}\n{:>6}  {order:>12}  root{modulus}", title(search), "n")?;
            }
            (RowFormat::Csv, _) => {
                let field = if search.prime_powers { ",q,degree,modulus" } else { "" };
                writeln!(out, "n,status,p,root,searched_from,searched_to{field}")?;
            }
            (RowFormat::Latex(frame), _) => {
                frame.begin(out)?;
                let covered = if search.prime_powers { "finite field" } else { "prime" };
                writeln!(
                    out,
                    "\\noindent {}, for each $n$. ``None'' is proved for every {covered}, and ``unsettled'' is open.\n",
                    in_words(search)
                )?;
            }
            (RowFormat::Bfile, Some(min_p)) => {
                warn(format!("primes below {min_p} are not searched, so smaller ones may exist"))
            }
            _ => (),
        }
        let table = match search.prime_powers {
            false => Table::new("rrr", &["$n$", "$p$", "$g$"], 17),
            true => Table::new("rrrp{13em}", &["$n$", "$q$", "$g$", "modulus"], 17),
        };
        Ok(Self { format, table, prime_powers: search.prime_powers, warn, previous: None, has_warned: [false; 2] })
    }

    /// Writes the next row.
    pub fn write(&mut self, out: &mut impl Write, row: &Row) -> io::Result<()> {
        use {RowFormat::*, Status::*};
        let (n, from) = (row.n, || row.searched_from.map_or_else(String::new, |p| p.to_string()));
        let (covered, no_field) = if self.prime_powers { ("all finite fields", ",,,") } else { ("primes", "") };
        match (self.format, &row.status) {
            (Json, _) => write_json(out, row),
            (Latex(_), Found { p, root, field, .. }) => {
                let numbers = [n, field.map_or(*p, |field| field.0.q()), *root].map(|number| number.to_string());
                let modulus =
                    field.map(|field| format!("\\rightskip 0pt plus 13em ${}$", latex::polynomial(&field.0.modulus())));
                self.table.write_row(out, &numbers.into_iter().chain(modulus).collect::<Vec<_>>())
            }
            (Latex(_), None) => self.table.write_row(out, &[n.to_string(), "none".into()]),
            (Latex(_), Unsettled { .. }) => self.table.write_row(out, &[n.to_string(), "unsettled".into()]),
            (Text, Found { p, root, field: Option::None, .. }) => writeln!(out, "{n:6}  {p:12}  {root:4}"),
            (Text, Found { root, field: Some(FieldName(field)), .. }) => {
                writeln!(out, "{n:6}  {:12}  {root:4}  {}", field.q(), field.polynomial())
            }
            (Text, None) => writeln!(out, "{n:6}  {:>12}  (proved for {covered})", "none"),
            (Text, Unsettled { searched_to }) => {
                writeln!(out, "{n:6}  {:>12}  (searched to {searched_to})", "unsettled")
            }
            (Csv, Found { p, root, field, .. }) => {
                let field =
                    field.map(|FieldName(field)| format!(",{},{},{}", field.q(), field.degree(), field.polynomial()));
                writeln!(out, "{n},found,{p},{root},{},{}", from(), field.unwrap_or_default())
            }
            (Csv, None) => writeln!(out, "{n},none,,,,{no_field}"),
            (Csv, Unsettled { searched_to }) => writeln!(out, "{n},unsettled,,,{},{searched_to}{no_field}", from()),
            (Bfile, Found { p, field, .. }) => self.write_term(out, n, field.map_or(*p, |field| field.0.q())),
            (Bfile, None) => self.write_term(out, n, 0),
            (Bfile, Unsettled { searched_to }) => {
                (self.warn)(format!("n = {n} is left out: it is unsettled after searching to {searched_to}"));
                Ok(())
            }
        }
    }

    /// Writes what comes after the rows.
    pub fn finish(mut self, out: &mut impl Write) -> io::Result<()> {
        let RowFormat::Latex(frame) = self.format else { return Ok(()) };
        self.table.finish(out).and_then(|()| frame.end(out))
    }

    fn write_term(&mut self, out: &mut impl Write, n: u64, term: u64) -> io::Result<()> {
        if let Some(previous) = self.previous.replace(n).filter(|previous| previous + 1 != n)
            && !std::mem::replace(&mut self.has_warned[usize::from(previous == n)], true)
        {
            let flaw = if previous == n {
                format!("repeats n = {n}")
            } else {
                format!("has a gap between n = {previous} and {n}")
            };
            (self.warn)(format!("this b-file {flaw}; the OEIS rejects b-files with gaps or repeats"));
        }
        writeln!(out, "{n} {term}")
    }
}

fn title(search: &Search) -> String {
    let pattern = &search.pattern;
    let which = match (pattern.goal, search.all, search.min_p) {
        (Goal::Threshold, ..) => "The prime after the last whose X_0 is sum-free",
        (_, true, _) => "Every prime",
        (_, false, None) => "The least prime",
        (_, false, Some(_)) => "The first prime",
    };
    let which = if search.prime_powers { which.replace("prime", "prime power") } else { which.to_owned() };
    let from = search.min_p.map_or_else(String::new, |p| format!(" from {p}"));
    let to = search.max_p.map_or_else(String::new, |p| format!(" up to {p}"));
    let index = if pattern.index_factor == 1 { String::new() } else { format!(" (index {}n)", pattern.index_factor) };
    format!("{which}{from}{to}, for the pattern {}{index}:", pattern_arguments(pattern))
}
