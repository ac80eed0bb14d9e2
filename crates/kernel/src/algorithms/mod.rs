//! The ways to find cycles and counts.

pub mod choice;
pub mod jacobi;
pub mod naive;
pub mod screen;
pub mod translate;
pub mod witness;
