//! `comer cycles`.

use std::io::{self, Write};

use clap::ValueEnum;
use comer_kernel::{Algorithm, Backend, Class, Cycle, Cycles};

use super::{open_json, solver, write_heading, write_joined, write_json_cycle, write_json_list};
use crate::args::{Choice, CosetArgs, algorithm_or_auto};
use crate::console::Console;
use crate::failure::Outcome;

/// Text output stops after this many lines of a list, unless `--list` asks for them all.
const SUMMARY_LINES: usize = 50;

/// Find which cycles are forbidden for one prime and index
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  comer cycles 113 7                   the paper's first example
  comer cycles 71 10 --list paper      its second, as printed there
  comer cycles 3697 24 --format json")]
pub struct Args {
    #[command(flatten)]
    cosets: CosetArgs,
    /// How to compute; all give the same answer
    #[arg(long, default_value = "auto", value_parser = algorithm_or_auto(&[Algorithm::Naive, Algorithm::Translate]))]
    algorithm: Choice,
    /// Which forbidden cycles to list [default: a summary of the classes in text, and otherwise all]
    #[arg(long)]
    list: Option<List>,
    /// The output format
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum List {
    /// By class; outside text, the least cycle of each
    Classes,
    /// Every (0, i, j)
    All,
    /// Those with i <= j, as in the paper
    Paper,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

pub fn run(args: &Args, backend: Backend, out: &mut Console) -> Outcome {
    let cycles = solver(args.algorithm.0, backend, out).cycles(&args.cosets.cosets()?)?;
    let forbidden = listed(&cycles, args.list.unwrap_or(List::All), out);
    match args.format {
        Format::Text => {
            write_heading(out, cycles.cosets(), cycles.algorithm())?;
            match args.list {
                None => write_classes(out, &cycles, SUMMARY_LINES)?,
                Some(List::Classes) => write_classes(out, &cycles, usize::MAX)?,
                Some(list) => write_rows(out, list, forbidden)?,
            }
        }
        Format::Json => {
            open_json(out, cycles.cosets(), cycles.algorithm())?;
            write_json_list(out, "forbidden", forbidden, write_json_cycle)?;
            writeln!(out, "}}")?;
        }
        Format::Csv => {
            writeln!(out, "a,b,c")?;
            for [a, b, c] in forbidden {
                writeln!(out, "{a},{b},{c}")?;
            }
        }
    }
    Ok(())
}

/// The forbidden cycles that `list` keeps, sorted. Nothing is computed until they are read.
fn listed<'a>(cycles: &'a Cycles, list: List, console: &Console) -> impl Iterator<Item = Cycle> + use<'a> {
    let (shape, progress) = (cycles.cosets().shape(), console.writing_progress());
    let mut row = 0;
    std::iter::once(cycles).flat_map(Cycles::forbidden).filter(move |&cycle| {
        let [_, i, j] = cycle;
        if i != std::mem::replace(&mut row, i) {
            progress.set(i as f64 / shape.n() as f64);
        }
        match list {
            List::All => true,
            List::Paper => i <= j,
            List::Classes => shape.class_of(cycle).cycle() == cycle,
        }
    })
}

fn write_cycle(out: &mut impl Write, [a, b, c]: Cycle) -> io::Result<()> {
    write!(out, "({a}, {b}, {c})")
}

fn write_classes(out: &mut Console, cycles: &Cycles, most: usize) -> io::Result<()> {
    let (forbidden, total) = (cycles.forbidden_class_count(), cycles.cosets().shape().class_count());
    if forbidden == 0 {
        return writeln!(out, "No cycle is forbidden.");
    }
    writeln!(out, "Forbidden cycles, one class to a line ({forbidden} of {total} classes):")?;
    let progress = out.writing_progress();
    for (done, class) in cycles.forbidden_classes().take(most).enumerate() {
        write!(out, "  ")?;
        write_joined(out, Class::cycles(class), "  ", write_cycle)?;
        writeln!(out)?;
        if done % 65_536 == 0 {
            progress.set(done as f64 / forbidden as f64);
        }
    }
    if forbidden > most {
        writeln!(out, "  ... and {} more classes; see them with --list classes or --format json", forbidden - most)?;
    }
    Ok(())
}

fn write_rows(out: &mut impl Write, list: List, forbidden: impl Iterator<Item = Cycle>) -> io::Result<()> {
    // The paper prints three to a line.
    const PER_LINE: usize = 3;
    writeln!(out, "Forbidden cycles (0, i, j){}:", if list == List::Paper { " with i <= j" } else { "" })?;
    let mut count = 0;
    for cycle in forbidden {
        write!(out, "{}  ", if count > 0 && count % PER_LINE == 0 { "\n" } else { "" })?;
        write_cycle(out, cycle)?;
        count += 1;
    }
    writeln!(out, "{}", if count == 0 { "  none" } else { "" })
}
