//! `comer algebra`.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use comer_algebra::{Algebra, Error, Partition};
use comer_harness::plot::{ColouredGraph, EdgeColour, PictureFile};
use comer_kernel::{Backend, Cosets};
use serde_json::json;

use super::algebra_output::{write_json, write_text};
use super::{open_json, solver, write_heading};
use crate::args::CosetArgs;
use crate::console::Console;
use crate::export::{gap, latex};
use crate::failure::{Failure, Outcome};
use crate::number;

/// Group the cosets into atoms, and say which relation algebra they form
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  comer algebra 113 8 --atom b=0 --atom c=6,7     the algebra 59_65
  comer algebra 29 4 --atom r=0 --atom R=2 --plot graph.svg
  comer algebra 13 3 --format gap                 each coset is an atom")]
pub struct Args {
    #[command(flatten)]
    cosets: CosetArgs,
    /// An atom and its cosets, such as c=6,7 or c=0,4..9; the cosets left over form the atom a
    #[arg(long = "atom", value_name = "NAME=COSETS", value_parser = parse_atom)]
    atoms: Vec<Atom>,
    /// The output format
    #[arg(long, default_value = "text")]
    format: Format,
    /// Also draw the edge-coloured complete graph, as SVG or PNG by the extension
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
    Gap,
}

#[derive(Clone)]
struct Atom {
    name: String,
    ranges: Vec<[u64; 2]>,
}

fn parse_atom(text: &str) -> Result<Atom, &'static str> {
    let (name, cosets) = text.split_once('=').ok_or("write it as NAME=COSETS, such as c=6,7 or c=0,4..9")?;
    // As a number, 7-6 would quietly be the coset 1.
    if cosets.contains('-') {
        return Err("cosets are numbered from 0, and a range has two dots, such as 4..9");
    }
    let range = |text| match number::parse_range(text)? {
        [first, last] if first > last => Err("a range of cosets is empty; put the smaller number first"),
        range => Ok(range),
    };
    Ok(Atom { name: name.trim().to_owned(), ranges: cosets.split(',').map(range).collect::<Result<_, _>>()? })
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::NotAnAlgebra(_) => Self::Job(comer_harness::Error::Check(error.to_string())),
            _ => Self::input(error.to_string()),
        }
    }
}

pub fn run(args: &Args, backend: Backend, out: &mut Console) -> Outcome {
    let cosets = args.cosets.cosets()?;
    let atoms = args.atoms.iter().map(|atom| {
        let cosets = atom.ranges.iter().flat_map(|&[first, last]| first..=last);
        (&atom.name, cosets.map(|coset| coset.try_into().unwrap_or(usize::MAX)))
    });
    let partition =
        if args.atoms.is_empty() { Partition::singletons(cosets.n()) } else { Partition::new(cosets.n(), atoms) }?;
    let picture = args.plot.as_deref().map(PictureFile::new).transpose()?;
    let cycles = solver(None, backend, out).cycles(&cosets)?;
    let algebra = match (Algebra::new(&cycles, partition), args.format) {
        (Err(Error::NotAnAlgebra(flaw)), Format::Text) => {
            write_heading(out, &cosets, cycles.algorithm())?;
            writeln!(out, "Not a relation algebra: {flaw}.")?;
            return Err(Failure::Status(1));
        }
        (Err(Error::NotAnAlgebra(flaw)), Format::Json) => {
            open_json(out, &cosets, cycles.algorithm())?;
            writeln!(out, r#","is_algebra":false,"reason":{}}}"#, json!(flaw.to_string()))?;
            return Err(Failure::Status(1));
        }
        (algebra, _) => algebra?,
    };
    if let Some(picture) = picture {
        picture.save(&graph(cosets, &algebra)?)?;
    }
    match args.format {
        Format::Text => write_heading(out, &cosets, cycles.algorithm()).and_then(|()| write_text(out, &algebra))?,
        Format::Json => open_json(out, &cosets, cycles.algorithm()).and_then(|()| write_json(out, &algebra))?,
        Format::Latex => latex::algebra(out, &cosets, &algebra)?,
        Format::Gap => {
            let counts = solver(None, backend, out).counts(&cosets)?;
            gap::algebra(out, &algebra, &counts)?;
        }
    }
    Ok(())
}

fn graph(cosets: Cosets, algebra: &Algebra) -> Outcome<ColouredGraph> {
    let names = algebra.partition().names();
    let colours =
        algebra.converses().iter().enumerate().filter(|&(x, &converse)| x <= converse).map(|(x, &converse)| {
            let label =
                if x == converse { names[x].clone() } else { format!("{}; reversed, {}", names[x], names[converse]) };
            EdgeColour { label, cosets: algebra.partition().cosets()[x].clone(), is_directed: x != converse }
        });
    let name = algebra.maddux().map_or_else(|| "A relation algebra".to_owned(), |name| name.to_string());
    let title = format!("{name} on Z/{}, with n = {} and g = {}", cosets.p(), cosets.n(), cosets.root());
    Ok(ColouredGraph::new(title, cosets, colours.collect())?)
}
