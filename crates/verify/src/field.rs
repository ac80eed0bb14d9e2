//! Arithmetic in a finite field, whose elements are the integers below its order.

use crate::failure::{Failure, wrong};
use crate::integer::{factored, factors, is_prime, mul_mod};

/// The integers mod a prime.
#[derive(Clone, Debug)]
pub struct Field {
    p: u64,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
}

impl Field {
    /// Z/p, if `p` is prime.
    pub fn prime(p: u64) -> Result<Self, Failure> {
        if !is_prime(p) {
            return wrong(format!("{} is not prime", factored(p)));
        }
        Ok(Self { p, reciprocal: u64::MAX / p })
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.p
    }

    /// −1.
    pub fn minus_one(&self) -> u64 {
        self.p - 1
    }

    /// x + 1.
    pub fn plus_one(&self, x: u64) -> u64 {
        if x == self.p - 1 { 0 } else { x + 1 }
    }

    /// ab.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.p >= 1 << 32 {
            return mul_mod(a, b, self.p);
        }
        // Barrett's method. The product fits in a word, so the quotient is at most 1 too small.
        let quotient = ((u128::from(a * b) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = a * b - quotient * self.p;
        remainder.min(remainder.wrapping_sub(self.p))
    }

    /// `base` to the `exponent`.
    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        self.pow_each([base], exponent)[0]
    }

    /// Several powers at once, which a CPU finds in little more time than one.
    pub(crate) fn pow_each<const N: usize>(&self, bases: [u64; N], exponent: u64) -> [u64; N] {
        let Some(top_bit) = exponent.checked_ilog2() else { return [1; N] };
        let mut powers = bases;
        for bit in (0..top_bit).rev() {
            powers.iter_mut().for_each(|power| *power = self.mul(*power, *power));
            if exponent >> bit & 1 == 1 {
                powers.iter_mut().zip(bases).for_each(|(power, base)| *power = self.mul(*power, base));
            }
        }
        powers
    }

    /// The first of `candidates` whose powers are all the non-zero elements.
    pub fn first_primitive(&self, candidates: impl IntoIterator<Item = u64>) -> Option<u64> {
        let (units, primes) = (self.order() - 1, factors(self.order() - 1));
        let is_primitive = |&g: &u64| primes.iter().all(|prime| self.pow(g, units / prime) != 1);
        candidates.into_iter().filter(|g| (1..=units).contains(g)).find(is_primitive)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_obey_fermat_on_both_sides_of_a_word() {
        for p in [5, 4_294_967_291, 4_294_967_311, u64::MAX - 58] {
            assert_eq!(Field::prime(p).unwrap().pow_each([2, p / 2, p - 2, p - 1], p - 1), [1; 4]);
        }
    }
}
