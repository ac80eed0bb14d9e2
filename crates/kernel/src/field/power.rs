//! Raising to a power, for one vector or a block of them.

use std::hint::black_box;

use super::{Block, Field};

/// Some loose vectors, multiplied lane by lane.
pub trait Factor<F: Field>: Copy {
    fn times(self, field: F, other: &Self) -> Self;
}

impl<F: Field, const N: usize> Factor<F> for [F::Vector; N] {
    #[inline(always)]
    fn times(mut self, field: F, other: &Self) -> Self {
        for (a, b) in self.iter_mut().zip(other) {
            *a = field.mul(*a, *b);
        }
        self
    }
}

impl<F: Field> Factor<F> for Block<F> {
    #[inline(always)]
    fn times(self, field: F, other: &Self) -> Self {
        self.mul(field, other)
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
    let base = black_box(&base);
    power = power.times(field, &power);
    let square = black_box(power);
    power = power.times(field, base);
    let cube = power;
    let factors = black_box([base, &cube]);
    if !is_set(bit) {
        power = square;
    }
    while bit > 0 {
        bit -= 1;
        power = power.times(field, &power);
        if is_set(bit) {
            let two_ones = bit > 0 && is_set(bit - 1);
            if two_ones {
                bit -= 1;
                power = power.times(field, &power);
            }
            power = power.times(field, factors[usize::from(two_ones)]);
        }
    }
    power
}
