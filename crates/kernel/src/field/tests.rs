//! Every arithmetic against plain `u128`, on both sides of every limit.

use proptest::prelude::*;

use super::{Block, Field, Progression};
use crate::Backend;
use crate::backend::FieldJob;
use crate::backend::vectors::{lanes, vectorized};
use crate::integer::is_prime;
use crate::testing::seeded;

/// The nearest primes below and above each power of two.
fn primes_around(exponents: &[u32]) -> Vec<u64> {
    let around = |bits: &u32| [(0..1 << bits).rfind(|&p| is_prime(p)), (1 << bits..).find(|&p| is_prime(p))];
    exponents.iter().flat_map(around).flatten().collect()
}

#[derive(Clone, Copy, Debug)]
struct Check {
    p: u64,
    a: u64,
    b: u64,
    exponent: u64,
}

impl Check {
    fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64
    }

    fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..64).rev().fold(1, |x, bit| self.mul(self.mul(x, x), if exponent >> bit & 1 == 1 { base } else { 1 }))
    }
}

impl FieldJob for Check {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        let Self { p, a, b, exponent } = self;
        let agrees = |vector: F::Vector, expected: u64| {
            assert!(lanes(&field.decode(vector)).iter().all(|&x| x == expected), "{self:?}");
            assert_eq!(lanes(&field.reduce(vector)), lanes(&field.constant(expected)), "{self:?}");
        };
        vectorized!(field, {
            let (x, y) = (field.constant(a), field.constant(b));
            let difference = if a >= b { a - b } else { p - (b - a) };
            agrees(field.mul(x, y), self.mul(a, b));
            agrees(field.sub(x, y), difference);
            agrees(field.mul(field.sub(x, y), x), self.mul(difference, a));
            agrees(field.mul(field.sub(x, y), field.sub(x, y)), self.mul(difference, difference));
            agrees(field.pow(x, exponent), self.pow(a, exponent));

            let mut progression = Progression::new(field, y).scale(field, x);
            let mut term = a;
            for _ in 0..2 {
                let block: Block<F> = progression.next_block(field).decode(field);
                for &word in block.words() {
                    assert_eq!(word, term, "{self:?}");
                    term = self.mul(term, b);
                }
            }
        });
    }
}

/// Mostly near 0, p/2 and p, where signs and corrections change.
fn residue(p: u64, (place, offset): Operand) -> u64 {
    let near = offset % 3;
    [near, p / 2 + near - 1, p - 1 - near, offset, offset][usize::from(place % 5)] % p
}

type Operand = (u8, u64);

fn check(primes: &[u64], a: Operand, b: Operand, exponent: u64) {
    for &p in primes {
        for backend in Backend::variants() {
            backend.on_field(p, Check { p, a: residue(p, a), b: residue(p, b), exponent });
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn integer_and_narrow_arithmetic_is_exact(a: Operand, b: Operand, exponent: u64, shift in 0..64) {
        check(&primes_around(&[2, 7, 26, 27, 31, 32, 52, 63]), a, b, exponent >> shift);
        check(&[1_139_410_705_724_735_489, u64::MAX - 58], a, b, exponent >> shift);
    }

    #[test]
    fn doubles_are_exact_to_fifty_bits(a: Operand, b: Operand, exponent: u64, shift in 0..64) {
        check(&primes_around(&[40, 49, 50]), a, b, exponent >> shift);
    }
}
