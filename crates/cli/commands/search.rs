//! `comer search`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use comer_formats::{command_line, typed};
use comer_search::{Run, Search, Shard};

use super::rows::OutputArgs;
use crate::args::PatternArgs;
use crate::console::warn;
use crate::context::Context;
use crate::failure::Outcome;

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
    #[arg(value_parser = typed::range)]
    range: RangeInclusive<u64>,
    /// Skip smaller primes; then no prime is called the least, and nothing proved
    #[arg(long, value_name = "P", value_parser = typed::number)]
    min_p: Option<u64>,
    /// Stop at this prime [default: the index to the power 4, plus 5, past which nothing is forbidden]
    #[arg(long, value_name = "P", value_parser = typed::number)]
    max_p: Option<u64>,
    /// Find every prime within the bounds, not only the least
    #[arg(long)]
    all: bool,
    /// Save finished work in this folder; the same command then resumes
    #[arg(long, value_name = "DIR")]
    journal: Option<PathBuf>,
    /// Go on from the journal of a narrower search: fewer n, tighter bounds on p, or no --all
    #[arg(long, requires = "journal")]
    extend: bool,
    /// Check the arguments and any journal, and print the search in its plainest spelling, but do not run it
    #[arg(long)]
    dry_run: bool,
    /// Do only part I of N, counted from 1; `comer merge` joins the parts' journals
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<Shard>,
    #[command(flatten)]
    output: OutputArgs,
}

fn parse_shard(text: &str) -> Result<Shard, String> {
    let (number, count) = text.split_once('/').ok_or("write it as I/N, such as 3/16")?;
    Shard::new(typed::number(number)?, typed::number(count)?).map_err(|error| error.to_string())
}

pub fn run(args: &Args, Context { backend, threads, signals, out }: &mut Context) -> Outcome {
    let Args { min_p, max_p, all, .. } = *args;
    let search = Search {
        min_p,
        max_p,
        all,
        prime_powers: args.pattern.prime_powers,
        ..Search::new(args.pattern.pattern()?, args.range.clone())
    };
    let mut run = Run::new(&search, args.shard.unwrap_or(Shard::WHOLE))?.backend(*backend).threads(*threads);
    let picture = args.output.picture()?;
    if args.dry_run {
        args.journal.iter().try_for_each(|folder| run.check_journal(folder, args.extend))?;
        return Ok(writeln!(out, "{}", command_line(&search))?);
    }
    if let Some(folder) = &args.journal {
        run = run.journal(folder, args.extend, &warn)?;
    }
    run.check()?;
    if run.is_split_by_p() {
        out.note("This shard searches only some of the primes for each n. `comer merge` gives the results.");
    }
    let (progress, has_picture) = (out.progress("searching"), picture.is_some());
    let mut output = args.output.start(&search, picture, out)?;
    let outcome = signals.while_deferred(|| {
        run.finish(|rows, fraction| {
            if !rows.is_empty() {
                progress.suspend(|| output.write(&rows))?;
            }
            progress.set(fraction);
            signals.check()
        })
    });
    match &outcome {
        Err(failure) if failure.is_closed_pipe() && args.journal.is_some() => {
            warn("the output was closed, so the search stopped; the same command resumes it");
        }
        Err(_) if has_picture => warn("the search did not finish, so no picture is drawn"),
        _ => (),
    }
    outcome.and_then(|()| output.finish())
}
