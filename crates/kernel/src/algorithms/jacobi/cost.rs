//! The limits of `jacobi`, and its time and memory.

use crate::Cosets;
use crate::arithmetic::modular::product_nanoseconds;

pub fn is_within_limits(cosets: &Cosets) -> bool {
    cosets.p() < 1 << 50 && cosets.n() <= 4096
}

/// Each factorial has a stop for each of its bits.
pub fn bytes(cosets: &Cosets) -> usize {
    1024 * cosets.n()
}

/// The nanoseconds for the factorials, and for the transform.
pub fn stages(cosets: &Cosets) -> [f64; 2] {
    const SET_UP: f64 = 1000.0;
    const PER_FACTORIAL: f64 = 100.0;
    const PER_STOP: f64 = 50.0;
    const PER_ROW: f64 = 600.0;
    /// The part of a row's last block that is computed in vain.
    const PADDING: f64 = 60.0;
    let (p, n, k) = (cosets.p() as f64, cosets.n() as f64, cosets.k() as f64);
    let product = product_nanoseconds(cosets.p());
    let factorials = SET_UP + product * p / 4.0 + (n + 4.0) * (PER_FACTORIAL + PER_STOP * k.log2());
    [factorials, (n / 3.0 + 1.0) * (PER_ROW + 1.1 * product * n * (n + PADDING))]
}
