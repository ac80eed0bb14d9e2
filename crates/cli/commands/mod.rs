//! One module for each command, holding its arguments and its calls.

pub mod algebra;
pub mod counts;
pub mod cycles;
pub mod info;
pub mod manual;
pub mod merge;
pub mod plot;
pub mod represent;
mod rows;
mod running;
pub mod search;
pub mod sweep;
pub mod verify;

use std::path::Path;

use comer_harness::plot::{HeatMap, PictureFile};
use comer_kernel::FieldCosets;

use crate::failure::Outcome;

/// Where a heat map should go, checked before any work is done.
fn heat_map_file(path: Option<&Path>, cosets: &FieldCosets) -> Outcome<Option<PictureFile>> {
    Ok(path.map(|path| HeatMap::check_size(cosets).and_then(|()| PictureFile::new(path))).transpose()?)
}
