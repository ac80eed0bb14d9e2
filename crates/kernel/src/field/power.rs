//! Raising to a power, for one vector or a block of them.

use std::hint::black_box;

use super::Field;

/// Some vectors, each treated alike.
pub trait Factor<F: Field>: Copy {
    fn prepare(self, field: F) -> Self;
    fn times_prepared(self, field: F, prepared: &Self) -> Self;

    #[inline(always)]
    fn squared(self, field: F) -> Self {
        self.times_prepared(field, &self.prepare(field))
    }
}

impl<F: Field, const N: usize> Factor<F> for [F::Vector; N] {
    #[inline(always)]
    fn prepare(mut self, field: F) -> Self {
        for vector in &mut self {
            *vector = field.prepare(*vector);
        }
        self
    }

    #[inline(always)]
    fn times_prepared(mut self, field: F, prepared: &Self) -> Self {
        for (a, b) in self.iter_mut().zip(prepared) {
            *a = field.mul_prepared(*a, *b);
        }
        self
    }
}

/// Works from the top bit of `exponent` > 0 down, taking two adjacent ones as one product by the cube.
#[inline(always)]
pub fn power<F: Field, T: Factor<F>>(field: F, base: T, exponent: u64) -> T {
    if exponent == 1 {
        return base;
    }
    let is_set = |bit: u32| exponent >> bit & 1 == 1;
    // Only the running power fits in the registers. Hiding the other two from the compiler sends
    // them to memory once, where it would shuffle them about and pick between them vector by vector.
    let (mut power, mut bit) = (base, exponent.ilog2() - 1);
    let base = base.prepare(field);
    power = power.times_prepared(field, &base);
    let (base, square) = (black_box(&base), black_box(power));
    power = power.times_prepared(field, base);
    let cube = power.prepare(field);
    let factors = black_box([base, &cube]);
    if !is_set(bit) {
        power = square;
    }
    while bit > 0 {
        bit -= 1;
        power = power.squared(field);
        if is_set(bit) {
            let two_ones = bit > 0 && is_set(bit - 1);
            if two_ones {
                bit -= 1;
                power = power.squared(field);
            }
            power = power.times_prepared(field, factors[usize::from(two_ones)]);
        }
    }
    power
}
