//! The ways to find cycles and counts.

mod choice;
pub mod cost;
pub mod jacobi;
pub mod naive;
pub mod screen;
pub mod translate;
pub mod witness;
