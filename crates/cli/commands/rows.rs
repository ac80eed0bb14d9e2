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
    pub format: Format,
    /// Also draw the primes against n, as SVG or PNG by the extension
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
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

impl OutputArgs {
    /// Checks the picture's path, before any work is done.
    pub fn picture(&self) -> Outcome<Option<PictureFile>> {
        Ok(self.plot.as_deref().map(PictureFile::new).transpose()?)
    }

    pub fn start(&self, search: &Search, picture: Option<PictureFile>, out: &mut Console) -> Outcome<Output> {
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
        Ok(Output { writer, picture: picture.map(|file| (file, PrimePlot::new(search))) })
    }
}

pub struct Output {
    writer: RowWriter<'static>,
    picture: Option<(PictureFile, PrimePlot)>,
}

impl Output {
    pub fn write(&mut self, rows: &[Row], out: &mut Console) -> Outcome {
        for row in rows {
            self.writer.write(out, row)?;
            self.picture.iter_mut().for_each(|(_, plot)| plot.add(row));
        }
        Ok(out.flush()?)
    }

    pub fn finish(self) -> Outcome {
        Ok(self.picture.map_or(Ok(()), |(file, plot)| file.save(&plot))?)
    }
}
