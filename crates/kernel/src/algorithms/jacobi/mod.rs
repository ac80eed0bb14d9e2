//! Exact cyclotomic numbers from Jacobi sums, in memory that does not grow with p.
//!
//! With ζ = gᵏ, the sum of (xᵏζ⁻ⁱ)ᵃ over a = 1..n is n if x ∈ Xᵢ and 0 otherwise. So
//!
//!   n²·(i, j) ≡ Σ ζ^(−ai − bj) Σₓ x^(ak) (1 + x)^(bk)  (mod p).
//!
//! Expand (1 + x)^(bk). A power of x sums to −1 if p − 1 divides its exponent, and otherwise to 0:
//!
//!   n²·(i, j) ≡ −Σ_b ζ^(−bj) Σₘ ζ^(mi) C(bk, mk),  for 1 ≤ b ≤ n and 0 ≤ m ≤ b.
//!
//! The numbers are below p, so this fixes them, and it needs only the factorials (mk)! mod p.

mod factorials;
mod transform;

use std::sync::atomic::{AtomicU64, Ordering};

use crate::algorithms::cost;
use crate::progress::Progress;
use crate::{Backend, Cosets};

pub(crate) fn solve(cosets: &Cosets, backend: Backend, progress: Progress, by_key: &mut [u64]) {
    let [first, second] = cost::jacobi_stages(cosets);
    let share = first / (first + second);
    let factorials = factorials::of_multiples_of_k(cosets, backend, &|fraction| progress(share * fraction));
    transform::count(cosets, backend, &factorials, by_key, &|fraction| progress(share + (1.0 - share) * fraction));
}

/// Adds up the work that several threads have done.
struct Tally<'a> {
    done: AtomicU64,
    total: u64,
    progress: Progress<'a>,
}

impl<'a> Tally<'a> {
    fn new(total: u64, progress: Progress<'a>) -> Self {
        Self { done: AtomicU64::new(0), total: total.max(1), progress }
    }

    fn add(&self, work: u64) {
        (self.progress)((self.done.fetch_add(work, Ordering::Relaxed) + work) as f64 / self.total as f64);
    }

    /// How many of `items` equal parts a thread should take at least, for waking it to pay.
    fn least_share(&self, items: usize) -> usize {
        const PRODUCTS_WORTH_A_THREAD: u64 = 1 << 20;
        (items as u64 * PRODUCTS_WORTH_A_THREAD / self.total) as usize
    }
}
