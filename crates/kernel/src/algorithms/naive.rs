//! The paper's Algorithm 1, in O(p²) time: form each sumset X₀ + Xᵢ, and see which cosets it holds.
//!
//! This is the reference, so it is kept plain and shares no arithmetic with the other algorithms.

use crate::Cosets;
use crate::control::{Cancelled, Progress};
use crate::structure::ClassSet;

pub fn is_within_limits(cosets: &Cosets) -> bool {
    cosets.p().saturating_mul(cosets.k().saturating_add(cosets.n() as u64)) <= 2 * 10_u64.pow(10)
}

pub fn bytes(cosets: &Cosets) -> usize {
    9 * cosets.p() as usize + 64 * cosets.n()
}

pub fn nanoseconds(cosets: &Cosets) -> f64 {
    const SET_UP: f64 = 200.0;
    const PER_COSET: f64 = 60.0;
    const PER_RESIDUE: f64 = 3.0;
    const PER_SUM: f64 = 0.9;
    const PER_CYCLE: f64 = 5.0;
    let (p, n, k) = (cosets.p() as f64, cosets.n() as f64, cosets.k() as f64);
    SET_UP + PER_COSET * n + PER_RESIDUE * p + PER_SUM * p * k + PER_CYCLE * n * n
}

pub(crate) fn solve(cosets: &Cosets, progress: Progress, mandatory: &mut ClassSet) -> Result<(), Cancelled> {
    let (p, n, shape) = (cosets.p() as usize, cosets.n(), cosets.shape());
    let x = list_cosets(cosets);
    let mut in_sumset = vec![false; p];
    for i in 0..n {
        // Compute X₀ + Xᵢ.
        in_sumset.fill(false);
        for (done, &a) in x[0].iter().enumerate() {
            for &b in &x[i] {
                in_sumset[if a + b < p { a + b } else { a + b - p }] = true;
            }
            if done % 128 == 0 {
                progress.part(i, n).report(done as f64 / x[0].len() as f64)?;
            }
        }
        // The paper's triangle j ≥ i is enough only when the algebra is symmetric.
        let first = if shape.is_symmetric() { i } else { 0 };
        for (j, x_j) in x.iter().enumerate().skip(first) {
            if x_j.iter().all(|&z| in_sumset[z]) {
                mandatory.insert(shape.class_of([0, i, j]));
            }
        }
    }
    Ok(())
}

/// Xᵢ = {g^(an + i) : 0 ≤ a < k}. The algorithm's limit keeps p below 2³², so products fit.
fn list_cosets(cosets: &Cosets) -> Vec<Vec<usize>> {
    let mut x: Vec<_> = (0..cosets.n()).map(|_| Vec::with_capacity(cosets.k() as usize)).collect();
    let mut power = 1;
    for _ in 0..cosets.k() {
        for coset in &mut x {
            coset.push(power as usize);
            power = power * cosets.root() % cosets.p();
        }
    }
    x
}
