//! The question as the first line of a journal.

use comer_algebra::AbstractAlgebra;
use comer_search::{Resumable, Shard};
use serde::{Deserialize, Serialize};

use crate::Represent;

/// Version 2, frozen. Records carry the checksum of this very text, so no key may be added, renamed or moved.
#[derive(Serialize, Deserialize)]
struct Header {
    version: u64,
    command: String,
    atoms: Vec<String>,
    forbidden: Vec<[String; 3]>,
    min_p: Option<u64>,
    max_p: u64,
    max_index: u64,
    effort: u64,
    all: bool,
    prime_powers: bool,
    shard: [u64; 2],
}

impl Resumable for Represent {
    fn header(&self, shard: Shard) -> String {
        let Self { ref algebra, min_p, max_p, max_index, effort, all, prime_powers } = *self;
        let atoms = algebra.names().to_vec();
        let forbidden = algebra.forbidden().into_iter().map(|cycle| cycle.map(|atom| atoms[atom].clone())).collect();
        let (command, shard) = ("represent".into(), [shard.offset() + 1, shard.count()]);
        let header =
            Header { version: 2, command, atoms, forbidden, min_p, max_p, max_index, effort, all, prime_powers, shard };
        serde_json::to_string(&header).expect("a header has no map with keys that JSON lacks")
    }

    fn from_header(json: &str) -> Option<(Self, Shard)> {
        let Header {
            version: 2,
            atoms,
            forbidden,
            min_p,
            max_p,
            max_index,
            effort,
            all,
            prime_powers,
            shard: [number, count],
            ..
        } = serde_json::from_str(json).ok()?
        else {
            return None;
        };
        let algebra = AbstractAlgebra::new(&atoms, &forbidden).ok()?;
        Some((Self { algebra, min_p, max_p, max_index, effort, all, prime_powers }, Shard::new(number, count).ok()?))
    }

    fn extends(&self, earlier: &Self) -> bool {
        let has_round = |share| self.rounds().any(|own| own == share);
        *self == Self { min_p: self.min_p, max_p: self.max_p, effort: self.effort, ..earlier.clone() }
            && self.min_p <= earlier.min_p
            && self.max_p >= earlier.max_p
            && earlier.rounds().all(has_round)
    }
}
