//! `comer search`.

use std::path::PathBuf;

use comer_kernel::Backend;
use comer_search::{Observer, Row, Run, Search, Shard};

use super::rows::{OutputArgs, RowWriter};
use crate::args::PatternArgs;
use crate::console::{Console, Progress, warn};
use crate::failure::{Failure, Outcome};
use crate::number;
use crate::signals::Signals;

/// Find the primes whose algebra has a wanted cycle structure
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  comer search ramsey 1..100
  comer search ramsey 1..2000 --journal work --format bfile    can be stopped, and resumes
  comer search ramsey 6 --all
  comer search custom 1..24 --forbid '0,0,n/2' --max-p 1e6"
)]
pub struct Args {
    #[command(flatten)]
    pattern: PatternArgs,
    /// One n such as 23, or a range such as 1..2000 with both ends included
    #[arg(value_parser = number::parse_range)]
    range: [u64; 2],
    /// Skip smaller primes; then no prime is called the least, and nothing proved
    #[arg(long, value_name = "P", value_parser = number::parse)]
    min_p: Option<u64>,
    /// Stop at this prime [default: the index to the power 4, plus 5, past which nothing is forbidden]
    #[arg(long, value_name = "P", value_parser = number::parse)]
    max_p: Option<u64>,
    /// Find every prime within the bounds, not only the least
    #[arg(long)]
    all: bool,
    /// Save finished work in this folder; the same command then resumes
    #[arg(long, value_name = "DIR")]
    journal: Option<PathBuf>,
    /// Do only part I of N, counted from 1; `comer merge` joins the parts' journals
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<Shard>,
    #[command(flatten)]
    output: OutputArgs,
}

fn parse_shard(text: &str) -> Result<Shard, String> {
    let (number, count) = text.split_once('/').ok_or("write it as I/N, such as 3/16")?;
    Shard::new(number::parse(number)?, number::parse(count)?).map_err(|error| error.to_string())
}

struct Reporter<'a> {
    writer: RowWriter<'a>,
    progress: Progress,
    signals: &'a Signals,
}

impl Observer for Reporter<'_> {
    type Stop = Failure;

    fn report(&mut self, rows: &[Row], fraction: f64) -> Outcome {
        if !rows.is_empty() {
            self.progress.suspend(|| self.writer.write(rows))?;
        }
        self.progress.set(fraction);
        self.signals.check()
    }
}

pub fn run(args: &Args, backend: Backend, signals: &Signals, out: &mut Console) -> Outcome {
    let Args { range, min_p, max_p, all, .. } = *args;
    let search = Search { pattern: args.pattern.pattern()?, range, min_p, max_p, all };
    let picture = args.output.picture()?;
    let run = Run::prepare(&search, args.shard.unwrap_or(Shard::WHOLE), args.journal.as_deref(), &warn)?;
    if run.is_split_by_p() {
        out.note("This shard searches only some of the primes for each n. `comer merge` gives the results.");
    }
    let progress = out.progress("searching");
    let mut reporter =
        Reporter { writer: RowWriter::start(&search, args.output.format, picture, out)?, progress, signals };
    signals.while_deferred(|| run.finish(backend, &mut reporter))?;
    reporter.writer.finish()
}
