//! The rows of a file of results, in any format that `search` prints or a spreadsheet saves.

mod json;

use std::borrow::Cow;

use comer_search::{Claim, Statement};

use crate::table::{Columns, Table, Text};
use crate::{Result, excerpt};

/// The claims of a file, of which there is at least one.
#[derive(Default)]
pub struct Claims {
    /// What each row says.
    pub claims: Vec<Claim>,
    /// Each one's line in the file, from 1.
    pub lines: Vec<usize>,
}

const COLUMNS: Columns = Columns {
    names: &[&["n"], &["p", "prime", "a(n)"], &["root", "g", "generator", "primitive_root"], &["status"]],
    required: 2,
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
}

impl Claims {
    /// `warn` hears of anything that is guessed or passed over.
    pub fn read(text: &Text, warn: &dyn Fn(String)) -> Result<Self> {
        let mut claims = Self::default();
        if json::is_json(text) {
            json::for_each_row(text, |line, fields| claims.push(text, line, fields))?;
            return Ok(claims);
        }
        let table = Table::parse(text, &COLUMNS, warn)?;
        let [n, p, root, status] = std::array::from_fn(|column| column);
        for row in table.rows() {
            let row = row?;
            let optional = |column| table.optional(&row, column, Table::integer);
            // In text, a status stands in for the prime.
            let is_status = ["none", "unsettled"].iter().any(|word| row.text(p).eq_ignore_ascii_case(word));
            let fields = Fields {
                n: table.integer(&row, n)?,
                p: if is_status { None } else { optional(p)? },
                root: optional(root)?,
                status: row.text(if is_status && row.text(status).is_empty() { p } else { status }).to_owned(),
            };
            claims.push(text, row.line, fields)?;
        }
        Ok(claims)
    }

    fn push(&mut self, text: &Text, line: usize, Fields { n, p, root, status }: Fields) -> Result<()> {
        let statement = match (status.to_lowercase().as_str(), p) {
            ("" | "found", Some(p @ 1..)) => Statement::Prime { p, root },
            ("" | "none", Some(0)) | ("none", None) => Statement::NoPrime,
            ("unsettled", None) => Statement::Unsettled,
            ("" | "found", None) => return Err(text.error(line, "p is missing; give a prime, or 0 if there is none")),
            _ => {
                let remedy = "use found with a prime, or none or unsettled without";
                return Err(text.error(line, format_args!("the status {} does not fit; {remedy}", excerpt(&status))));
            }
        };
        if self.claims.len() == self.claims.capacity() || self.claims.len() == COLUMNS.most_rows {
            text.check_rows(self.claims.len() + 1, COLUMNS.most_rows, COLUMNS.bytes_per_row)?;
        }
        self.claims.push(Claim { n, statement });
        self.lines.push(line);
        Ok(())
    }
}

/// Drops the title and the remarks of a search's text.
fn tidy(line: &str) -> Cow<'_, str> {
    let content = line.trim_end();
    if content.ends_with(':') && content.contains(", for the pattern ") {
        return "".into();
    }
    let is_remark = |remark: &str| remark == "proved)" || remark.starts_with("searched to ");
    content.split_once(" (").filter(|(_, remark)| is_remark(remark)).map_or(line, |(row, _)| row).into()
}
