//! Whether (0, 0, 0) is forbidden, tuned for large primes, where it almost never is.

use super::element_of_order;
use crate::Backend;
use crate::backend::FieldJob;
use crate::backend::vectors::vectorized;
use crate::field::{Block, Field, Progression};

/// Whether X₀ + X₀ misses X₀, for a prime p = nk + 1 with k even, or p = 2.
pub fn is_sum_free(backend: Backend, p: u64, n: usize) -> bool {
    p == 2 || backend.on_field(p, SumFree { p, n: n as u64, k: (p - 1) / n as u64 })
}

#[derive(Clone, Copy)]
struct SumFree {
    p: u64,
    n: u64,
    k: u64,
}

impl FieldJob for SumFree {
    type Output = bool;

    fn run<F: Field>(self, field: F) -> bool {
        !vectorized!(field, self.guess_witness(field)) && !vectorized!(field, self.find_witness(field))
    }
}

impl SumFree {
    /// Tries whether 1 + x or 1 − x is in X₀ for arbitrary x in X₀, which needs no generator.
    /// Squaring x each round gets two tries from one power, as 1 − x² = (1 − x)(1 + x).
    #[inline(always)]
    fn guess_witness<F: Field>(self, field: F) -> bool {
        let Self { p, n, k } = self;
        let len = Block::<F>::LEN as u64;
        if k < 8 * n || p <= 2 * len {
            return false;
        }
        let (one, minus_one) = (field.constant(1), field.constant(p - 1));
        let one_word = field.word(one);
        // None of these is the square of another.
        let mut x = Block::encode(field, len..).pow(field, n);
        let mut power_of_1_minus_x = Block::splat(one);
        for round in 0..4 * n / len + 2 {
            let power = x.subtract_from(field, if round == 0 { one } else { minus_one }).pow(field, k).reduce(field);
            if power.contains(one_word) {
                return true;
            }
            if round == 0 {
                power_of_1_minus_x = power;
                continue;
            }
            power_of_1_minus_x = power_of_1_minus_x.mul(field, &power);
            if power_of_1_minus_x.reduce(field).contains(one_word) {
                return true;
            }
            x = x.mul(field, &x);
        }
        false
    }

    /// Tries every x in X₀, up to inverses.
    #[inline(always)]
    fn find_witness<F: Field>(self, field: F) -> bool {
        let one = field.constant(1);
        let mut members = Progression::new(field, element_of_order(field, self.p, self.k));
        for _ in (0..=self.k / 2).step_by(Block::<F>::LEN) {
            if members
                .next_block(field)
                .subtract_from(field, one)
                .pow(field, self.k)
                .reduce(field)
                .contains(field.word(one))
            {
                return true;
            }
        }
        false
    }
}
