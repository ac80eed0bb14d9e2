//! Arithmetic in GF(pᵐ), as polynomials over Z/p modulo one of degree m.
//!
//! Outside this module an element is the *number* whose base-p digits are its coefficients, constant
//! lowest. Inside it is a [`Packed`], which needs no division to take apart.

pub mod moduli;

use crate::arithmetic::integer::{mul_mod, prime_divisors};

/// The greatest degree of a field of odd order below 2⁶⁴.
const MAX_ODD_DEGREE: usize = 40;

/// The coefficients side by side, in just enough bits each. That takes at most 81 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Packed(u128);

impl Packed {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
}

/// The polynomials mod a monic one. It is a field if that is irreducible.
#[derive(Clone, Debug)]
pub struct Ring {
    p: u64,
    degree: usize,
    bits: usize,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
    /// xᵐ, as the places and values of its non-zero coefficients.
    tail: Vec<(usize, u64)>,
}

impl Ring {
    /// `modulus` is its coefficients mod the prime p, constant first. p to its degree must be below 2⁶⁴.
    pub fn new(p: u64, modulus: &[u64]) -> Self {
        let degree = modulus.len() - 1;
        let tail = modulus[..degree].iter().enumerate().filter(|(_, c)| **c != 0).map(|(place, c)| (place, p - c));
        Self { p, degree, bits: (p - 1).ilog2() as usize + 1, reciprocal: u64::MAX / p, tail: tail.collect() }
    }

    pub fn order(&self) -> u64 {
        self.p.pow(self.degree as u32)
    }

    fn coefficient(&self, a: Packed, place: usize) -> u64 {
        (a.0 >> (place * self.bits)) as u64 & u64::MAX >> (64 - self.bits)
    }

    fn with_coefficients(&self, mut coefficient: impl FnMut(usize) -> u64) -> Packed {
        Packed((0..self.degree).fold(0, |packed, place| packed | u128::from(coefficient(place)) << (place * self.bits)))
    }

    pub fn pack(&self, mut number: u64) -> Packed {
        self.with_coefficients(|_| {
            let digit = number % self.p;
            number /= self.p;
            digit
        })
    }

    pub fn number(&self, a: Packed) -> u64 {
        (0..self.degree).rev().fold(0, |number, place| number * self.p + self.coefficient(a, place))
    }

    /// The root x of the modulus.
    pub fn x(&self) -> Packed {
        if self.degree > 1 { self.pack(self.p) } else { self.pack(self.tail.first().map_or(0, |&(_, value)| value)) }
    }

    pub fn sub(&self, a: Packed, b: Packed) -> Packed {
        if self.p == 2 {
            return Packed(a.0 ^ b.0);
        }
        self.with_coefficients(|place| {
            let (difference, borrowed) = self.coefficient(a, place).overflowing_sub(self.coefficient(b, place));
            if borrowed { difference.wrapping_add(self.p) } else { difference }
        })
    }

    pub fn negative(&self, a: Packed) -> Packed {
        self.sub(Packed::ZERO, a)
    }

    pub fn add(&self, a: Packed, b: Packed) -> Packed {
        self.sub(a, self.negative(b))
    }

    /// Barrett's method. The quotient is at most 1 too small.
    #[inline(always)]
    pub fn reduce(&self, x: u64) -> u64 {
        let remainder = x - ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
        remainder.min(remainder.wrapping_sub(self.p))
    }

    pub fn mul(&self, a: Packed, b: Packed) -> Packed {
        match (self.p, self.degree) {
            (p, 1) => Packed(mul_mod(a.0 as u64, b.0 as u64, p).into()),
            (2, _) if a == b => self.binary_remainder(spread(a.0 as u32) | spread((a.0 >> 32) as u32) << 64),
            (2, _) => self.binary_remainder(self.binary_product(a.0, b.0 as u64)),
            (_, 2) => self.quadratic_product(a, b),
            (_, ..=8) => self.schoolbook_product::<16>(a, b),
            _ => self.schoolbook_product::<{ 2 * MAX_ODD_DEGREE }>(a, b),
        }
    }

