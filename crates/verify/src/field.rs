//! Arithmetic in a finite field. An element is the number whose base-p digits are the coefficients of a
//! polynomial, constant lowest.

use crate::failure::{Failure, wrong};
use crate::integer::{factored, factors, is_prime, mul_mod};

/// The integers mod a prime p, or the polynomials over them mod an irreducible one.
#[derive(Clone, Debug)]
pub struct Field {
    p: u64,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
    /// The coefficients of the modulus below its leading 1, constant first. Z/p has none.
    lower_terms: Vec<u64>,
}

impl Field {
    /// Z/p, if `p` is prime.
    pub fn prime(p: u64) -> Result<Self, Failure> {
        if !is_prime(p) {
            return wrong(format!("{} is not prime", factored(p)));
        }
        Ok(Self { p, reciprocal: u64::MAX / p, lower_terms: Vec::new() })
    }

    /// GF(q), with the given `modulus` (constant first) or else with one that has x as a primitive root.
    pub fn new(q: u64, modulus: Option<&[u64]>) -> Result<Self, Failure> {
        let primes = if q > 1 { factors(q) } else { Vec::new() };
        if primes.is_empty() || primes.iter().any(|&prime| prime != primes[0]) {
            return wrong(format!("{} is not a power of a prime", factored(q)));
        }
        let (p, m) = (primes[0], primes.len());
        let with = |lower_terms| Self { p, reciprocal: u64::MAX / p, lower_terms };
        let field = match modulus {
            Some(modulus) if modulus.len() != m + 1 || modulus[m] != 1 || modulus.iter().any(|&c| c >= p) => {
                return wrong(format!("the modulus is not monic of degree {m}, with coefficients below {p}"));
            }
            _ if m == 1 => return Self::prime(p),
            // A primitive element proves the ring a field, and in a field over one in eight are primitive.
            Some(modulus) => Some(with(modulus[..m].to_vec()))
                .filter(|ring| ring.first_primitive(scrambled().map(|g| g % q).take(2000)).is_some()),
            None => scrambled()
                .map(|number| with(digits(number % q, p).take(m).collect()))
                .find(|ring| ring.first_primitive([p]).is_some()),
        };
        field.ok_or_else(|| Failure::Wrong("the modulus is reducible".into()))
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.p.pow(self.lower_terms.len().max(1) as u32)
    }

    /// The characteristic p.
    pub fn characteristic(&self) -> u64 {
        self.p
    }

    /// −1.
    pub fn minus_one(&self) -> u64 {
        self.p - 1
    }

    /// x + 1, which changes only the lowest digit.
    pub fn plus_one(&self, x: u64) -> u64 {
        if self.reduce(x) == self.p - 1 { x - (self.p - 1) } else { x + 1 }
    }

    /// x mod p, by Barrett's method. The quotient is at most 1 too small.
    #[inline]
    fn reduce(&self, x: u64) -> u64 {
        let remainder = x - ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
        remainder.min(remainder.wrapping_sub(self.p))
    }

    /// ab.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match (self.lower_terms.len(), self.p < 1 << 32) {
            (0, true) => self.reduce(a * b),
            (0, false) => mul_mod(a, b, self.p),
            (..=4, _) => self.mul_polynomials::<8>(a, b),
            _ => self.mul_polynomials::<128>(a, b),
        }
    }

    /// As at school. Here p < 2³², so a product and a residue fit in a word.
    fn mul_polynomials<const LEN: usize>(&self, a: u64, b: u64) -> u64 {
        let (p, m, mut product, mut first) = (self.p, self.lower_terms.len(), [0; LEN], [0; LEN]);
        first.iter_mut().zip(digits(a, p).take(m)).for_each(|(slot, digit)| *slot = digit);
        for (j, y) in digits(b, p).take(m).enumerate().filter(|&(_, y)| y != 0) {
            (0..m).for_each(|i| product[i + j] = self.reduce(product[i + j] + first[i] * y));
        }
        for top in (m..2 * m - 1).rev() {
            let minus_lead = p - product[top];
            if minus_lead < p {
                (0..m).for_each(|i| {
                    product[top - m + i] = self.reduce(product[top - m + i] + minus_lead * self.lower_terms[i])
                });
            }
        }
        product[..m].iter().rev().fold(0, |number, digit| number * p + digit)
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
        let is_primitive =
            |&g: &u64| primes.iter().all(|prime| self.pow(g, units / prime) != 1) && self.pow(g, units) == 1;
        candidates.into_iter().filter(|g| (1..=units).contains(g)).find(is_primitive)
    }
}

fn digits(number: u64, base: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(number), move |rest| Some(rest / base)).map(move |rest| rest % base)
}

/// Numbers in no order, since neighbours often fail to be primitive for the same reason.
fn scrambled() -> impl Iterator<Item = u64> {
    (1_u64..).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).map(|x| x ^ x >> 29)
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
