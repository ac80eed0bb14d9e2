//! The cycle structure of one Comer relation algebra.
//!
//! For a prime p = nk + 1 with primitive root g, the subgroup X₀ of n-th powers has the cosets
//! Xᵢ = gⁱX₀. The cycle (a, b, c) is *mandatory* if X_c ⊆ X_a + X_b. Otherwise the two sets are
//! disjoint, and the cycle is *forbidden*. See Alm and Ylvisaker, arXiv:1708.04974.
//!
//! Describe the algebra with [`Cosets`], then ask a [`Solver`] for its [`Cycles`] or [`Counts`]:
//!
//! ```
//! use comer_kernel::{Cosets, Solver};
//!
//! let cosets = Cosets::new(113, 7)?;
//! let cycles = Solver::new().cycles(&cosets)?;
//!
//! assert!(cycles.is_forbidden([0, 3, 3]));
//! let forbidden: Vec<_> = cycles.forbidden().collect();
//! assert_eq!(forbidden, [[0, 0, 0], [0, 0, 4], [0, 3, 3], [0, 4, 0]]);
//! # Ok::<(), comer_kernel::Error>(())
//! ```
//!
//! Bad input gives an [`Error`], never a panic.

mod algorithms;
mod arithmetic;
mod names;
mod progress;
mod simd;
mod solver;
mod structure;
#[cfg(test)]
mod testing;

pub use simd::Backend;
pub use solver::Solver;
pub use structure::algorithm::Algorithm;
pub use structure::class::{Class, Cycle, Shape};
pub use structure::cosets::Cosets;
pub use structure::counts::Counts;
pub use structure::cycles::Cycles;
pub use structure::error::{Error, MAX_INDEX};
pub use structure::witness::Witness;

/// Inner parts, for this project's own crates and benchmarks. They may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::algorithms::cost::estimated_seconds;
    pub use crate::algorithms::screen::{Matcher, is_sum_free};
    pub use crate::algorithms::translate::bench::{and_popcount, build_arrays, plain_read};
    pub use crate::arithmetic::integer::{gcd, inverse_mod, is_prime, mul_mod, pow_mod, prime_divisors, primes_up_to};
    pub use crate::arithmetic::modular::bench::{power_loop, squaring_loop};
}
