//! Cycle structures by plain methods, which share no arithmetic with the search.

use std::array::from_fn;
use std::collections::HashSet;
use std::hint::select_unpredictable;

use comer_kernel::{Cosets, Cycle};

/// The table takes time p²/[`WINDOW`], which is about an hour here.
pub const MAX_P: u64 = 1 << 34;

/// The residues that are tabulated at once, at two bytes each.
const WINDOW: u64 = 1 << 27;

/// Independent products to keep in flight.
const CHAINS: usize = 6;

#[derive(Clone, Copy)]
pub struct Modulus {
    p: u64,
    reciprocal: u64,
}

impl Modulus {
    pub fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p }
    }

    /// Barrett's method where the product fits in a word. Its quotient is at most 1 too small.
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        let Some(product) = a.checked_mul(b) else {
            return (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64;
        };
        let remainder = product - ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
        remainder.min(remainder.wrapping_sub(self.p))
    }

    pub fn pow<const N: usize>(self, bases: [u64; N], exponent: u64) -> [u64; N] {
        let mut powers = [1; N];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            powers.iter_mut().for_each(|power| *power = self.mul(*power, *power));
            if exponent >> bit & 1 == 1 {
                powers.iter_mut().zip(bases).for_each(|(power, base)| *power = self.mul(*power, base));
            }
        }
        powers
    }
}

/// (−1 − x)ᵏ for x in X₀, up to inverses and but for x = −1. Each is ζʲ for a witnessed {0, 0, j}.
fn row_zero(cosets: &Cosets) -> impl Iterator<Item = u64> {
    let (p, k, modulus) = (cosets.p(), cosets.k(), Modulus::new(cosets.p()));
    let ([generator], mut x) = (modulus.pow([cosets.root()], cosets.n() as u64), 1);
    let batches = (0..=k / 2).step_by(CHAINS).flat_map(move |_| {
        let bases: [_; CHAINS] = from_fn(|_| {
            x = modulus.mul(x, generator);
            p - 1 - x
        });
        modulus.pow(bases, k)
    });
    modulus.pow([p - 2], k).into_iter().chain(batches).filter(|&power| power != 0)
}

/// Whether no three members of X₀ add up to 0. For even k, that is whether X₀ is sum-free.
pub fn lacks_monochrome_sum(cosets: &Cosets) -> bool {
    row_zero(cosets).all(|power| power != 1)
}

/// Whether exactly `missing` of the classes {0, 0, j} have no witness.
pub fn row_zero_misses(cosets: &Cosets, missing: usize) -> bool {
    let (mut seen, expected) = (HashSet::new(), cosets.n() - missing);
    for power in row_zero(cosets) {
        if seen.insert(power) && (seen.len() > expected || seen.len() == cosets.n()) {
            break;
        }
    }
    seen.len() == expected
}

/// The forbidden cycles (0, i, j) in order, by writing down the coset of every residue below p/2.
/// `advance` is told each fraction of the work as it is done.
pub fn forbidden_by_table(cosets: &Cosets, advance: &dyn Fn(f64)) -> impl Iterator<Item = Cycle> + use<> {
    forbidden_in_windows(cosets, WINDOW, advance)
}

fn forbidden_in_windows(cosets: &Cosets, window: u64, advance: &dyn Fn(f64)) -> impl Iterator<Item = Cycle> + use<> {
    let (n, half, shape) = (cosets.n(), cosets.p() / 2, cosets.shape());
    let mut occurs = vec![0_u64; (n * n).div_ceil(64)];
    // Only p = 2 has no x with x + 1 also non-zero.
    let last_x = if cosets.p() == 2 { 0 } else { half };
    for first in (1..=last_x).step_by(window as usize) {
        let len = window.min(last_x + 1 - first) as usize;
        let share = len as f64 / half as f64;
        let mut table = coset_table(cosets, first, len + 1, &|fraction| advance(share * fraction));
        if first + len as u64 > half {
            table[len] = shape.negative(table[len - 1].into()) as u16;
        }
        for pair in table.windows(2) {
            let cell = usize::from(pair[0]) * n + usize::from(pair[1]);
            occurs[cell / 64] |= 1 << (cell % 64);
        }
    }
    let occurs = move |i: usize, j: usize| occurs[(i * n + j) / 64] >> ((i * n + j) % 64) & 1 == 1;
    // The neighbours above p/2 are −x − 1 and −x.
    let cells = (0..n).flat_map(move |i| (0..n).map(move |j| [0, i, j]));
    cells.filter(move |&[_, i, j]| !occurs(i, j) && !occurs(shape.negative(j), shape.negative(i)))
}

