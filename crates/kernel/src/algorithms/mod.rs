//! The ways to find cycles and counts.

pub mod choice;
pub mod extension;
pub mod jacobi;
pub mod naive;
pub mod screen;
pub mod table;
pub mod translate;
pub mod witness;
