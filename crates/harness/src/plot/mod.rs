//! Every picture, as SVG or PNG. Text uses the DejaVu font built into the program.

mod axis;
mod canvas;
mod chart;
mod graph;
mod heat_map;
mod primes;
mod sample;
mod timings;

pub use canvas::{Area, Drawn, PALETTE, Picture, PictureFile, SMALL_SIZE, heading, write};
pub use graph::ColouredGraph;
pub use heat_map::HeatMap;
pub use primes::PrimePlot;
pub use timings::TimingPlot;
