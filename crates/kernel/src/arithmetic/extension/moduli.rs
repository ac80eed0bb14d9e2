//! The polynomial that defines GF(pᵐ). Each is its coefficients, constant first.
//!
//! Write a monic polynomial as xᵐ − a₁xᵐ⁻¹ + a₂xᵐ⁻² − …, and order them by (a₁, a₂, …). Conway's is the
//! first primitive one whose root has, as its norm to each subfield, a root of that subfield's Conway polynomial.

use super::{Packed, Ring};
use crate::arithmetic::integer::{gcd, prime_divisors, primitive_roots};

/// Up to this order the default is Conway's polynomial. Above it, that can take years to find.
pub const LAST_ORDER_FOR_CONWAY: u64 = 1 << 32;

pub fn default(p: u64, degree: u32) -> Vec<u64> {
    if p.pow(degree) <= LAST_ORDER_FOR_CONWAY { conway(p, degree) } else { first_primitive(p, degree) }
}

/// As Conway's, but with no condition on any subfield except Z/p. That is quick to find.
pub fn first_primitive(p: u64, degree: u32) -> Vec<u64> {
    first_such(p, degree, |_| true)
}

fn conway(p: u64, degree: u32) -> Vec<u64> {
    // The norms to the other subfields pass through these.
    let largest = prime_divisors(degree.into()).map(|prime| degree / prime as u32).filter(|&degree| degree > 1);
    let subfields: Vec<_> =
        largest.map(|degree| Subfield { units: p.pow(degree) - 1, modulus: conway(p, degree) }).collect();
    if subfields.len() < 2 {
        return first_such(p, degree, |ring| {
            subfields.iter().all(|subfield| subfield.has_root(ring, subfield.norm(ring, ring.x())))
        });
    }
    // So few polynomials suit several subfields that it is quicker to list their roots, in any copy of the field.
    // They are the powers gᵉ for one progression of e, and their conjugates.
    let ring = Ring::new(p, &first_primitive(p, degree));
    let (g, units, mut first, mut step) = (ring.x(), ring.order() - 1, 0, 1);
    for subfield in &subfields {
        let norm = subfield.norm(&ring, g);
        let mut norms = ring.progression(ring.pow(norm, first), ring.pow(norm, step));
        first += step * norms.position(|norm| subfield.has_root(&ring, norm)).expect("the subfields agree") as u64;
        step = step / gcd(step, subfield.units) * subfield.units;
    }
    let roots = (first..units).step_by(step as usize).zip(ring.progression(ring.pow(g, first), ring.pow(g, step)));
    let polynomials =
        roots.filter(|&(exponent, _)| gcd(exponent, units) == 1).map(|(_, root)| ring.characteristic_polynomial(root));
    let place_in_order =
        |polynomial: &Vec<u64>| alternated(p, polynomial.clone()).into_iter().rev().collect::<Vec<_>>();
    polynomials.min_by_key(place_in_order).expect("Conway's polynomial exists")
}

/// The first primitive polynomial that `suits`, among those whose root has the least primitive root as its norm.
fn first_such(p: u64, degree: u32, suits: impl Fn(&Ring) -> bool) -> Vec<u64> {
    let norm = primitive_roots(p, 1..p).next().expect("every prime has a primitive root");
    let polynomial = |number: u64| {
        let middle = (0..degree - 1).map(|place| number / p.pow(place) % p);
        alternated(p, [norm].into_iter().chain(middle).chain([1]).collect())
    };
    let is_wanted = |modulus: &Vec<u64>| {
        let ring = Ring::new(p, modulus);
        suits(&ring) && ring.is_primitive(ring.x())
    };
    (0..).map(polynomial).find(is_wanted).expect("Conway's polynomial exists")
}

/// Between the coefficients and the aᵢ, either way.
fn alternated(p: u64, mut coefficients: Vec<u64>) -> Vec<u64> {
    coefficients.iter_mut().rev().skip(1).step_by(2).for_each(|c| *c = (p - *c) % p);
    coefficients
}

struct Subfield {
    units: u64,
    modulus: Vec<u64>,
}

impl Subfield {
    fn norm(&self, ring: &Ring, a: Packed) -> Packed {
        ring.pow(a, (ring.order() - 1) / self.units)
    }

    fn has_root(&self, ring: &Ring, a: Packed) -> bool {
        let horner = |value, &c: &u64| ring.add(ring.mul(value, a), Packed(c.into()));
        self.modulus.iter().rev().skip(1).fold(Packed::ONE, horner) == Packed::ZERO
    }
}
