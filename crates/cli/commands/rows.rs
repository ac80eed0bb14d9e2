//! The output of `search` and `merge`.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use comer_formats::report::{RowFormat, RowWriter};
use comer_harness::plot::{PictureFile, PrimePlot};
use comer_search::{Row, Search};

use crate::console::{Console, warn};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub struct OutputArgs {
    /// The output format
    #[arg(long, default_value = "text")]
    format: Format,
    /// Also draw the primes against n, as SVG or PNG by the extension
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    /// One object to a line
    Json,
    Csv,
    /// `n p` to a line as in the OEIS, with 0 where no prime exists
    Bfile,
}

impl OutputArgs {
    /// Checks the picture's path, before any work is done.
    pub fn picture(&self) -> Outcome<Option<PictureFile>> {
        Ok(self.plot.as_deref().map(PictureFile::new).transpose()?)
    }

    pub fn start<'a>(
        &self,
        search: &Search,
        picture: Option<PictureFile>,
        out: &'a mut Console,
    ) -> Outcome<Output<'a>> {
        if picture.is_some() {
            out.outlive_reader();
        }
        let format = match self.format {
            Format::Text => RowFormat::Text,
            Format::Json => RowFormat::Json,
            Format::Csv => RowFormat::Csv,
            Format::Bfile => RowFormat::Bfile,
        };
        let writer = RowWriter::start(out, search, format, &warn)?;
        Ok(Output { writer, picture: picture.map(|file| (file, PrimePlot::new(search))), out })
    }
}

pub struct Output<'a> {
    writer: RowWriter<'a>,
    picture: Option<(PictureFile, PrimePlot)>,
    out: &'a mut Console,
}

impl Output<'_> {
    pub fn write(&mut self, rows: &[Row]) -> Outcome {
        for row in rows {
            self.writer.write(self.out, row)?;
            self.picture.iter_mut().for_each(|(_, plot)| plot.add(row));
        }
        Ok(self.out.flush()?)
    }

    pub fn finish(self) -> Outcome {
        Ok(self.picture.map_or(Ok(()), |(file, plot)| file.save(&plot))?)
    }
}
