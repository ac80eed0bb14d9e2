//! The limits of `translate`, and its time and memory.

use crate::Cosets;
use crate::structure::Wanted;

pub fn is_within_limits(wanted: Wanted, cosets: &Cosets) -> bool {
    const MOST_BITS_READ: u128 = 10_u128.pow(14);
    let (p, n) = (u128::from(cosets.p()), cosets.n() as u128);
    match wanted {
        Wanted::Cycles => p < 1 << 32 && n * n * p.min(n * n) <= MOST_BITS_READ,
        Wanted::Counts => p < 1 << 32 && n <= 4096 && n * n * p <= MOST_BITS_READ,
    }
}

pub fn bytes(cosets: &Cosets) -> usize {
    3 * cosets.p() as usize / 8 + 8 * cosets.n()
}

pub fn nanoseconds(wanted: Wanted, cosets: &Cosets) -> f64 {
    const SET_UP: f64 = 500.0;
    const PER_COSET: f64 = 40.0;
    const PER_BIT_SET: f64 = 0.85;
    const PER_BIT_CLEARED: f64 = 0.01;
    const PER_CLASS: f64 = 12.0;
    const PER_BIT_READ: f64 = 1.0 / 260.0;
    let (p, n, k) = (cosets.p() as f64, cosets.n() as f64, cosets.k() as f64);
    let (listed, passes) = if cosets.shape().is_symmetric() { (k / 2.0, 2.0) } else { (k, 1.0) };
    let bits_read = if wanted == Wanted::Cycles { p.min(n * n) } else { p };
    let slowed_by_cache_misses = match cosets.p().ilog2() {
        ..25 => 1.0,
        25..27 => 3.0,
        27.. => 12.0,
    };
    let building = (listed * (n / 3.0 + 1.0 + passes) * PER_BIT_SET + p * PER_BIT_CLEARED) * slowed_by_cache_misses;
    SET_UP + PER_COSET * n + building + cosets.shape().class_count() as f64 * (PER_CLASS + bits_read * PER_BIT_READ)
}
