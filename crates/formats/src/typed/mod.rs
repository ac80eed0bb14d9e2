//! What people type or paste as an argument. Each error shows the right spelling.

mod algebra;
mod atoms;
mod cycles;
mod field;
mod number;
mod pasted;
mod polynomial;
mod range;
mod threads;

pub use algebra::algebra;
pub use atoms::{Atom, atom};
pub use cycles::{cycles, pattern};
pub use field::FieldOptions;
pub use number::number;
pub use polynomial::polynomial;
pub use range::range;
pub use threads::threads;
