//! The rows of a file of results.

use serde::Deserialize;

use crate::Result;
use crate::table::{Columns, Table, Text, excerpt};

pub struct Claim {
    pub line: usize,
    pub n: u64,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Prime { p: u64, root: Option<u64> },
    NoPrime,
    Unsettled,
}

/// A row as any of the formats may give it.
#[derive(Deserialize)]
struct Fields {
    n: u64,
    p: Option<u64>,
    #[serde(alias = "g")]
    root: Option<u64>,
    #[serde(default)]
    status: String,
}

const COLUMNS: Columns = Columns {
    names: &[&["n"], &["p", "prime", "a(n)"], &["root", "g", "generator", "primitive_root"], &["status"]],
    required: 2,
    positional: 3,
};

/// The claims, of which there is at least one, and the lines that were taken for a title.
pub fn read(text: &Text) -> Result<(Vec<Claim>, Vec<usize>)> {
    if text.lines().any(|(_, line)| line.trim_start().trim_start_matches('[').starts_with('{')) {
        let claim = |(line, json): (usize, &str)| match serde_json::from_str(json) {
            Ok(fields) if json.trim_start().starts_with('{') => claim(text, line, fields),
            _ => Err(text.error(line, r#"give one object to a line with whole numbers, such as {"n":7,"p":491}"#)),
        };
        return Ok((text.lines().map(claim).collect::<Result<_>>()?, Vec::new()));
    }
    let table = Table::parse(text, &COLUMNS)?;
    let [n, p, root, status] = std::array::from_fn(|column| column);
    let claims = table.rows.iter().map(|row| {
        let optional = |column| table.optional(row, column, Table::integer);
        let fields = Fields {
            n: table.integer(row, n)?,
            p: optional(p)?,
            root: optional(root)?,
            status: row.text(status).into(),
        };
        claim(text, row.line, fields)
    });
    Ok((claims.collect::<Result<_>>()?, table.title_lines))
}

fn claim(text: &Text, line: usize, Fields { n, p, root, status }: Fields) -> Result<Claim> {
    let kind = match (status.to_lowercase().as_str(), p) {
        ("" | "found", Some(p @ 1..)) => Kind::Prime { p, root },
        ("" | "none", Some(0)) | ("none", None) => Kind::NoPrime,
        ("unsettled", None) => Kind::Unsettled,
        ("" | "found", None) => return Err(text.error(line, "p is missing; give a prime, or 0 if there is none")),
        _ => {
            let problem = format!(
                "the status {} does not fit; use found with a prime, or none or unsettled without",
                excerpt(&status)
            );
            return Err(text.error(line, problem));
        }
    };
    Ok(Claim { line, n, kind })
}
