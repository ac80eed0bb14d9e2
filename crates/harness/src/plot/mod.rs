//! Every picture, as SVG or PNG. Text uses the DejaVu font built into the program.

mod axis;
mod canvas;
mod chart;
mod timings;

pub use canvas::{Picture, PictureFile};
pub use timings::TimingPlot;
