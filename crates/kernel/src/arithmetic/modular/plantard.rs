//! Plantard's arithmetic for p < 2²⁶, on 52-bit multipliers: three multiplications and nothing else,
//! or two when one factor has been prepared.
//!
//! A lane holds −x·2⁵² mod p in 0..p, so loose and reduced are the same.

use super::{Arithmetic, inverse_mod_word};
use crate::simd::vectors::{Limbs, splat};

#[derive(Clone, Copy)]
pub struct Plantard<S: Limbs> {
    simd: S,
    p: S::Vector,
    /// 1/p mod 2⁵².
    inverse: S::Vector,
    /// 2¹⁰⁴ mod p.
    radix_squared: S::Vector,
}

impl<S: Limbs> Plantard<S> {
    pub fn new(simd: S, p: u64) -> Option<Self> {
        (p < 1 << 26).then(|| Self {
            simd,
            p: splat(p),
            inverse: splat(inverse_mod_word(p)),
            radix_squared: splat(((1 << 52) % p).pow(2) % p),
        })
    }
}

impl<S: Limbs> Arithmetic for Plantard<S> {
    type Vector = S::Vector;

    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        self.simd.vectorize(work)
    }

    #[inline(always)]
    fn encode(self, integers: S::Vector) -> S::Vector {
        self.mul(integers, self.radix_squared)
    }

    #[inline(always)]
    fn decode(self, a: S::Vector) -> S::Vector {
        self.mul(a, splat(1))
    }

    #[inline(always)]
    fn reduce(self, a: S::Vector) -> S::Vector {
        a
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.mul_prepared(a, self.prepare(b))
    }

    #[inline(always)]
    fn prepare(self, b: S::Vector) -> S::Vector {
        self.simd.low_product(b, self.inverse)
    }

    #[inline(always)]
    fn mul_prepared(self, a: S::Vector, prepared: S::Vector) -> S::Vector {
        // With m = ab/p mod 2⁵², the low 52 bits of mp are ab itself, as ab < p² < 2⁵². So the bits
        // above them are (mp − ab)/2⁵², which is −ab/2⁵² mod p, and is below p because m < 2⁵².
        self.simd.high_product(self.simd.low_product(a, prepared), self.p)
    }

    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let difference = self.simd.sub_halves(a, b);
        self.simd.min_halves(difference, self.simd.add_halves(difference, self.p))
    }
}
