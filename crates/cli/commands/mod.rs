//! One module for each command, holding its arguments and its output.

pub mod algebra;
mod algebra_output;
pub mod counts;
pub mod cycles;
pub mod info;
pub mod manual;
pub mod merge;
pub mod plot;
mod rows;
pub mod search;
pub mod sweep;
pub mod verify;

use std::io::{self, Write};
use std::path::Path;

use comer_harness::plot::{HeatMap, PictureFile};
use comer_kernel::{Algorithm, Backend, Cosets, Solver};

use crate::console::Console;
use crate::failure::Outcome;

/// A solver that shows its progress until it is dropped.
fn solver(algorithm: Option<Algorithm>, backend: Backend, console: &Console) -> Solver {
    let progress = console.progress("computing");
    Solver::new().algorithm(algorithm).backend(backend).on_progress(move |fraction| progress.set(fraction))
}

/// Where a heat map should go, checked before any work is done.
fn heat_map_file(path: Option<&Path>, cosets: &Cosets) -> Outcome<Option<PictureFile>> {
    Ok(path.map(|path| HeatMap::check_size(cosets).and_then(|()| PictureFile::new(path))).transpose()?)
}

/// The first line of a text result.
fn write_heading(out: &mut impl Write, cosets: &Cosets, algorithm: Algorithm) -> io::Result<()> {
    let (p, n, k, root) = (cosets.p(), cosets.n(), cosets.k(), cosets.root());
    let symmetry = if cosets.shape().is_symmetric() { "symmetric" } else { "asymmetric" };
    writeln!(out, "p = {p}, n = {n}, k = {k}, g = {root}: {symmetry} (algorithm: {algorithm})")
}

/// The start of a JSON object, which the caller goes on with so that long lists are streamed.
fn open_json(out: &mut impl Write, cosets: &Cosets, algorithm: Algorithm) -> io::Result<()> {
    let (p, n, k, root) = (cosets.p(), cosets.n(), cosets.k(), cosets.root());
    let symmetric = cosets.shape().is_symmetric();
    write!(out, r#"{{"p":{p},"n":{n},"k":{k},"root":{root},"symmetric":{symmetric},"algorithm":"{algorithm}""#)
}

/// Writes each item, with `separator` between them.
fn write_joined<W: Write, T>(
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

/// One more member of an open JSON object, whose value is a list.
fn write_json_list<W: Write, T>(
    out: &mut W,
    key: &str,
    items: impl IntoIterator<Item = T>,
    write_item: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, r#","{key}":["#)?;
    write_joined(out, items, ",", write_item)?;
    write!(out, "]")
}

fn write_json_cycle(out: &mut impl Write, [a, b, c]: comer_kernel::Cycle) -> io::Result<()> {
    write!(out, "[{a},{b},{c}]")
}
