//! The question of which primes have a wanted cycle structure.

mod header;
mod pattern;
mod row;
mod search;

pub use pattern::{Goal, Pattern, Term};
pub use row::{FieldName, Row, Status};
pub use search::Search;
