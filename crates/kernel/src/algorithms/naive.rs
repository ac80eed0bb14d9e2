//! The paper's Algorithm 1, in O(p²) time: form each sumset X₀ + Xᵢ, and see which cosets it holds.
//!
//! This is the reference, so it is kept plain and shares no arithmetic with the other algorithms.

use crate::Cosets;
use crate::progress::Progress;
use crate::structure::ClassSet;

pub(crate) fn solve(cosets: &Cosets, progress: Progress, mandatory: &mut ClassSet) {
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
            if done % 1024 == 0 {
                progress((i as f64 + done as f64 / x[0].len() as f64) / n as f64);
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
