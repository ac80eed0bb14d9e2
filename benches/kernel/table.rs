//! The stated baseline: write down the coset of every residue, then count neighbours.

use comer_kernel::Cosets;

/// The cyclotomic numbers, row by row, in O(p) time and 2p bytes. Needs pg < 2⁶⁴.
pub fn counts(cosets: &Cosets) -> Vec<u64> {
    let (p, n, g) = (cosets.p(), cosets.n(), cosets.root());
    // Barrett's reduction, since a division in this chain would slow the baseline.
    let reciprocal = u128::from(u64::MAX / p);
    let mut coset_of = vec![0_u16; p as usize];
    let mut power = 1;
    for _ in 0..cosets.k() {
        for coset in 0..n as u16 {
            coset_of[power as usize] = coset;
            let product = power * g;
            let remainder = product - ((u128::from(product) * reciprocal) >> 64) as u64 * p;
            power = if remainder < p { remainder } else { remainder - p };
        }
    }
    let mut counts = vec![0; n * n];
    for neighbours in coset_of[1..].windows(2) {
        counts[usize::from(neighbours[0]) * n + usize::from(neighbours[1])] += 1;
    }
    counts
}
