//! Whether (0, 0, 0) is forbidden, tuned for large primes, where it almost never is.

use super::{element_of_order, has_cube_roots_of_unity};
use crate::Backend;
use crate::arithmetic::modular::{Arithmetic, Block, ModularJob, Progression};
use crate::simd::vectors::{holds, lanes, vectorized};

/// Whether X₀ + X₀ misses X₀, for a prime p = nk + 1 with k even, or p = 2.
pub fn is_sum_free(backend: Backend, p: u64, n: usize) -> bool {
    let (n, k) = (n as u64, (p - 1) / n as u64);
    p == 2 || !has_cube_roots_of_unity(k) && !is_past_weil_bound(p, n) && backend.on_residues(p, SumFree { p, n, k })
}

/// n²·(0, 0) is p + 1 − 3n plus (n − 1)(n − 2) Jacobi sums, each of absolute value √p.
fn is_past_weil_bound(p: u64, n: u64) -> bool {
    let (main_term, sums) = (u128::from((p + 1).saturating_sub(3 * n)), u128::from((n - 1) * n.saturating_sub(2)));
    main_term.pow(2) > sums.pow(2) * u128::from(p)
}

#[derive(Clone, Copy)]
struct SumFree {
    p: u64,
    n: u64,
    k: u64,
}

impl ModularJob for SumFree {
    type Output = bool;

    fn run<A: Arithmetic>(self, mod_p: A) -> bool {
        !vectorized!(mod_p, self.guess_witness(mod_p)) && !vectorized!(mod_p, self.find_witness(mod_p))
    }
}

impl SumFree {
    /// Tries whether 1 − x and 1 + x are in X₀ for arbitrary x in X₀, which needs no generator.
    /// Going on to x², x⁴, … gets two tries from each power, as 1 − x² = (1 − x)(1 + x).
    ///
    /// ```text
    /// in each lane: x = an n-th power; product = (1 − x)ᵏ
    /// again and again:
    ///     power = (1 + x)ᵏ; product *= power; x = x²
    ///     stop if power or product is 1
    /// ```
    ///
    /// Invariant: x is in X₀, and product is (1 − x)ᵏ. As k is even, signs do not matter.
    #[inline(always)]
    fn guess_witness<A: Arithmetic>(self, mod_p: A) -> bool {
        // A round takes two steps along each chain, so that fewer chains need starting. Six vectors
        // just fill the multipliers, and more would overshoot the first witness by more.
        const CHAINS: usize = 3;
        let Self { p, n, k } = self;
        let len = (2 * CHAINS * A::LANES) as u64;
        if k < 8 * n || p <= 2 * len {
            return false;
        }
        let (one, minus_one) = (mod_p.constant(1), mod_p.constant(p - 1));
        // None of these is the square of another.
        let mut x = [one; CHAINS];
        for (chain, x) in (0..).zip(&mut x) {
            *x = mod_p.encode_each(len + chain * A::LANES as u64..);
        }
        let mut x = mod_p.pow_each(x, n);
        let mut products = [one; 2 * CHAINS];
        for round in 0..4 * n / len + 2 {
            let mut bases = [one; 2 * CHAINS];
            for (x, [first, second]) in x.iter_mut().zip(bases.as_chunks_mut().0) {
                *first = mod_p.sub(if round == 0 { one } else { minus_one }, mod_p.reduce(*x));
                if round > 0 {
                    *x = mod_p.mul(*x, *x);
                }
                *second = mod_p.sub(minus_one, mod_p.reduce(*x));
                *x = mod_p.mul(*x, *x);
            }
            let powers = mod_p.pow_each(bases, k);
            for ([a, b], [first, second]) in products.as_chunks_mut().0.iter_mut().zip(powers.as_chunks().0) {
                *a = mod_p.mul(*b, *first);
                *b = mod_p.mul(*a, *second);
            }
            if holds_one(mod_p, powers) | holds_one(mod_p, products) {
                return true;
            }
        }
        false
    }

    /// Tries every x in X₀, up to inverses.
    #[inline(always)]
    fn find_witness<A: Arithmetic>(self, mod_p: A) -> bool {
        let one = mod_p.constant(1);
        let mut members = Progression::new(mod_p, element_of_order(mod_p, self.p, self.k));
        for _ in (0..=self.k / 2).step_by(Block::<A>::LEN) {
            if members
                .next_block(mod_p)
                .subtract_from(mod_p, one)
                .pow(mod_p, self.k)
                .reduce(mod_p)
                .contains(mod_p.word(one))
            {
                return true;
            }
        }
        false
    }
}

#[inline(always)]
fn holds_one<A: Arithmetic, const N: usize>(mod_p: A, mut vectors: [A::Vector; N]) -> bool {
    for vector in &mut vectors {
        *vector = mod_p.reduce(*vector);
    }
    holds(lanes(&vectors), mod_p.word(mod_p.constant(1)))
}
