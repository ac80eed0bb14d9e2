//! `comer merge`.

use std::path::PathBuf;

use super::rows::OutputArgs;
use crate::console::{Console, warn};
use crate::failure::Outcome;

/// Join the journals of a search's shards, and print what a single run would
#[derive(clap::Args)]
#[command(after_help = "Example:\n  comer merge work/shard-* --format bfile")]
pub struct Args {
    /// The folders that were passed to --journal, in any order
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: &Args, out: &mut Console) -> Outcome {
    let picture = args.output.picture()?;
    let (search, rows) = comer_search::merge(&args.folders, &warn)?;
    let mut output = args.output.start(&search, picture, out)?;
    output.write(&rows)?;
    output.finish()
}