/// The cosets of the `len` residues from `first`, as far as they are below p/2.
fn coset_table(cosets: &Cosets, first: u64, len: usize, advance: &dyn Fn(f64)) -> Vec<u16> {
    const STEPS_PER_REPORT: u64 = 1 << 20;
    // Each write to the table misses the caches. Those made together wait together.
    const BATCH: usize = 1024;
    let (p, n, modulus) = (cosets.p(), cosets.n() as u64, Modulus::new(cosets.p()));
    // Half of the powers of g give each residue or its negative. The chains start in X₀ and keep in step.
    let steps = (p / 2).div_ceil(CHAINS as u64).next_multiple_of(n);
    let mut powers: [_; CHAINS] = from_fn(|chain| modulus.pow([cosets.root()], chain as u64 * steps)[0]);
    let (mut table, mut inside, mut count) = (vec![0; len], [(0, 0); BATCH + CHAINS], 0);
    for (step, coset) in (0..steps).zip((0..n as u16).cycle()) {
        let negative_coset = cosets.shape().negative(coset.into()) as u16;
        for x in &mut powers {
            let (residue, coset) = select_unpredictable(*x <= p / 2, (*x, coset), (p - *x, negative_coset));
            // Without a branch, which would be mispredicted.
            let place = residue.wrapping_sub(first);
            inside[count] = (place as usize, coset);
            count += usize::from(place < len as u64);
            *x = modulus.mul(*x, cosets.root());
        }
        if count >= BATCH || step + 1 == steps {
            inside[..std::mem::take(&mut count)].iter().for_each(|&(place, coset)| table[place] = coset);
        }
        if step % STEPS_PER_REPORT == 0 {
            advance(STEPS_PER_REPORT.min(steps - step) as f64 / steps as f64);
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use comer_kernel::{Algorithm, Solver};

    use super::*;

    #[test]
    fn the_plain_methods_agree_with_algorithm_1() {
        for cosets in (2..150).flat_map(|p| (1..p).filter_map(move |n| Cosets::new(p, n).ok())) {
            let (shape, cycles) = (cosets.shape(), Solver::new().algorithm(Algorithm::Naive).cycles(&cosets).unwrap());
            for window in [1, 7, WINDOW] {
                assert!(forbidden_in_windows(&cosets, window, &|_| ()).eq(cycles.forbidden()), "{cosets:?}, {window}");
            }
            let missing = (0..cosets.n()).filter(|&j| cycles.is_forbidden([0, 0, j])).count();
            assert!((0..=cosets.n()).all(|guess| row_zero_misses(&cosets, guess) == (guess == missing)), "{cosets:?}");
            assert_eq!(lacks_monochrome_sum(&cosets), cycles.is_forbidden([0, 0, shape.negative(0)]));
        }
    }

    #[test]
    fn the_table_is_right_over_many_batches() {
        // An even k and an odd one, both so small that a lost entry changes the answer.
        for cosets in [556, 1112].map(|n| Cosets::new(10_009, n).unwrap()) {
            let cycles = Solver::new().algorithm(Algorithm::Naive).cycles(&cosets).unwrap();
            for window in [3000, WINDOW] {
                assert!(forbidden_in_windows(&cosets, window, &|_| ()).eq(cycles.forbidden()), "{cosets:?}, {window}");
            }
        }
    }

    #[test]
    fn powers_obey_fermat_on_both_sides_of_a_word() {
        for p in [4_294_967_291, 4_294_967_311, u64::MAX - 58] {
            assert_eq!(Modulus::new(p).pow([2, p / 2, p - 2], p - 1), [1; 3]);
        }
    }
}
