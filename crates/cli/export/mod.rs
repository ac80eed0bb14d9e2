//! Results as source for other programs. Atom names are plain ASCII, so little needs escaping.

pub mod gap;
pub mod latex;

use std::fmt::Display;

pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
