//! Which arithmetic serves a prime on a back end.

use super::Arithmetic;
use super::float::Float;
use super::montgomery64::Montgomery64;
use crate::simd::vectors::{Doubles, Vectors};
use crate::simd::{Backend, Portable, Scalar, Token};

/// Work mod p, for any back end and arithmetic.
pub(crate) trait ModularJob {
    type Output;
    fn run<A: Arithmetic>(self, mod_p: A) -> Self::Output;
}

impl Backend {
    /// Runs `job` with the fastest arithmetic that is exact mod the odd prime `p`.
    pub(crate) fn on_residues<J: ModularJob>(self, p: u64, job: J) -> J::Output {
        match self.0 {
            Token::Scalar => with_words(Scalar, p, job),
            Token::Portable => with_doubles(Portable, p, job),
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(simd) => with_halves(simd, p, job),
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(simd, extended) => match extended.and_then(|simd| super::plantard::Plantard::new(simd, p)) {
                Some(mod_p) => job.run(mod_p),
                None => with_halves(simd, p, job),
            },
            #[cfg(target_arch = "aarch64")]
            Token::Neon(simd) => with_doubles(simd, p, job),
        }
    }
}

#[cfg(target_arch = "x86_64")]
fn with_halves<S: crate::simd::vectors::Halves + Doubles, J: ModularJob>(simd: S, p: u64, job: J) -> J::Output {
    match super::montgomery32::Montgomery32::new(simd, p) {
        Some(mod_p) => job.run(mod_p),
        None => with_doubles(simd, p, job),
    }
}

fn with_doubles<S: Doubles, J: ModularJob>(simd: S, p: u64, job: J) -> J::Output {
    match Float::new(simd, p) {
        Some(mod_p) => job.run(mod_p),
        None => with_words(simd, p, job),
    }
}

fn with_words<S: Vectors, J: ModularJob>(simd: S, p: u64, job: J) -> J::Output {
    job.run(Montgomery64::new(simd, p))
}
