//! From the factorials to the cyclotomic numbers, a row at a time in O(n) memory.

use rayon::prelude::*;

use super::Tally;
use crate::backend::FieldJob;
use crate::backend::vectors::{splat, vectorized};
use crate::field::{Block, Field, Progression};
use crate::integer::{inverse_mod, mul_mod};
use crate::solver::Progress;
use crate::{Backend, Cosets};

pub fn count(cosets: &Cosets, backend: Backend, factorials: &[u64], by_key: &mut [u64], progress: Progress) {
    backend.on_field(cosets.p(), Job { cosets, factorials, by_key, progress });
}

struct Job<'a> {
    cosets: &'a Cosets,
    factorials: &'a [u64],
    by_key: &'a mut [u64],
    progress: Progress<'a>,
}

impl FieldJob for Job<'_> {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        let (n, shape) = (self.cosets.n(), self.cosets.shape());
        let transform = vectorized!(field, Transform::new(field, self.cosets, self.factorials));
        let work = |i| (n * (n / 2 + shape.second_gaps(i).len())) as u64;
        let tally = Tally::new(shape.rows().map(work).sum(), self.progress);
        let rows = self.by_key.par_chunks_mut(n).with_min_len(tally.least_share(shape.rows().len()));
        rows.enumerate().for_each(|(i, by_second_gap)| {
            vectorized!(field, transform.row(field, i, &mut by_second_gap[shape.second_gaps(i)]));
            tally.add(work(i));
        });
    }
}

struct Transform<'a, F: Field> {
    cosets: &'a Cosets,
    /// (mk)! as reduced words, between two blocks of zeros.
    factorials: Vec<u64>,
    /// 1/(mk)!, likewise.
    inverses: Vec<u64>,
    zeta: F::Vector,
    /// −1/n².
    scale: F::Vector,
}

impl<'a, F: Field> Transform<'a, F> {
    const LEN: usize = Block::<F>::LEN;

    #[inline(always)]
    fn new(field: F, cosets: &'a Cosets, plain: &[u64]) -> Self {
        let (p, n, k) = (cosets.p(), cosets.n(), cosets.k());
        let [mut factorials, mut inverses] = [(); 2].map(|()| vec![0; n + 1 + 2 * Self::LEN]);
        for m in 0..=n {
            // Wilson's theorem again.
            let inverse = if m as u64 * k % 2 == 1 { plain[n - m] } else { p - plain[n - m] };
            factorials[Self::LEN + m] = field.word(field.constant(plain[m]));
            inverses[Self::LEN + m] = field.word(field.constant(inverse));
        }
        let scale = field.constant(p - inverse_mod(mul_mod(n as u64, n as u64, p), p));
        Self { cosets, factorials, inverses, zeta: field.pow(field.constant(cosets.root()), k), scale }
    }

    /// Fills in the counts of the classes of row `i`.
    #[inline(always)]
    fn row(&self, field: F, i: usize, counts: &mut [u64]) {
        let (n, shape) = (self.cosets.n(), self.cosets.shape());
        let sums = self.binomial_sums(field, i);
        // The row's classes are the cycles (0, i, j) from this j onwards.
        let first_j = shape.negative(2 * i) as u64;
        let inverse_zeta = field.pow(self.zeta, n as u64 - 1);
        let mut points = Progression::new(field, inverse_zeta).scale(field, field.pow(inverse_zeta, first_j));
        for counts in counts.chunks_mut(Self::LEN) {
            // Horner's rule at the points ζ⁻ʲ. Subtracting undoes the sign of `sums`.
            let (points, mut value) = (points.next_block(field), Block::splat(splat(0)));
            for &sum in sums[1..=n].iter().rev() {
                value = value.reduce(field).sub(field, &Block::splat(splat(sum))).mul(field, &points);
            }
            counts.copy_from_slice(&value.scale(field, self.scale).decode(field).words()[..counts.len()]);
        }
    }

    /// −Σₘ ζ^(mi) C(bk, mk) for b = 0..=n. But for the factor (bk)!, that is a convolution.
    #[inline(always)]
    fn binomial_sums(&self, field: F, i: usize) -> Vec<u64> {
        let n = self.cosets.n();
        let mut twist = Progression::new(field, field.pow(self.zeta, i as u64));
        let (mut twisted, mut sums) = (Vec::with_capacity(n + Self::LEN), Vec::with_capacity(n + Self::LEN));
        for first in (0..=n).step_by(Self::LEN) {
            let inverses = Block::load(&self.inverses[Self::LEN + first..]);
            twisted.extend_from_slice(twist.next_block(field).mul(field, &inverses).words());
            let mut sum = Block::splat(splat(0));
            for (m, &factor) in twisted.iter().enumerate().take(n + 1) {
                let terms = Block::load(&self.inverses[Self::LEN + first - m..]).scale(field, splat(factor));
                sum = sum.sub(field, &terms.reduce(field)).reduce(field);
            }
            let factorials = Block::load(&self.factorials[Self::LEN + first..]);
            sums.extend_from_slice(sum.mul(field, &factorials).reduce(field).words());
        }
        sums
    }
}
