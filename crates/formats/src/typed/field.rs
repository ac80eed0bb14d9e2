//! The field and its cosets, from the options that name them.

use comer_kernel::internals::integer::prime_power;
use comer_kernel::{Cosets, Field, FieldCosets};

use crate::{Error, Result};

/// What says which field is meant, and how its cosets are numbered.
#[derive(Clone, Default)]
pub struct FieldOptions {
    /// Whether the order may be a proper power of a prime. Results then name the field in full.
    pub prime_powers: bool,
    /// The coefficients of the modulus, constant first.
    pub modulus: Option<Vec<i128>>,
    /// The primitive element.
    pub root: Option<u64>,
}

impl FieldOptions {
    /// The cosets of index `n` in the field of order `q`.
    pub fn cosets(&self, q: u64, n: u64) -> Result<FieldCosets> {
        if !self.prime_powers {
            if self.modulus.is_some() {
                return Err(Error::Input("a modulus defines a field GF(q); add --prime-powers".into()));
            }
            let cosets = Cosets::new(q, n)?;
            return Ok(self.root.map_or(Ok(cosets), |root| cosets.with_root(root))?.into());
        }
        let field = match (&self.modulus, prime_power(q)) {
            (Some(modulus), Some((p, _))) => {
                Field::with_modulus(q, &modulus.iter().map(|c| c.rem_euclid(p.into()) as u64).collect::<Vec<_>>())
            }
            _ => Field::new(q),
        }?;
        Ok(self.root.map_or_else(|| FieldCosets::new(field, n), |root| FieldCosets::with_root(field, n, root))?)
    }
}
