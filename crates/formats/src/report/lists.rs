//! Writing long lists without holding them.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

/// One line of JSON.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Serialises as a list of the items that its function gives.
pub struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0())
    }
}

/// Serialises as an object, with the keys in order and the values that its function gives for their places.
pub struct Keyed<'a, F>(pub &'a [String], pub F);

impl<F: Fn(usize) -> V, V: Serialize> Serialize for Keyed<'_, F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().enumerate().map(|(place, key)| (key, self.1(place))))
    }
}

/// Writes each item, with `separator` between them.
pub fn write_joined<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write_item: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    for (place, item) in items.into_iter().enumerate() {
        if place > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write_item(out, item)?;
    }
    Ok(())
}
