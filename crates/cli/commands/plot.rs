//! `comer plot`.

use std::io::Write;
use std::path::{Path, PathBuf};

use comer_formats::plural;
use comer_harness::plot::{PictureFile, TimingPlot};
use comer_harness::sweep::{Series, read_timings};

use crate::console::{Console, warn};
use crate::failure::Outcome;

/// Draw a sweep again from its CSV file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  comer plot figure1.csv --out redrawn")]
pub struct Args {
    /// A table with the columns p, algorithm and seconds, or - for standard input
    file: PathBuf,
    /// Write PREFIX.svg and PREFIX.png, or figure1.* in a folder [default: FILE without its extension]
    #[arg(long, value_name = "PREFIX", required_if_eq("file", "-"))]
    out: Option<PathBuf>,
    #[command(flatten)]
    pictures: PictureArgs,
}

#[derive(clap::Args)]
pub struct PictureArgs {
    /// Also write PREFIX.pdf
    #[arg(long)]
    pdf: bool,
    /// Leave the title out of the pictures
    #[arg(long)]
    no_title: bool,
}

pub fn run(args: &Args, out: &mut Console) -> Outcome {
    let all = Series::group(read_timings(&args.file, &warn)?)?;
    let prefix = Prefix::new(&args.out.clone().unwrap_or_else(|| args.file.with_extension("")));
    draw_and_summarise(&all, &prefix.pictures(&args.pictures, out)?, out)
}

/// A path that lacks only its extension.
pub struct Prefix(PathBuf);

impl Prefix {
    /// A path that is written like a folder stands for figure1 in it.
    pub fn new(path: &Path) -> Self {
        let last = path.as_os_str().as_encoded_bytes().rsplit(|&byte| std::path::is_separator(byte.into())).next();
        Self(if matches!(last, Some(b"" | b"." | b"..")) { path.join("figure1") } else { path.to_owned() })
    }

    /// Keeps any dot in the prefix, as in `run-1.5`, and says if the file is there already.
    pub fn file(&self, extension: &str, out: &Console) -> PathBuf {
        let path = self.0.with_added_extension(extension);
        if path.is_file() {
            out.note(format_args!("Replacing {}", path.display()));
        }
        path
    }

    pub fn pictures(&self, args: &PictureArgs, out: &Console) -> Outcome<Vec<PictureFile>> {
        let extensions = ["svg", "png"].into_iter().chain(args.pdf.then_some("pdf"));
        extensions.map(|extension| Ok(PictureFile::new(&self.file(extension, out), !args.no_title)?)).collect()
    }
}

pub fn draw_and_summarise(all: &[Series], pictures: &[PictureFile], out: &mut Console) -> Outcome {
    for picture in pictures {
        picture.save(&TimingPlot(all))?;
        out.note(format_args!("Wrote {}", picture.path().display()));
    }
    for series in all {
        write!(out, "{}: {}", series.algorithm.escape_debug(), plural(series.timings.len() as u64, "prime"))?;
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
