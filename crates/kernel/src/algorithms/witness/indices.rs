//! The cosets of the small numbers.

use crate::arithmetic::integer::primes_up_to;
use crate::arithmetic::modular::{Arithmetic, Block, ModularJob, Progression};
use crate::simd::vectors::vectorized;
use crate::{Backend, Cosets};

/// ind x for each x from 1 to `bound` or to p − 1, whichever is less. Entry 0 means nothing.
///
/// ```text
/// for each prime q: ind q = the i with qᵏ = ζⁱ
/// for each prime q ≤ √bound, from the top down, and each x from q up (odd, unless q is 2):
///     ind(qx) = ind q + ind x
/// ```
///
/// Invariant: after q, every number with no prime factor below q is right.
pub fn indices_up_to(cosets: &Cosets, backend: Backend, bound: usize) -> Vec<u16> {
    let bound = (bound as u64).min(cosets.p() - 1) as usize;
    let (n, primes) = (cosets.n(), primes_up_to(bound));
    let mut indices = vec![0; bound + 1];
    if !primes.is_empty() {
        backend.on_residues(cosets.p(), OfPrimes { cosets, primes: &primes, indices: &mut indices });
    }
    let factors = &primes[..primes.partition_point(|&q| q as usize <= bound.isqrt())];
    for q in factors.iter().rev().map(|&q| q as usize) {
        let index = usize::from(indices[q]);
        for x in (q..bound / q + 1).step_by(q.min(3) - 1) {
            let sum = usize::from(indices[x]) + index;
            indices[q * x] = sum.min(sum.wrapping_sub(n)) as u16;
        }
    }
    indices
}

/// With ζ = gᵏ, x lies in Xᵢ exactly when xᵏ = ζⁱ.
struct OfPrimes<'a> {
    cosets: &'a Cosets,
    primes: &'a [u32],
    indices: &'a mut [u16],
}

impl ModularJob for OfPrimes<'_> {
    type Output = ();

    fn run<A: Arithmetic>(self, mod_p: A) {
        vectorized!(mod_p, {
            let (n, k) = (self.cosets.n(), self.cosets.k());
            let mut table = RootTable::new(n);
            let mut roots = Progression::new(mod_p, mod_p.pow(mod_p.constant(self.cosets.root()), k));
            for first in (0..n).step_by(Block::<A>::LEN) {
                for (i, &root) in (first..n).zip(roots.next_block(mod_p).reduce(mod_p).words()) {
                    *table.slot(root) = (root, i as u16);
                }
            }
            for primes in self.primes.chunks(Block::<A>::LEN) {
                let powers = Block::encode(mod_p, primes.iter().map(|&q| q.into())).pow(mod_p, k).reduce(mod_p);
                for (&q, &power) in primes.iter().zip(powers.words()) {
                    self.indices[q as usize] = table.slot(power).1;
                }
            }
        });
    }
}

/// From the reduced word of ζⁱ, which is never 0, to i. A quarter full, with linear probing.
struct RootTable(Vec<(u64, u16)>);

impl RootTable {
    fn new(n: usize) -> Self {
        Self(vec![(0, 0); (4 * n).next_power_of_two()])
    }

    /// The slot that holds `word`, or the empty one where it belongs.
    #[inline(always)]
    fn slot(&mut self, word: u64) -> &mut (u64, u16) {
        let len = self.0.len();
        let mut place = (word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - len.ilog2())) as usize;
        while self.0[place].0 != word && self.0[place].0 != 0 {
            place = (place + 1) & (len - 1);
        }
        &mut self.0[place]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::integer::pow_mod;

    #[test]
    fn each_number_is_in_the_coset_of_its_index() {
        for (p, n) in [(3, 2), (113, 7), (60_232_001, 2000), (1_794_160_001, 10_000), (u64::MAX - 58, 548)] {
            let cosets = Cosets::new(p, n).unwrap();
            // Some bounds are at the square of a prime.
            for (backend, bound) in Backend::variants().into_iter().flat_map(|b| [1, 4, 48, 49, 2209].map(|x| (b, x))) {
                for (x, &index) in (0..).zip(&indices_up_to(&cosets, backend, bound)).skip(1) {
                    assert_eq!(
                        pow_mod(x, cosets.k(), p),
                        cosets.power_of_root(u64::from(index) * cosets.k()),
                        "{p}: {x}"
                    );
                }
            }
        }
    }
}
