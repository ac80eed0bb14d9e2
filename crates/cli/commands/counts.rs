//! `comer counts`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use comer_harness::plot::HeatMap;
use comer_kernel::{Algorithm, Backend, Counts};

use super::{heat_map_file, open_json, solver, write_heading, write_joined, write_json_cycle, write_json_list};
use crate::args::{Choice, CosetArgs, algorithm_or_auto};
use crate::console::Console;
use crate::export::{gap, latex};
use crate::failure::Outcome;

/// Text output shows this many rows and columns at most.
const SUMMARY_SIZE: usize = 32;

/// Count the x in X_i with x + 1 in X_j: the cyclotomic numbers (i, j)
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  comer counts 113 7
  comer counts 10^9+9 6 --format csv")]
pub struct Args {
    #[command(flatten)]
    cosets: CosetArgs,
    /// How to compute; all give the same answer
    #[arg(long, default_value = "auto", value_parser = algorithm_or_auto(&[Algorithm::Translate, Algorithm::Jacobi]))]
    algorithm: Choice,
    /// The output format
    #[arg(long, default_value = "text")]
    format: Format,
    /// Also draw the table as a heat map, as SVG or PNG by the extension
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Latex,
    Gap,
}

pub fn run(args: &Args, backend: Backend, out: &mut Console) -> Outcome {
    let cosets = args.cosets.cosets()?;
    let picture = heat_map_file(args.plot.as_deref(), &cosets)?;
    let counts = solver(args.algorithm.0, backend, out).counts(&cosets)?;
    picture.map_or(Ok(()), |file| file.save(&HeatMap::of_counts(&counts)))?;
    let progress = out.writing_progress();
    let write_row = |out: &mut Console, i: usize, [open, close]: [&str; 2]| {
        progress.set(i as f64 / cosets.n() as f64);
        write!(out, "{open}")?;
        write_joined(out, counts.row(i), ",", |out, count| write!(out, "{count}"))?;
        write!(out, "{close}")
    };
    match args.format {
        Format::Text => write_text(out, &counts)?,
        Format::Json => {
            open_json(out, &cosets, counts.algorithm())?;
            write_json_list(out, "forbidden", counts.cycles().forbidden(), write_json_cycle)?;
            write_json_list(out, "counts", 0..cosets.n(), |out, i| write_row(out, i, ["[", "]"]))?;
            writeln!(out, "}}")?;
        }
        Format::Latex => latex::counts(out, &counts)?,
        Format::Gap => gap::counts(out, &counts)?,
        Format::Csv => (0..cosets.n()).try_for_each(|i| write_row(out, i, ["", "\n"]))?,
    }
    Ok(())
}

fn write_text(out: &mut impl Write, counts: &Counts) -> io::Result<()> {
    let n = counts.cosets().n();
    let shown = n.min(SUMMARY_SIZE);
    let largest = (0..shown).flat_map(|i| counts.row(i).take(shown)).fold(shown as u64 - 1, u64::max);
    let width = largest.to_string().len() + 2;
    write_heading(out, counts.cosets(), counts.algorithm())?;
    writeln!(out, "Row i, column j counts the x in X_i with x + 1 in X_j. A 0 means that (0, i, j) is forbidden.")?;
    write!(out, "     ")?;
    (0..shown).try_for_each(|j| write!(out, "{j:width$}"))?;
    writeln!(out, "\n    +{}", "-".repeat(shown * width))?;
    for i in 0..shown {
        write!(out, "{i:3} |")?;
        counts.row(i).take(shown).try_for_each(|count| write!(out, "{count:width$}"))?;
        writeln!(out)?;
    }
    if shown < n {
        writeln!(out, "This is a corner of the {n} x {n} table; see it all with --format csv or --format json")?;
    }
    Ok(())
}
