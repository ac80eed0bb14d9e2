//! The fastest that this CPU multiplies mod p, and the power loop to set beside it.

use super::{Block, Field, Progression};
use crate::Backend;
use crate::backend::FieldJob;
use crate::backend::vectors::vectorized;

/// Squares a block of threes `count` times, and nothing else. Returns its length and one result.
pub fn squaring_loop(backend: Backend, p: u64, count: u64) -> (usize, u64) {
    struct Job(u64);

    impl FieldJob for Job {
        type Output = (usize, u64);

        fn run<F: Field>(self, field: F) -> Self::Output {
            vectorized!(field, {
                let mut block = std::hint::black_box(Block::splat(field.constant(3)));
                for _ in 0..self.0 {
                    block = block.mul(field, &block);
                }
                (Block::<F>::LEN, std::hint::black_box(block).decode(field).words()[0])
            })
        }
    }

    backend.on_field(p, Job(count))
}

/// Whether (−1 − 3ᵃ)^`exponent` is ever `target` in the first `blocks` blocks of a, found as a scan does.
pub fn power_loop(backend: Backend, p: u64, blocks: u64, exponent: u64, target: u64) -> bool {
    struct Job([u64; 4]);

    impl FieldJob for Job {
        type Output = bool;

        fn run<F: Field>(self, field: F) -> bool {
            vectorized!(field, {
                let [p, blocks, exponent, target] = self.0;
                let (minus_one, target) = (field.constant(p - 1), field.word(field.constant(target)));
                let (mut terms, mut found) = (Progression::new(field, field.constant(3)), false);
                for _ in 0..blocks {
                    let bases = terms.next_block(field).subtract_from(field, minus_one);
                    found |= bases.pow(field, exponent).reduce(field).contains(target);
                }
                found
            })
        }
    }

    backend.on_field(p, Job([p, blocks, exponent, target]))
}
