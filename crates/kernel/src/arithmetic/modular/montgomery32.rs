//! Signed Montgomery arithmetic for p < 2³¹: three multiplications and no correction.
//!
//! The low half of a lane holds x·2³² mod p, and the high half is zero. Read as signed, loose
//! values lie strictly between −p and p, and reduced ones in 0..p.

use super::{Arithmetic, inverse_mod_word};
use crate::simd::vectors::{Halves, splat};

#[derive(Clone, Copy)]
pub struct Montgomery32<S: Halves> {
    simd: S,
    p: S::Vector,
    /// 1/p mod 2³².
    inverse: S::Vector,
    /// 2⁶⁴ mod p.
    radix_squared: S::Vector,
}

impl<S: Halves> Montgomery32<S> {
    pub fn new(simd: S, p: u64) -> Option<Self> {
        (p < 1 << 31).then(|| Self {
            simd,
            p: splat(p),
            inverse: splat(inverse_mod_word(p)),
            radix_squared: splat(p.wrapping_neg() % p),
        })
    }
}

impl<S: Halves> Arithmetic for Montgomery32<S> {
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
        self.reduce(self.mul(a, splat(1)))
    }

    #[inline(always)]
    fn reduce(self, a: S::Vector) -> S::Vector {
        // Read as unsigned, a negative a is above a + p, and any other is below a + p < 2³².
        self.simd.min_halves(a, self.simd.add_halves(a, self.p))
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        // With m = ab/p mod 2³² and |m| ≤ 2³¹, the low halves of ab and mp are equal, and
        // |ab − mp|/2³² < (p² + 2³¹p)/2³² < p.
        let simd = self.simd;
        let product = simd.widening_mul(a, b);
        let multiple = simd.widening_mul(simd.widening_mul(product, self.inverse), self.p);
        simd.high_half(simd.sub_halves(product, multiple))
    }

    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_halves(a, b)
    }
}
