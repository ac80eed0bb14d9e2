//! `comer verify`.

use std::io::Write;
use std::path::PathBuf;

use comer_harness::verify::{Finding, Verdict, verify};
use comer_search::Goal;

use crate::args::PatternArgs;
use crate::console::{Console, warn};
use crate::export::joined;
use crate::failure::{Failure, Outcome};

/// Check a table of primes by other methods than the search's
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  comer verify ramsey b263308.txt
  comer search ramsey 1..50 --format csv | comer verify ramsey - --least")]
pub struct Args {
    #[command(flatten)]
    pattern: PatternArgs,
    /// A b-file, the CSV or JSON of a search, or rows of `n, p, g`; - is standard input
    file: PathBuf,
    /// Also check that no smaller prime works; for threshold, that no later prime forbids (0,0,0)
    #[arg(long)]
    least: bool,
}

pub fn run(args: &Args, out: &mut Console) -> Outcome {
    let (pattern, progress) = (args.pattern.pattern()?, out.progress("verifying"));
    let report = verify(&pattern, &args.file, args.least, &move |fraction| progress.set(fraction))?;
    if !report.title_lines.is_empty() {
        warn(format!("line {} is taken for a title", joined(&report.title_lines, ", ")));
    }
    let (mut wrong, mut unchecked) = (0, 0);
    for Finding { line, n, p, verdict } in &report.findings {
        let (count, word, reason) = match verdict {
            Verdict::Right => continue,
            Verdict::Wrong(reason) => (&mut wrong, "is wrong", reason),
            Verdict::NotChecked(reason) => (&mut unchecked, "was not checked", reason),
        };
        *count += 1;
        let p = p.map_or_else(String::new, |p| format!(", p = {p}"));
        writeln!(out, "line {line}: n = {n}{p} {word}: {reason}")?;
    }
    let rows = report.findings.len();
    writeln!(out, "Rows: {rows}. Right: {}. Wrong: {wrong}. Not checked: {unchecked}.", rows - wrong - unchecked)?;
    let (method, left_out) = match pattern.goal {
        Goal::Match => ("a full index table for each prime", "that the primes are the least"),
        Goal::Threshold => ("plain powers of 1 + x over X_0", "that no later prime forbids (0, 0, 0)"),
    };
    writeln!(out, "Method: {method}, which shares no arithmetic with the search.")?;
    if !args.least {
        writeln!(out, "It was not checked {left_out}; --least does that.")?;
    }
    if wrong > 0 { Err(Failure::Status(1)) } else { Ok(()) }
}
