//! Rows as JSON: one object to a line, or in a list, however it is spaced.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::Fields;
use crate::table::{Text, number};
use crate::{Error, Result, typed};

/// The values are kept as text, so that no digit is lost. A list such as `[7, 491]` gives them in this order.
#[derive(Default, Deserialize)]
#[serde(default)]
struct RawRow<'a> {
    #[serde(borrow, alias = "N")]
    n: Option<&'a RawValue>,
    #[serde(borrow, alias = "P", alias = "prime")]
    p: Option<&'a RawValue>,
    #[serde(borrow, alias = "g")]
    root: Option<&'a RawValue>,
    #[serde(borrow)]
    status: Option<&'a RawValue>,
    #[serde(borrow)]
    q: Option<&'a RawValue>,
    #[serde(borrow)]
    degree: Option<&'a RawValue>,
    #[serde(borrow)]
    modulus: Option<&'a RawValue>,
}

pub fn is_json(text: &Text) -> bool {
    let mut starts = text.lines().take(50).map(|(_, line)| line.trim_start()).peekable();
    let opens_list =
        |line: &&str| line.strip_prefix('[').is_some_and(|rest| !rest.trim_start().starts_with(char::is_alphabetic));
    starts.peek().is_some_and(opens_list) || starts.any(|line| line.starts_with('{'))
}

/// Gives each row with its line. There is at least one.
pub fn for_each_row(text: &Text, prime_powers: bool, mut take: impl FnMut(usize, Fields) -> Result<()>) -> Result<()> {
    const EXAMPLE: &str = r#"give rows such as {"n":7,"p":491}"#;
    let (mut rest, mut line, mut depth, mut has_row) = (text.content.as_str(), 1, 0_usize, false);
    while let Some(first) = rest.chars().next() {
        let is_row = first == '{' || first == '[' && rest[1..].trim_start().starts_with(|c: char| c.is_ascii_digit());
        let len = match first {
            _ if is_row => {
                let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<RawRow>();
                let row = stream.next().expect("the text is not blank").map_err(|error| {
                    let cause = error.to_string();
                    let cause = cause.split(" at line ").next().unwrap_or_default();
                    text.error(
                        line + error.line().saturating_sub(1),
                        format_args!("this is not a row of JSON ({cause}); {EXAMPLE}"),
                    )
                })?;
                take(line, fields(&row, prime_powers).map_err(|problem| text.error(line, problem))?)?;
                has_row = true;
                stream.byte_offset()
            }
            '#' => rest.find('\n').unwrap_or(rest.len()),
            '[' | ']' if first == '[' || depth > 0 => {
                depth = if first == '[' { depth + 1 } else { depth - 1 };
                1
            }
            _ if first == ',' || first.is_whitespace() => first.len_utf8(),
            _ => return Err(text.error(line, format_args!("this is not a row of JSON; {EXAMPLE}"))),
        };
        line += rest[..len].matches('\n').count();
        rest = &rest[len..];
    }
    match (depth, has_row) {
        (0, true) => Ok(()),
        (0, false) => Err(Error::Input(format!("{} has no rows of data; {EXAMPLE}", text.name))),
        _ => Err(text.error(line, "the list is not closed; check that the file is whole")),
    }
}

fn fields(row: &RawRow, prime_powers: bool) -> Result<Fields, String> {
    let integer = |key: &str, value: Option<&RawValue>| {
        let read = |raw: &str| match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(string) => number::integer(string.trim(), |_| false).map_err(|why| why.explain(string)),
            None => number::ungrouped_integer(raw).map_err(|why| why.explain(raw)),
        };
        let value = value.map(RawValue::get).filter(|&raw| raw != r#""""#);
        value.map(read).transpose().map_err(|problem| format!("key {key}: {problem}"))
    };
    let names_field = prime_powers || row.p.is_none() || row.degree.is_some();
    let [q, degree, modulus] = [row.q, row.degree, row.modulus].map(|value| value.filter(|_| names_field));
    let modulus = modulus.map(|raw| typed::polynomial(raw.get().trim_matches('"'))).transpose();
    Ok(Fields {
        q: integer("q", q)?,
        degree: integer("degree", degree)?,
        modulus: modulus.map_err(|problem| format!("key modulus: {problem}"))?,
        n: integer("n", row.n)?.ok_or(r#"the key n is missing; give rows such as {"n":7,"p":491}"#)?,
        p: integer("p", row.p)?,
        root: integer("root", row.root)?,
        status: row.status.map_or("", |raw| raw.get().trim_matches('"')).chars().take(100).collect(),
    })
}
