//! `comer cycles`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use comer_harness::plot::HeatMap;
use comer_kernel::{Algorithm, Backend, Class, Cycle, Cycles, Witness};

use super::{heat_map_file, open_json, solver, write_heading, write_joined, write_json_cycle, write_json_list};
use crate::args::{Choice, CosetArgs, algorithm_or_auto};
use crate::console::Console;
use crate::export::latex;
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
    #[arg(long, default_value = "auto", value_parser = algorithm_or_auto(Algorithm::ALL))]
    algorithm: Choice,
    /// Which forbidden cycles to list [default: a summary of the classes in text, and otherwise all]
    #[arg(long)]
    list: Option<List>,
    /// Also give numbers x + y = z (mod p) for each mandatory class
    #[arg(long)]
    witnesses: bool,
    /// The output format
    #[arg(long, default_value = "text")]
    format: Format,
    /// Also draw the table as a heat map, as SVG or PNG by the extension
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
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
    Latex,
}

pub fn run(args: &Args, backend: Backend, out: &mut Console) -> Outcome {
    let cosets = args.cosets.cosets()?;
    let picture = heat_map_file(args.plot.as_deref(), &cosets)?;
    let cycles = solver(args.algorithm.0, backend, out).cycles(&cosets)?;
    picture.map_or(Ok(()), |file| file.save(&HeatMap::of_cycles(&cycles)))?;
    let forbidden = listed(&cycles, args.list.unwrap_or(List::All), out);
    match args.format {
        Format::Text => {
            write_heading(out, cycles.cosets(), cycles.algorithm())?;
            match args.list {
                None => write_classes(out, &cycles, SUMMARY_LINES)?,
                Some(List::Classes) => write_classes(out, &cycles, usize::MAX)?,
                Some(list) => write_rows(out, list, forbidden)?,
            }
            if args.witnesses {
                write_witnesses(out, &cycles, if args.list.is_none() { SUMMARY_LINES } else { usize::MAX })?;
            }
        }
        Format::Json => {
            open_json(out, cycles.cosets(), cycles.algorithm())?;
            write_json_list(out, "forbidden", forbidden, write_json_cycle)?;
            if args.witnesses {
                write_json_list(out, "witnesses", witnesses(&cycles, out), |out, Witness { cycle, x, y, z, .. }| {
                    write!(out, r#"{{"cycle":"#)?;
                    write_json_cycle(out, cycle)?;
                    write!(out, r#","x":{x},"y":{y},"z":{z}}}"#)
                })?;
            }
            writeln!(out, "}}")?;
        }
        Format::Latex => {
            let which = match args.list {
                Some(List::Paper) => " with $i \\le j$",
                Some(List::Classes) => " that are least in their class",
                _ => "",
            };
            let witnesses = args.witnesses.then(|| witnesses(&cycles, out));
            latex::cycles(out, &cosets, which, forbidden, witnesses)?;
        }
        Format::Csv if args.witnesses => {
            writeln!(out, "a,b,c,status,x,y,z")?;
            for [a, b, c] in forbidden {
                writeln!(out, "{a},{b},{c},forbidden,,,")?;
            }
            for Witness { cycle: [a, b, c], x, y, z, .. } in witnesses(&cycles, out) {
                writeln!(out, "{a},{b},{c},mandatory,{x},{y},{z}")?;
            }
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

fn mandatory_class_count(cycles: &Cycles) -> usize {
    cycles.cosets().shape().class_count() - cycles.forbidden_class_count()
}

fn witnesses(cycles: &Cycles, console: &Console) -> impl Iterator<Item = Witness> + use<> {
    let (progress, total) = (console.writing_progress(), mandatory_class_count(cycles) as f64);
    cycles.witnesses().enumerate().map(move |(done, witness)| {
        // The last classes take the longest to turn up, as in collecting coupons.
        let fraction = done as f64 / total;
        progress.set((fraction - (1.0 - fraction).ln() / total.ln()) / 2.0);
        witness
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
    write_how_to_see_more(out, forbidden, most)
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

fn write_witnesses(out: &mut Console, cycles: &Cycles, most: usize) -> io::Result<()> {
    writeln!(out, "A witness for each mandatory class (x is in X_i exactly when x^k = g^(ik) mod p):")?;
    for Witness { cycle, x, y, z, .. } in witnesses(cycles, out).take(most) {
        write!(out, "  ")?;
        write_cycle(out, cycle)?;
        writeln!(out, ": {x} + {y} = {z}")?;
    }
    write_how_to_see_more(out, mandatory_class_count(cycles), most)
}

fn write_how_to_see_more(out: &mut impl Write, count: usize, shown: usize) -> io::Result<()> {
    match count.saturating_sub(shown) {
        0 => Ok(()),
        more => writeln!(out, "  ... and {more} more classes; see them with --list classes or --format json"),
    }
}
