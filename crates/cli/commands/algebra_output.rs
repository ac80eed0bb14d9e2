//! A relation algebra as text and as JSON.

use std::io::{self, Write};

use comer_algebra::Algebra;
use serde_json::{Map, json};

use super::{write_joined, write_json_list};
use crate::export::joined;

/// Text output shows the composition table for at most this many atoms, and this many forbidden cycles.
const SUMMARY_ATOMS: usize = 8;
const SUMMARY_CYCLES: usize = 60;

/// The names below x;y, with 1' for the identity.
fn product(algebra: &Algebra, x: usize, y: usize) -> Vec<&str> {
    let identity = (algebra.converses()[x] == y).then_some("1'");
    identity.into_iter().chain(algebra.product(x, y).map(|z| algebra.partition().names()[z].as_str())).collect()
}

pub fn write_json(out: &mut impl Write, algebra: &Algebra) -> io::Result<()> {
    let (names, maddux) = (algebra.partition().names(), algebra.maddux());
    let by_name = |value: &dyn Fn(usize) -> serde_json::Value| -> Map<_, _> {
        names.iter().enumerate().map(|(x, name)| (name.clone(), value(x))).collect()
    };
    let members = [
        ("is_algebra", json!(true)),
        ("maddux", json!(maddux.as_ref().map(ToString::to_string))),
        ("maddux_letters", json!(maddux.map(|name| by_name(&|x| json!(name.letters[x]))))),
        ("atoms", json!(by_name(&|x| json!(algebra.partition().cosets()[x])))),
        ("converses", json!(by_name(&|x| json!(names[algebra.converses()[x]])))),
        ("flexible", algebra.flexible().into_iter().map(|x| names[x].as_str()).collect()),
    ];
    members.into_iter().try_for_each(|(key, value)| write!(out, r#","{key}":{value}"#))?;
    write_json_list(out, "forbidden", algebra.forbidden(), |out, cycle| {
        write!(out, "{}", json!(cycle.map(|x| &names[x])))
    })?;
    write!(out, r#","composition":{{"#)?;
    write_joined(out, 0..names.len(), ",", |out, x| {
        write!(out, "{}:{}", json!(names[x]), json!(by_name(&|y| json!(product(algebra, x, y)))))
    })?;
    writeln!(out, "}}}}")
}

pub fn write_text(out: &mut impl Write, algebra: &Algebra) -> io::Result<()> {
    let (names, converses) = (algebra.partition().names(), algebra.converses());
    match algebra.maddux() {
        Some(name) if name.letters.iter().map(char::to_string).eq(names.iter().cloned()) => {
            writeln!(out, "This is the relation algebra {name}.")?;
        }
        Some(name) => {
            let letters = names.iter().zip(&name.letters).map(|(ours, his)| format!("{ours} as {his}"));
            writeln!(out, "This is the relation algebra {name}, reading {}.", joined(letters, ", "))?;
        }
        None => writeln!(out, "This is a relation algebra with {} diversity atoms.", names.len())?,
    }
    let atoms = algebra.partition().cosets().iter().enumerate().map(|(x, cosets)| {
        let runs = cosets.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, _, .., last] => format!("{first}..{last}"),
            _ => joined(run, ","),
        });
        vec![names[x].clone(), names[converses[x]].clone(), joined(runs, ",")]
    });
    write_grid(out, ["atom", "converse", "cosets"].map(String::from).to_vec(), atoms)?;

    if names.len() <= SUMMARY_ATOMS {
        let row = |x: usize| {
            [names[x].clone()].into_iter().chain((0..names.len()).map(move |y| product(algebra, x, y).join("+")))
        };
        write_grid(out, [&[";".to_owned()], names].concat(), (0..names.len()).map(|x| row(x).collect()))?;
    } else {
        writeln!(out, "\nSee the composition table with --format json.")?;
    }
    let or_none = |text: String| if text.is_empty() { "none".to_owned() } else { text };
    let (within, between) = if names.iter().all(|name| name.len() == 1) { ("", " ") } else { (" ", ", ") };
    let forbidden = algebra.forbidden();
    let cycles = forbidden.iter().take(SUMMARY_CYCLES).map(|cycle| joined(cycle.map(|x| &names[x]), within));
    writeln!(out, "\nForbidden cycles (xyz means z <= x;y): {}", or_none(joined(cycles, between)))?;
    if forbidden.len() > SUMMARY_CYCLES {
        writeln!(out, "  ... and {} more; see them with --format json", forbidden.len() - SUMMARY_CYCLES)?;
    }
    writeln!(out, "Flexible atoms: {}", or_none(joined(algebra.flexible().into_iter().map(|x| &names[x]), " ")))
}

fn write_grid(out: &mut impl Write, header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> io::Result<()> {
    let rows: Vec<_> = [header].into_iter().chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    writeln!(out)?;
    for row in &rows {
        let cells =
            row.iter().enumerate().map(|(column, cell)| format!("{cell}{}", " ".repeat(width(column) - cell.len())));
        writeln!(out, "  {}", joined(cells, "  ").trim_end())?;
    }
    Ok(())
}
