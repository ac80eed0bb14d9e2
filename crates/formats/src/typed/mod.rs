//! What people type or paste as an argument. Each error shows the right spelling.

mod atoms;
mod cycles;
mod number;
mod pasted;
mod range;

pub use atoms::{Atom, atom};
pub use cycles::{cycles, pattern};
pub use number::number;
pub use range::range;
