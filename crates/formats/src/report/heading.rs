//! What every result about one field starts with.

use std::fmt;

use comer_kernel::{Algorithm, Cosets};
use serde::Serialize;

#[derive(Serialize)]
pub struct Heading {
    p: u64,
    n: usize,
    k: u64,
    root: u64,
    symmetric: bool,
    algorithm: &'static str,
}

impl Heading {
    pub fn new(cosets: &Cosets, algorithm: Algorithm) -> Self {
        let (p, n, k, root) = (cosets.p(), cosets.n(), cosets.k(), cosets.root());
        Self { p, n, k, root, symmetric: cosets.shape().is_symmetric(), algorithm: algorithm.name() }
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { p, n, k, root, algorithm, .. } = self;
        let symmetry = if self.symmetric { "symmetric" } else { "asymmetric" };
        write!(f, "p = {p}, n = {n}, k = {k}, g = {root}: {symmetry} (algorithm: {algorithm})")
    }
}
