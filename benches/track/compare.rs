//! Wall time against another revision, which also covers AVX-512.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use comer_harness::plot::PictureFile;

use crate::ratio_plot::RatioPlot;
use crate::tree::{Tree, output};

/// Time the criterion benchmarks of REVISION and of the working tree in turn; this does not gate
#[derive(clap::Args)]
pub struct Args {
    /// Any git revision, such as HEAD or main
    revision: String,
    /// Only the benchmarks that match this regular expression
    #[arg(default_value = "")]
    filter: String,
    /// The number of pairs of runs of each benchmark
    #[arg(long, default_value_t = 6, value_parser = clap::value_parser!(u32).range(4..))]
    rounds: u32,
    /// The picture, as SVG or PNG
    #[arg(long, default_value = "target/compare.png")]
    plot: PathBuf,
}

/// The working tree's time over the revision's, with its 95% confidence interval.
pub struct Ratio {
    pub estimate: f64,
    pub low: f64,
    pub high: f64,
}

impl Ratio {
    /// Student's interval on the logarithms of the ratios of paired runs.
    fn of(ratios: &[f64]) -> Self {
        let (count, logs) = (ratios.len() as f64, || ratios.iter().map(|ratio| ratio.ln()));
        let mean = logs().sum::<f64>() / count;
        let variance = logs().map(|log| (log - mean).powi(2)).sum::<f64>() / (count - 1.0);
        // The 97.5% point of t, as a series in one over the degrees of freedom.
        let t = [1.589, 2.556, 2.823, 2.372, 1.960].into_iter().fold(0.0, |sum, term| sum / (count - 1.0) + term);
        let margin = t * (variance / count).sqrt();
        Self { estimate: mean.exp(), low: (mean - margin).exp(), high: (mean + margin).exp() }
    }

    pub fn verdict(&self) -> &'static str {
        match (self.low > 1.0, self.high < 1.0) {
            (true, _) => "slower",
            (_, true) => "faster",
            _ => "within noise",
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let picture = PictureFile::new(&args.plot, true)?;
    let old = Tree::of_revision(&args.revision)?.build("--bench", "kernel")?;
    let new = Tree::working().build("--bench", "kernel")?;
    let (old_names, new_names) = (list(&old, &args.filter)?, list(&new, &args.filter)?);
    let in_both = |name: &&String| old_names.contains(name) && new_names.contains(name);
    for name in old_names.iter().chain(&new_names).filter(|name| !in_both(name)) {
        eprintln!("Skipping {name}, which only one of the two has.");
    }
    ensure!(new_names.iter().any(|name| in_both(&name)), "no benchmark of both trees matches; widen the filter");

    println!("Time of the working tree over that of {}, in {} pairs of runs.\n", args.revision, args.rounds);
    println!("| {:40} | ratio | 95% interval   | verdict      |\n|---|---:|---|---|", "benchmark");
    let mut rows = Vec::new();
    for name in new_names.iter().filter(in_both) {
        // Swapping the order each round cancels any drift.
        let pair = |round| -> Result<f64> {
            let ratio_of = |first, second| Ok::<_, anyhow::Error>(time(first, name)? / time(second, name)?);
            if round % 2 == 0 { ratio_of(&new, &old) } else { ratio_of(&old, &new).map(f64::recip) }
        };
        let ratio = Ratio::of(&(0..args.rounds).map(pair).collect::<Result<Vec<_>>>()?);
        let Ratio { estimate, low, high } = ratio;
        println!("| {name:40} | {estimate:.3} | {low:.3} to {high:.3} | {:12} |", ratio.verdict());
        rows.push((name.as_str(), ratio));
    }
    picture.save(&RatioPlot { revision: &args.revision, rows })?;
    eprintln!("Wrote {}", args.plot.display());
    Ok(())
}

fn list(program: &Path, filter: &str) -> Result<Vec<String>> {
    let listing = output(Command::new(program).args(["--bench", "--list", filter]))?;
    Ok(listing.lines().filter_map(|line| line.strip_suffix(": benchmark")).map(str::to_owned).collect())
}

fn time(program: &Path, name: &str) -> Result<f64> {
    let results = tempfile::tempdir()?;
    let mut criterion = Command::new(program);
    criterion.args(["--bench", "--output-format", "bencher", "--exact", name]).env("CRITERION_HOME", results.path());
    let report = output(&mut criterion)?;
    let nanoseconds = report.split_once("bench:").and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(nanoseconds.with_context(|| format!("criterion gave no time for {name}"))?.replace(',', "").parse()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_is_students() {
        // The logarithms have mean 0 and standard error 1/√3, and t is 3.182.
        let ratio = Ratio::of(&[1.0, -1.0, 1.0, -1.0].map(f64::exp));
        assert!((ratio.high.ln() * 3_f64.sqrt() - 3.182).abs() < 0.01);
    }

    #[test]
    fn a_change_is_named_only_beyond_the_noise() {
        assert_eq!(Ratio::of(&[1.10, 1.11, 1.09, 1.12]).verdict(), "slower");
        assert_eq!(Ratio::of(&[0.90, 0.91, 0.89, 0.92]).verdict(), "faster");
        assert_eq!(Ratio::of(&[1.40, 0.90, 1.20, 0.95]).verdict(), "within noise");
    }
}