    /// Four bits of `b` at a time.
    fn binary_product(&self, a: u128, b: u64) -> u128 {
        let mut multiples = [0; 16];
        for factor in 1..16 {
            multiples[factor] = multiples[factor / 2] << 1 ^ if factor % 2 == 1 { a } else { 0 };
        }
        let nibbles = (0..self.degree.div_ceil(4)).rev().map(|place| (b >> (4 * place) & 15) as usize);
        nibbles.fold(0, |product, nibble| product << 4 ^ multiples[nibble])
    }

    /// What lies above xᵐ is folded down until nothing does.
    fn binary_remainder(&self, mut product: u128) -> Packed {
        while product >> self.degree != 0 {
            let high = product >> self.degree;
            product = self.tail.iter().fold(product ^ high << self.degree, |sum, &(place, _)| sum ^ high << place);
        }
        Packed(product)
    }

    /// Here p < 2³², so a product and two residues still fit in a word.
    fn quadratic_product(&self, a: Packed, b: Packed) -> Packed {
        let [[a0, a1], [b0, b1]] = [a, b].map(|x| [self.coefficient(x, 0), self.coefficient(x, 1)]);
        let (mut low, high) =
            ([self.reduce(a0 * b0), self.reduce(self.reduce(a0 * b1) + a1 * b0)], self.reduce(a1 * b1));
        self.tail.iter().for_each(|&(place, value)| low[place] = self.reduce(low[place] + high * value));
        Packed(u128::from(low[0] | low[1] << self.bits))
    }

    /// Here p < 2²², so the 2m products that meet in one place fit in a word.
    fn schoolbook_product<const LEN: usize>(&self, a: Packed, b: Packed) -> Packed {
        let (m, mut product, mut second) = (self.degree, [0; LEN], [0; LEN]);
        (0..m).for_each(|place| second[place] = self.coefficient(b, place) as u32);
        for place in 0..m {
            let factor = self.coefficient(a, place) as u32;
            product[place..][..m]
                .iter_mut()
                .zip(&second)
                .for_each(|(sum, &c)| *sum += u64::from(factor) * u64::from(c));
        }
        for top in (m..2 * m - 1).rev() {
            let factor = self.reduce(product[top]);
            self.tail.iter().for_each(|&(place, value)| product[top - m + place] += factor * value);
        }
        self.with_coefficients(|place| self.reduce(product[place]))
    }

    pub fn pow(&self, base: Packed, exponent: u64) -> Packed {
        let Some(top_bit) = exponent.checked_ilog2() else { return Packed::ONE };
        (0..top_bit).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// `first`, `first`·`ratio`, `first`·`ratio`², …
    pub fn progression(&self, first: Packed, ratio: Packed) -> impl Iterator<Item = Packed> {
        std::iter::successors(Some(first), move |&term| Some(self.mul(term, ratio)))
    }

    /// Whether the powers of `g` are all the non-zero elements, which also proves this a field.
    pub fn is_primitive(&self, g: Packed) -> bool {
        let units = self.order() - 1;
        self.pow(g, units) == Packed::ONE
            && prime_divisors(units).all(|prime| self.pow(g, units / prime) != Packed::ONE)
    }

    /// Rabin's test. If x^q = x, the ring is a product of subfields of GF(q), and it has only one factor
    /// if x lies in no proper subfield of any of them.
    pub fn is_field(&self) -> bool {
        let (x, q) = (self.x(), self.order());
        let is_outside =
            |degree: u64| self.pow(self.sub(self.pow(x, self.p.pow(degree as u32)), x), q - 1) == Packed::ONE;
        self.pow(x, q) == x && prime_divisors(self.degree as u64).all(|prime| is_outside(self.degree as u64 / prime))
    }

    /// The product of X − c over the m conjugates c of `a`, constant first.
    pub fn characteristic_polynomial(&self, a: Packed) -> Vec<u64> {
        let mut product = vec![Packed::ONE];
        for conjugate in std::iter::successors(Some(a), |&c| Some(self.pow(c, self.p))).take(self.degree) {
            product.insert(0, Packed::ZERO);
            for place in 0..product.len() - 1 {
                product[place] = self.sub(product[place], self.mul(product[place + 1], conjugate));
            }
        }
        product.into_iter().map(|c| self.number(c)).collect()
    }
}

/// Bit i moves to bit 2i, which squares a polynomial mod 2.
fn spread(bits: u32) -> u128 {
    [16, 8, 4, 2, 1].into_iter().fold(u64::from(bits), |x, gap| (x | x << gap) & (u64::MAX / ((1 << gap) + 1))).into()
}
