//! `comer cycles`.

use clap::ValueEnum;
use comer_formats::report::{self, CyclesReport, write_json};
use comer_harness::plot::HeatMap;
use comer_kernel::{Algorithm, Solver};

use crate::args::{Choice, CosetArgs, PaperArgs, algorithm_or_auto};
use crate::context::Context;
use crate::failure::Outcome;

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
    #[arg(long, default_value = "auto", value_parser = algorithm_or_auto(&[Algorithm::ALL, &[Algorithm::Table]].concat()))]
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
    #[command(flatten)]
    paper: PaperArgs,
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

pub fn run(args: &Args, context: &mut Context) -> Outcome {
    let cosets = args.cosets.cosets()?;
    let (frame, picture) = (args.paper.frame(matches!(args.format, Format::Latex))?, args.paper.heat_map(&cosets)?);
    let cycles = context.solver(args.algorithm.0).field_cycles(&cosets)?;
    picture.map_or(Ok(()), |file| file.save(&HeatMap::of_cycles(&cycles)))?;
    let find = |solver: Solver| match args.format {
        Format::Text | Format::Latex => solver.sorted_witnesses(&cycles),
        Format::Json | Format::Csv => solver.witnesses(&cycles),
    };
    let witnesses = args.witnesses.then(|| find(context.writing_solver())).transpose()?;
    let witnesses = witnesses.map(|found| report::Witnesses::new(found.flatten()));
    let list = args.list.map(|list| match list {
        List::Classes => report::List::Classes,
        List::All => report::List::All,
        List::Paper => report::List::Paper,
    });
    let (progress, out) = (context.out.writing_progress(), &mut context.out);
    let report = CyclesReport {
        cycles: &cycles,
        prime_powers: args.cosets.prime_powers,
        list,
        witnesses,
        progress: &|done| progress.set(done),
    };
    Ok(match args.format {
        Format::Text => report.write_text(out),
        Format::Json => write_json(out, &report),
        Format::Csv => report.write_csv(out),
        Format::Latex => report.write_latex(out, frame),
    }?)
}
