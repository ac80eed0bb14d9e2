//! `comer algebra`.

use clap::ValueEnum;
use comer_algebra::{Algebra, Error, Partition};
use comer_formats::report::{AlgebraReport, FlawReport, write_json};
use comer_formats::typed::{self, Atom};
use comer_harness::plot::AlgebraPicture;

use crate::args::{CosetArgs, PaperArgs};
use crate::console::warn;
use crate::context::Context;
use crate::failure::{Failure, Outcome};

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
    #[arg(long = "atom", value_name = "NAME=COSETS", value_parser = typed::atom)]
    atoms: Vec<Atom>,
    /// The output format
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    paper: PaperArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
    Gap,
}

pub fn run(args: &Args, context: &mut Context) -> Outcome {
    let cosets = args.cosets.cosets()?;
    let atoms = args.atoms.iter().map(|atom| (&atom.name, atom.cosets()));
    let partition =
        if args.atoms.is_empty() { Partition::singletons(cosets.n()) } else { Partition::new(cosets.n(), atoms) }?;
    args.paper.plot.iter().try_for_each(|_| AlgebraPicture::check_size(cosets.field().q(), partition.names().len()))?;
    let (frame, picture) = (args.paper.frame(matches!(args.format, Format::Latex))?, args.paper.picture()?);
    let cycles = context.solver(None).field_cycles(&cosets)?;
    let algebra = Algebra::new(&cycles, partition);
    if let (Err(Error::NotAnAlgebra(_)), Some(path)) = (&algebra, &args.paper.plot) {
        warn(format_args!("{} is not drawn, since there is no algebra", path.display()));
    }
    let algebra = match (algebra, args.format) {
        (Err(Error::NotAnAlgebra(flaw)), format @ (Format::Text | Format::Json)) => {
            let (report, out) = (FlawReport::new(&cycles, args.cosets.prime_powers, &flaw), &mut context.out);
            out.outlive_reader();
            if matches!(format, Format::Text) { report.write_text(out) } else { write_json(out, &report) }?;
            return Err(Failure::Refuted);
        }
        (algebra, _) => algebra?,
    };
    if let Some(picture) = picture {
        picture.save(&AlgebraPicture::new(cosets, &algebra)?)?;
    }
    let report = AlgebraReport { cycles: &cycles, prime_powers: args.cosets.prime_powers, algebra: &algebra };
    Ok(match args.format {
        Format::Text => report.write_text(&mut context.out),
        Format::Json => write_json(&mut context.out, &report),
        Format::Latex => report.write_latex(&mut context.out, frame),
        Format::Gap => {
            let counts = context.solver(None).field_counts(&cosets)?;
            report.write_gap(&mut context.out, &counts)
        }
    }?)
}
