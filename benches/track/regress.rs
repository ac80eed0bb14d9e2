//! The gate on instruction counts.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};

use crate::callgrind::{Counts, count_all, environment};
use crate::tree::{Tree, git};

const BASELINE: &str = "benches/baseline.txt";
const REPORT: &str = "target/regress.md";
const TOLERANCE_PERCENT: f64 = 3.0;

/// Count the instructions of fixed workloads, and exit 1 if any is over 3% above the baseline
#[derive(clap::Args)]
pub struct Args {
    /// Make today's counts the baseline
    #[arg(long)]
    accept: bool,
}

pub fn run(args: &Args) -> Result<bool> {
    let environment = environment()?;
    let now = count_all(&Tree::working())?;
    if args.accept {
        ensure!(!now.is_empty() && now.values().all(|&count| count > 0), "a workload failed; mend it first");
        let rows: String = now.iter().map(|(name, count)| format!("{name} {count}\n")).collect();
        fs::write(BASELINE, format!("# {environment}\n{rows}"))?;
        println!("Wrote {BASELINE}. Commit it together with the code that it measures.");
        return Ok(true);
    }
    let (baseline, source) = baseline(&environment)?;
    let (table, passed) = judge(&baseline, &now);
    let mut report = format!("Instructions on {environment}.\nBaseline: {source}.\n\n{table}");
    if environment.contains("without AVX2") {
        report += "This CPU has no AVX2, so that back end was NOT checked.\n";
    }
    print!("{report}");
    fs::create_dir_all("target").and_then(|()| fs::write(REPORT, report))?;
    Ok(passed)
}

/// The accepted counts where they apply, and otherwise fresh counts of the commit that accepted them.
fn baseline(environment: &str) -> Result<(Counts, String)> {
    let file = fs::read_to_string(BASELINE).context("there is no baseline; run `benches/regress --accept`")?;
    let mut lines = file.lines();
    if lines.next() == Some(&format!("# {environment}")) {
        let row =
            |line: &str| line.split_once(' ').and_then(|(name, count)| Some((name.to_owned(), count.parse().ok()?)));
        let counts =
            lines.map(row).collect::<Option<_>>().with_context(|| format!("{BASELINE} is damaged; restore it"))?;
        return Ok((counts, BASELINE.to_owned()));
    }
    // A shallow clone would name its own tip, and so compare the code with itself.
    let whole_history = git(&["rev-parse", "--is-shallow-repository"]).is_ok_and(|answer| answer == "false");
    ensure!(
        whole_history,
        "{BASELINE} is from another toolchain or CPU, and rebuilding it needs `git fetch --unshallow`"
    );
    let commit = git(&["log", "-1", "--format=%h", "--", BASELINE])?;
    eprintln!("{BASELINE} is from another toolchain or CPU, so commit {commit} is built and counted here.");
    Ok((count_all(&Tree::of_revision(&commit)?)?, format!("commit {commit}, built and counted in the same way")))
}

/// A Markdown table with a conclusion, and whether the gate is passed.
fn judge(baseline: &Counts, now: &Counts) -> (String, bool) {
    let mut table = String::new();
    let mut row = |[name, before, after, change, verdict]: [&str; 5]| {
        let _ = writeln!(table, "| {name:28} | {before:>11} | {after:>11} | {change:>9} | {verdict:11} |");
    };
    row(["workload", "baseline", "now", "change", ""]);
    row(["---", "---:", "---:", "---:", "---"]);
    let (mut passed, mut gained) = (!now.is_empty(), false);
    for name in baseline.keys().chain(now.keys()).collect::<BTreeSet<_>>() {
        let (before, after) = (baseline.get(name), now.get(name));
        let change = before.zip(after).map(|(&before, &after)| 100.0 * (after as f64 / before as f64 - 1.0));
        let verdict = match (before, after) {
            (_, None) => "MISSING",
            (_, Some(0)) => "FAILED",
            (None | Some(0), _) => "NO BASELINE",
            _ if change > Some(TOLERANCE_PERCENT) => "WORSE",
            _ if change < Some(-TOLERANCE_PERCENT) => "better",
            _ => "",
        };
        gained |= verdict == "better";
        passed &= matches!(verdict, "" | "better");
        let show = |count: Option<&u64>| count.map_or_else(String::new, u64::to_string);
        row([name, &show(before), &show(after), &change.map_or_else(String::new, |c| format!("{c:+.2}%")), verdict]);
    }
    table += match (passed, gained) {
        (false, _) => "\nFailed. If the change is intended, run `benches/regress --accept`.\n",
        (true, true) => "\nPassed, with a clear gain. Run `benches/regress --accept` to keep it.\n",
        (true, false) => "\nPassed.\n",
    };
    (table, passed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judged(now: &[(&str, u64)]) -> (String, bool) {
        judge(&[("a".to_owned(), 1000)].into(), &now.iter().map(|&(name, count)| (name.to_owned(), count)).collect())
    }

    #[test]
    fn the_gate_allows_three_percent() {
        assert!(judged(&[("a", 1029)]).1);
        assert!(!judged(&[("a", 1031)]).1);
    }

    #[test]
    fn only_a_clear_gain_prompts_for_a_new_baseline() {
        assert!(matches!(judged(&[("a", 900)]), (table, true) if table.contains("--accept")));
        assert!(matches!(judged(&[("a", 990)]), (table, true) if !table.contains("--accept")));
    }

    #[test]
    fn nothing_unmeasured_passes() {
        for (now, verdict) in [(&[][..], "MISSING"), (&[("a", 0)], "FAILED"), (&[("a", 1000), ("b", 1)], "NO BASELINE")]
        {
            assert!(matches!(judged(now), (table, false) if table.contains(verdict)), "{verdict}");
        }
        assert!(!judge(&Counts::new(), &Counts::new()).1);
    }
}
