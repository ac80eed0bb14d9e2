//! The rows of a file of results, in any format that `search` prints or a spreadsheet saves.

mod json;

use std::borrow::Cow;

use comer_kernel::internals::integer::prime_power;
use comer_search::{Claim, Statement};

use crate::table::{Columns, Table, Text};
use crate::{Result, excerpt, typed};

/// The claims of a file, of which there is at least one.
#[derive(Default)]
pub struct Claims {
    /// What each row says.
    pub claims: Vec<Claim>,
    /// Each one's line in the file, from 1.
    pub lines: Vec<usize>,
    coefficients: usize,
}

const MOST_COEFFICIENTS: usize = 2_000_000;

const COLUMNS: Columns = Columns {
    names: &[
        &["n"],
        &["p", "prime", "a(n)"],
        &["root", "g", "generator", "primitive_root"],
        &["status"],
        &["q"],
        &["degree"],
        &["modulus"],
    ],
    required: 2,
    stand_in: Some(4),
    positional: 3,
    tidy,
    most_rows: 500_000,
    bytes_per_row: 160,
};

/// A row as any of the formats may give it.
struct Fields {
    n: u64,
    p: Option<u64>,
    root: Option<u64>,
    status: String,
    q: Option<u64>,
    degree: Option<u64>,
    modulus: Option<Vec<i128>>,
}

impl Claims {
    /// `warn` hears of anything that is guessed or passed over. Without `prime_powers`, a column q beside p may
    /// be anything, and is read only along with a degree.
    pub fn read(text: &Text, prime_powers: bool, warn: &dyn Fn(String)) -> Result<Self> {
        let mut claims = Self::default();
        if json::is_json(text) {
            json::for_each_row(text, prime_powers, |line, fields| claims.push(text, line, fields))?;
            return Ok(claims);
        }
        let table = Table::parse(text, &COLUMNS, warn)?;
        let [n, p, root, status, q, degree, modulus] = std::array::from_fn(|column| column);
        for row in table.rows() {
            let row = row?;
            let names_field =
                prime_powers || row.text(p).is_empty() || !row.text(degree).is_empty() && !row.text(q).is_empty();
            // In text, a status stands in for the order.
            let is_status =
                |&column: &usize| ["none", "unsettled"].iter().any(|word| row.text(column).eq_ignore_ascii_case(word));
            let optional =
                |column| if is_status(&column) { Ok(None) } else { table.optional(&row, column, Table::integer) };
            let of_field = |column| if names_field { optional(column) } else { Ok(None) };
            let polynomial =
                (names_field && !row.text(modulus).is_empty()).then(|| typed::polynomial(row.text(modulus)));
            let fields = Fields {
                n: table.integer(&row, n)?,
                p: optional(p)?,
                root: table.optional(&row, root, Table::integer)?,
                status: row
                    .text([p, q].into_iter().find(is_status).filter(|_| row.text(status).is_empty()).unwrap_or(status))
                    .to_owned(),
                q: of_field(q)?,
                degree: of_field(degree)?,
                modulus: polynomial.transpose().map_err(|problem| table.error(&row, modulus, &problem))?,
            };
            claims.push(text, row.line, fields)?;
        }
        Ok(claims)
    }

    fn push(&mut self, text: &Text, line: usize, fields: Fields) -> Result<()> {
        let Fields { n, p, root, status, q, degree, modulus } = fields;
        let power = q.and_then(prime_power).map(|(p, degree)| (p, u64::from(degree)));
        if power.is_some_and(|power| (p.unwrap_or(power.0), degree.unwrap_or(power.1)) != power) {
            return Err(text.error(line, "q is not p to the degree; correct them, or give q alone"));
        }
        let characteristic = || q.or(p).and_then(prime_power).map_or(1, |(p, _)| i128::from(p));
        let modulus = modulus.map(|modulus| (modulus, characteristic()));
        let modulus = modulus.map(|(modulus, p)| modulus.into_iter().map(|c| c.rem_euclid(p) as u64).collect());
        let statement = match (status.to_lowercase().as_str(), q.or(p)) {
            ("" | "found", Some(order @ 1..)) => Statement::Field { order, root, modulus },
            ("" | "none", Some(0)) | ("none", None) => Statement::NoPrime,
            ("unsettled", None) => Statement::Unsettled,
            ("" | "found", None) => return Err(text.error(line, "p is missing; give a prime, or 0 if there is none")),
            _ => {
                let remedy = "use found with a prime, or none or unsettled without";
                return Err(text.error(line, format_args!("the status {} does not fit; {remedy}", excerpt(&status))));
            }
        };
        self.coefficients +=
            if let Statement::Field { modulus: Some(modulus), .. } = &statement { modulus.len() } else { 0 };
        if self.coefficients > MOST_COEFFICIENTS {
            return Err(text.error(
                line,
                format_args!("the moduli are past the limit of {MOST_COEFFICIENTS} coefficients; split the file"),
            ));
        }
        if self.claims.len() == self.claims.capacity() || self.claims.len() == COLUMNS.most_rows {
            text.check_rows(self.claims.len() + 1, COLUMNS.most_rows, COLUMNS.bytes_per_row)?;
        }
        self.claims.push(Claim { n, statement });
        self.lines.push(line);
        Ok(())
    }
}

/// Drops the title and the remarks of a search's text, and all but the cells of its LaTeX.
fn tidy(line: &str) -> Cow<'_, str> {
    let content = line.trim_end();
    if let Some((cells, _)) = content.split_once("\\\\").filter(|(cells, _)| cells.contains('&')) {
        return cells.replace("\\rightskip 0pt plus 13em", "").replace('$', "").replace('&', "\t").into();
    }
    let commands = ["\\documentclass", "\\begin{", "\\end{", "\\par\\", "\\noindent", "\\hline"];
    if commands.iter().any(|command| content.starts_with(command))
        || content.ends_with(':') && content.contains(", for the pattern ")
    {
        return "".into();
    }
    let is_remark = |remark: &str| remark.starts_with("proved") || remark.starts_with("searched to ");
    content.split_once(" (").filter(|(_, remark)| is_remark(remark)).map_or(line, |(row, _)| row).into()
}
