//! Plain checks of what `comer` reports, written to be read by a referee.
//!
//! This crate has no dependencies, no vector instructions and no `unsafe`. Read it in this order:
//!
//! | File | Holds |
//! |---|---|
//! | `integer.rs` | Primality and factors |
//! | `field.rs` | Sums, products and powers |
//! | `cosets.rs` | The cosets, and the index table that is their definition |
//! | `classes.rs` | Which classes are forbidden: each by a scan of a whole coset |
//! | `sums.rs` | The explicit sums that show the other classes to be mandatory |
//! | `claims.rs` | What a row of a table says, and how it can be wrong |
//! | `grouping.rs` | That groups of cosets represent a given algebra |
//!
//! ```
//! use comer_verify::{Field, Pattern};
//!
//! let ramsey = Pattern::new(7, true, &[[0, 0, 0]]);
//! let check = |p| ramsey.check(&Field::prime(p)?, None, &|_| Ok(()));
//! assert_eq!(check(491), Ok(()));
//! assert_eq!(check(113).unwrap_err().to_string(), "it also forbids (0, 0, 4), with the root 3");
//! ```

mod claims;
mod classes;
mod cosets;
mod failure;
mod field;
mod grouping;
mod integer;
mod sums;

pub use claims::Pattern;
pub use classes::{Class, Classes};
pub use cosets::Cosets;
pub use failure::{Failure, Watch};
pub use field::Field;
pub use integer::is_prime;
