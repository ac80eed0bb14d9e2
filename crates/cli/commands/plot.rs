//! `comer plot`.

use std::io::Write;
use std::path::{Path, PathBuf};

use comer_harness::plot::{PictureFile, TimingPlot};
use comer_harness::sweep::{Series, read_timings};

use crate::console::Console;
use crate::failure::Outcome;

/// Draw a sweep again from its CSV file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  comer plot figure1.csv --out redrawn")]
pub struct Args {
    /// A table with the columns p, algorithm and seconds, or - for standard input
    file: PathBuf,
    /// Write PREFIX.svg and PREFIX.png [default: FILE without its extension]
    #[arg(long, value_name = "PREFIX", required_if_eq("file", "-"))]
    out: Option<PathBuf>,
}

pub fn run(args: &Args, out: &mut Console) -> Outcome {
    draw_and_summarise(&args.file, &args.out.clone().unwrap_or_else(|| args.file.with_extension("")), out)
}

/// Adds an extension, keeping any dot in the prefix, as in `run-1.5`.
pub fn with_extension(prefix: &Path, extension: &str) -> PathBuf {
    let mut name = prefix.as_os_str().to_owned();
    name.push(format!(".{extension}"));
    name.into()
}

pub fn draw_and_summarise(csv: &Path, prefix: &Path, out: &mut Console) -> Outcome {
    let all = Series::group(read_timings(csv)?)?;
    for path in ["svg", "png"].map(|extension| with_extension(prefix, extension)) {
        PictureFile::new(&path)?.save(&TimingPlot(&all))?;
        out.note(format_args!("Wrote {}", path.display()));
    }
    for series in &all {
        let count = series.timings.len();
        write!(out, "{}: {count} prime{}", series.algorithm.escape_debug(), if count == 1 { "" } else { "s" })?;
        match series.fit() {
            Some(fit) => writeln!(out, ", time grows as p^{:.2} from p = {}", fit.exponent, fit.from_p)?,
            None => writeln!(out, ", too few or too close to fit an exponent")?,
        }
    }
    for series in &all[1..] {
        if let Some((in_total, at_last, last)) = series.speed_up_over(&all[0]) {
            let (name, baseline) = (series.algorithm.escape_debug(), all[0].algorithm.escape_debug());
            writeln!(out, "Speed-up of {name} over {baseline}: {in_total:.1}x in total, {at_last:.1}x at p = {last}")?;
        }
    }
    Ok(())
}
