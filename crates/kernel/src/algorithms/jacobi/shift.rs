//! From d + 1 values of a polynomial of degree d to any d further ones, by Lagrange's formula:
//!
//!   f(a + t) = (a + t)(a + t − 1)⋯(a + t − d) · Σᵢ wᵢ/(a + t − i),  with wᵢ = f(i)/(i!·(d − i)!·(−1)^(d−i)).
//!
//! The sums for all t < d are the middle of one product of polynomials. As p need not suit a transform, that
//! product is found over the integers, from its remainders mod two primes that do.

use tfhe_ntt::prime64::Plan;

use crate::arithmetic::integer::inverse_mod;
use crate::arithmetic::modular::{Arithmetic, Montgomery64};
use crate::control::{Cancelled, Tally};
use crate::simd::Scalar;

/// The greatest d. It caps the memory, and keeps each step short enough to be cancelled.
pub const MAX_DEGREE: usize = 1 << 19;

/// Each is 1 mod 2²⁴, and the first is the smaller.
const PRIMES: [u64; 2] = [0x3ffffffff9000001, 0x3ffffffffa000001];

// A wanted coefficient is a sum of d + 1 products of numbers below p < 2⁵⁰. So it lies below the product of
// the primes, and its two remainders fix it.
const _: () = assert!((MAX_DEGREE as u128 + 1) << 100 < PRIMES[0] as u128 * PRIMES[1] as u128);

pub struct Shift {
    p: u64,
    mod_p: Montgomery64<Scalar>,
    degree: usize,
    /// For each prime, its plan and the transform of the wᵢ.
    transforms: Vec<(Plan, Vec<u64>)>,
}

impl Shift {
    /// What it holds, and what each thread that uses it needs besides.
    pub fn bytes(degree: usize) -> [usize; 2] {
        [176 * degree, 64 * degree]
    }

    /// `values` is f(0) to f(d) mod p, where d is a power of two from 16 to [`MAX_DEGREE`], and below p.
    pub fn new(p: u64, values: &[u64], tally: &Tally) -> Result<Self, Cancelled> {
        let (mod_p, degree) = (Montgomery64::new(Scalar, p), values.len() - 1);
        let (_, inverses) = partial_products(mod_p, p, 1, degree);
        let weight = |(i, &value): (usize, &u64)| {
            let weight = mod_p.mul(mod_p.encode(value), mod_p.mul(inverses[i], inverses[degree - i]));
            if (degree - i) % 2 == 1 { mod_p.sub(0, weight) } else { weight }
        };
        let weights: Vec<_> =
            values.iter().enumerate().map(weight).chain(std::iter::repeat(0)).take(2 * degree).collect();
        let transform = |&prime| {
            tally.add(0)?;
            let (plan, mut weights) =
                (Plan::try_new(2 * degree, prime).expect("the prime has the roots of unity"), weights.clone());
            tally.add(0)?;
            plan.fwd(&mut weights);
            Ok((plan, weights))
        };
        Ok(Self { p, mod_p, degree, transforms: PRIMES.iter().map(transform).collect::<Result<_, _>>()? })
    }

    /// f(a) to f(a + d − 1). As d < a and a + d ≤ p, nothing that is divided by is 0 mod p.
    ///
    /// The transforms have length 2d, so the top of the product wraps round, but only onto places below d.
    pub fn run_from(&self, a: u64, tally: &Tally) -> Result<Vec<u64>, Cancelled> {
        let (Self { p, mod_p, degree: d, .. }, mod_second) = (self, Montgomery64::new(Scalar, PRIMES[1]));
        assert!((*d as u64) < a && a + *d as u64 <= *p);
        let (products, inverses) = partial_products(*mod_p, *p, a - *d as u64, 2 * d);
        let reciprocals: Vec<_> =
            products.iter().zip(&inverses[1..]).map(|(&before, &inverse)| mod_p.mul(before, inverse)).collect();
        let mut remainders = [reciprocals.clone(), reciprocals];
        for (remainders, (plan, weights)) in remainders.iter_mut().zip(&self.transforms) {
            tally.add(0)?;
            plan.fwd(remainders);
            plan.mul_assign_normalize(remainders, weights);
            plan.inv(remainders);
        }
        let (first_inverse, minus_first) = (mod_second.encode(inverse_mod(PRIMES[0], PRIMES[1])), p - PRIMES[0] % p);
        let value = |t: usize| {
            // The coefficient is low + high·PRIMES[0]. A Montgomery product needs only one factor below p.
            let low = remainders[0][d + t];
            let high = mod_second.mul(mod_second.sub(remainders[1][d + t], low), first_inverse);
            let sum = mod_p.sub(mod_p.mul(low, 1), mod_p.mul(high, minus_first));
            mod_p.decode(mod_p.mul(sum, mod_p.mul(products[t + d + 1], inverses[t])))
        };
        Ok((0..*d).map(value).collect())
    }
}

/// The products of the first 0, 1, …, `count` of the numbers from `first` on, and their inverses.
fn partial_products(mod_p: Montgomery64<Scalar>, p: u64, first: u64, count: usize) -> (Vec<u64>, Vec<u64>) {
    let (mut products, mut inverses) = (vec![mod_p.encode(1); count + 1], vec![0; count + 1]);
    for (i, factor) in (0..count).zip(first..) {
        products[i + 1] = mod_p.mul(products[i], mod_p.encode(factor));
    }
    inverses[count] = mod_p.encode(inverse_mod(mod_p.decode(products[count]), p));
    for i in (0..count).rev() {
        inverses[i] = mod_p.mul(inverses[i + 1], mod_p.encode(first + i as u64));
    }
    (products, inverses)
}
