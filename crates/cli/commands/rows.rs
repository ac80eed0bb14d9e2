//! The output of `search` and `merge`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use comer_harness::plot::{PictureFile, PrimePlot};
use comer_search::{self as search, Goal, Row, Search};

use crate::console::{Console, warn};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub struct OutputArgs {
    /// The output format
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// Also draw the primes against n, as SVG or PNG by the extension
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

impl OutputArgs {
    pub fn picture(&self) -> Outcome<Option<PictureFile>> {
        Ok(self.plot.as_deref().map(PictureFile::new).transpose()?)
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    /// One object to a line
    Json,
    Csv,
    /// `n p` to a line as in the OEIS, with 0 where no prime exists
    Bfile,
}

pub struct RowWriter<'a> {
    search: &'a Search,
    format: Format,
    /// The rows are kept only for this.
    picture: Option<(PictureFile, Vec<Row>)>,
    out: &'a mut Console,
}

impl<'a> RowWriter<'a> {
    pub fn start(
        search: &'a Search,
        format: Format,
        picture: Option<PictureFile>,
        out: &'a mut Console,
    ) -> Outcome<Self> {
        match (format, search.min_p) {
            (Format::Text, _) => writeln!(out, "{}\n{:>6}  {:>12}  root", title(search), "n", "p")?,
            (Format::Csv, _) => writeln!(out, "n,status,p,root,searched_from,searched_to")?,
            (Format::Bfile, Some(min_p)) => {
                warn(format!("primes below {min_p} are not searched, so smaller ones may exist"))
            }
            _ => (),
        }
        Ok(Self { search, format, picture: picture.map(|file| (file, Vec::new())), out })
    }

    pub fn write(&mut self, rows: &[Row]) -> io::Result<()> {
        rows.iter().try_for_each(|row| self.write_row(row))?;
        self.picture.iter_mut().for_each(|(_, kept)| kept.extend(rows));
        self.out.flush()
    }

    fn write_row(&mut self, row: &Row) -> io::Result<()> {
        use search::Status::*;
        let (out, n, min_p) = (&mut *self.out, row.n, self.search.min_p);
        let from = || min_p.map_or_else(String::new, |p| p.to_string());
        match (self.format, row.status) {
            (Format::Text, Found { p, root }) => writeln!(out, "{n:6}  {p:12}  {root:4}"),
            (Format::Text, None) => writeln!(out, "{n:6}  {:>12}  (proved)", "none"),
            (Format::Text, Unsettled { searched_to }) => {
                writeln!(out, "{n:6}  {:>12}  (searched to {searched_to})", "unsettled")
            }
            (Format::Csv, Found { p, root }) => writeln!(out, "{n},found,{p},{root},{},", from()),
            (Format::Csv, None) => writeln!(out, "{n},none,,,,"),
            (Format::Csv, Unsettled { searched_to }) => writeln!(out, "{n},unsettled,,,{},{searched_to}", from()),
            (Format::Bfile, Found { p, .. }) => writeln!(out, "{n} {p}"),
            (Format::Bfile, None) => writeln!(out, "{n} 0"),
            (Format::Bfile, Unsettled { searched_to }) => {
                warn(format!("n = {n} is left out: it is unsettled after searching to {searched_to}"));
                Ok(())
            }
            (Format::Json, _) => {
                let mut object = serde_json::to_value(row)?;
                if let Some(min_p) = min_p {
                    object["searched_from"] = min_p.into();
                }
                writeln!(out, "{object}")
            }
        }
    }

    pub fn finish(self) -> Outcome {
        Ok(self.picture.map_or(Ok(()), |(file, rows)| file.save(&PrimePlot { search: self.search, rows: &rows }))?)
    }
}

fn title(search: &Search) -> String {
    let pattern = &search.pattern;
    let which = match (pattern.goal, search.all, search.min_p) {
        (Goal::Threshold, ..) => "The prime after the last whose X_0 is sum-free",
        (_, true, _) => "Every prime",
        (_, false, None) => "The least prime",
        (_, false, Some(_)) => "The first prime",
    };
    let from = search.min_p.map_or_else(String::new, |p| format!(" from {p}"));
    let to = search.max_p.map_or_else(String::new, |p| format!(" up to {p}"));
    let index = if pattern.index_factor == 1 { String::new() } else { format!(" (index {}n)", pattern.index_factor) };
    format!("{which}{from}{to}, for the pattern {pattern}{index}:")
}
