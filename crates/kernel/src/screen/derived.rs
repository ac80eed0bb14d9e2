//! Half of row 0 from the other half, when k is even.
//!
//! Let h generate X₀, let H = k/2, and let f(a) = (1 − hᵃ)ᵏ. Row 0 is f(1) to f(H). As h^H = −1,
//! the identity 1 − x² = (1 − x)(1 + x) says that f(2a) = f(a)·f(H − a). So once f is known up to
//! H/2, each later value is a quotient of two others: four products in place of a whole power.

use std::cell::Cell;
use std::ops::Range;

use crate::backend::vectors::{lanes, load, splat};
use crate::field::{Block, Field};

#[derive(Default)]
pub struct Derivation {
    /// 1/f(a), loose.
    inverses: Vec<u64>,
}

impl Derivation {
    /// `lower` holds f(0), f(1), … to beyond H/2, in whole blocks. Fills `upper` with the rest of the
    /// row, from f(H) downwards.
    #[inline(always)]
    pub fn fill<F: Field>(&mut self, field: F, n: u64, h: F::Vector, lower: &mut [u64], upper: &mut [u64]) {
        let (half, known) = (lower.len() + upper.len() - 1, lower.len());
        // f(0) = 0 is no value, and has no inverse.
        lower[0] = lower[1];
        self.invert(field, n, lower);
        // `upper[a]` is f(H − a), so f(2a) is `lower[2a]` or `upper[H − 2a]`.
        let mut unknown = (known / 2).min(upper.len())..upper.len();
        for (numerator, [value, _]) in upper[..unknown.start].iter_mut().zip(lower.as_chunks::<2>().0) {
            *numerator = *value;
        }
        self.divide(field, upper, 0..unknown.start);
        // What is known at one end gives half as much more at the other, closing in on a = H/3.
        while !unknown.is_empty() {
            let Range { start, end } = unknown;
            let ready = match ((half - start) / 2 + 1).max(start) {
                first if first < end => first..end,
                _ => start..((half - end) / 2 + 1).min(end),
            };
            if ready.is_empty() {
                break;
            }
            let cells = Cell::from_mut(&mut *upper).as_slice_of_cells();
            let sources = cells[half + 1 - 2 * ready.end..=half - 2 * ready.start].rchunks_exact(2);
            cells[ready.clone()].iter().zip(sources).for_each(|(cell, pair)| cell.set(pair[1].get()));
            unknown = if ready.end == end { start..ready.start } else { ready.end..end };
            self.divide(field, upper, ready);
        }
        // The identity says nothing at a = 0 and a = H/3.
        for a in unknown.chain([0]) {
            let base = field.sub(field.constant(1), field.reduce(field.pow(h, (half - a) as u64)));
            upper[a] = field.word(field.pow(base, 2 * half as u64));
        }
    }

    /// Montgomery's trick: invert the product of all, and peel the factors off again.
    #[inline(always)]
    fn invert<F: Field>(&mut self, field: F, n: u64, values: &[u64]) {
        self.inverses.resize(values.len(), 0);
        let mut product = Block::splat(field.constant(1));
        for (before, block) in self.inverses.chunks_exact_mut(Block::<F>::LEN).zip(values.chunks_exact(Block::<F>::LEN))
        {
            product.store(before);
            product = product.mul(field, &Block::load(block));
        }
        // The product is an n-th root of unity.
        let mut inverse = product.pow(field, (n - 1).max(1));
        for (before, block) in
            self.inverses.rchunks_exact_mut(Block::<F>::LEN).zip(values.rchunks_exact(Block::<F>::LEN))
        {
            inverse.mul(field, &Block::load(before)).store(before);
            inverse = inverse.mul(field, &Block::load(block));
        }
    }

    /// Divides `numerators[a]` by f(a) for each a in `places`.
    #[inline(always)]
    fn divide<F: Field>(&self, field: F, numerators: &mut [u64], places: Range<usize>) {
        let (mut numerators, mut inverses) =
            (numerators[places.clone()].chunks_exact_mut(F::LANES), self.inverses[places].chunks_exact(F::LANES));
        for (numerator, inverse) in numerators.by_ref().zip(inverses.by_ref()) {
            numerator.copy_from_slice(lanes(&field.reduce(field.mul(load(numerator), load(inverse)))));
        }
        let rest = numerators.into_remainder();
        for (numerator, &inverse) in rest.iter_mut().zip(inverses.remainder()) {
            *numerator = field.word(field.mul(splat(*numerator), splat(inverse)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::FieldJob;
    use crate::backend::vectors::vectorized;
    use crate::integer::pow_mod;
    use crate::{Backend, Cosets};

    impl FieldJob for Cosets {
        type Output = ();

        fn run<F: Field>(self, field: F) {
            vectorized!(field, {
                let (p, n, k) = (self.p(), self.n() as u64, self.k());
                let f = |a: u64| field.word(field.constant(pow_mod(p + 1 - self.power_of_root(n * a), k, p)));
                let known = (k / 4 + 1).next_multiple_of(Block::<F>::LEN as u64);
                let mut lower: Vec<_> = (0..known).map(f).collect();
                let mut upper = vec![0; (k / 2 + 1 - known) as usize];
                Derivation::default().fill(field, n, field.constant(self.power_of_root(n)), &mut lower, &mut upper);
                assert!(upper.into_iter().eq((known..=k / 2).rev().map(f)), "{self:?}");
            });
        }
    }

    #[test]
    fn derived_values_equal_plain_powers() {
        for (n, k) in [1, 30, 65_535].into_iter().flat_map(|n| (320..1000).step_by(2).map(move |k| (n, k))) {
            if let Ok(cosets) = Cosets::new(n * k + 1, n) {
                Backend::variants().into_iter().for_each(|backend| backend.on_field(cosets.p(), cosets));
            }
        }
    }
}
