//! The one place that reads users' tables, however a spreadsheet has saved them.

mod number;
mod text;

use std::collections::HashSet;

use crate::{Error, Result};
pub use number::excerpt;
pub use text::Text;

/// In order of preference. A space stands for any run of spaces.
const DELIMITERS: [u8; 5] = [b'\t', b';', b' ', b',', b'|'];

/// The header and the delimiter must show within this many lines.
const LINES_SAMPLED: usize = 50;

/// The columns that a caller wants.
pub struct Columns {
    /// Each column's accepted headings, in lower case.
    pub names: &'static [&'static [&'static str]],
    /// This many of the first columns must be there.
    pub required: usize,
    /// In a file without a header, this many of the first columns may stand in order. 0 demands a header.
    pub positional: usize,
}

/// The rows of a file, with their cells in the order of [`Columns::names`].
pub struct Table<'a> {
    text: &'a Text,
    columns: &'a Columns,
    thousands_marks: HashSet<char>,
    pub rows: Vec<Row>,
    /// The numbers of the lines above the data that were taken for a title.
    pub title_lines: Vec<usize>,
}

pub struct Row {
    pub line: usize,
    cells: Vec<String>,
}

impl Row {
    /// The cell, which is empty if the row or the file lacks it.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn starts_with_number(&self) -> bool {
        self.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| looks_like_integer(cell))
    }
}

fn looks_like_integer(cell: &str) -> bool {
    number::integer(cell, |_| true) != Err(number::Unreadable::NotAnInteger)
}

impl<'a> Table<'a> {
    pub fn parse(text: &'a Text, columns: &'a Columns) -> Result<Self> {
        let no_rows = || Error::Input(format!("{} has no rows of data; check that it is the right file", text.name));
        text.lines().next().ok_or_else(no_rows)?;
        let layout = Layout::with_header(text, columns)?.or_else(|| Layout::headerless(text, columns));
        let layout = layout.ok_or_else(|| {
            let names: Vec<_> = columns.names[..columns.required].iter().map(|names| names[0]).collect();
            Error::Input(format!("{} has no rows under the columns {}; add that header", text.name, names.join(", ")))
        })?;

        let mut table = Self { text, columns, thousands_marks: HashSet::new(), rows: vec![], title_lines: vec![] };
        for row in split(text, layout.delimiter, usize::MAX) {
            if Some(&row.cells) == layout.header.as_ref() {
                continue; // Files that were joined repeat it.
            }
            if row.line < layout.first_line {
                if row.starts_with_number() {
                    return Err(text.error(row.line, "this looks like data but does not fit the rows below; mend it"));
                }
                table.title_lines.push(row.line);
            } else if row.cells.iter().skip(layout.width).any(|cell| !cell.is_empty()) {
                let problem = "there are more cells than columns; put quotes round any value that holds the delimiter";
                return Err(text.error(row.line, problem));
            } else {
                let cell = |place: &Option<usize>| place.map_or("", |place| row.text(place)).to_owned();
                table.rows.push(Row { line: row.line, cells: layout.places.iter().map(cell).collect() });
            }
        }
        let cells = table.rows.iter().flat_map(|row| &row.cells);
        table.thousands_marks = cells.filter_map(|cell| number::certain_thousands_mark(cell)).collect();
        if table.rows.is_empty() { Err(no_rows()) } else { Ok(table) }
    }

    pub fn integer(&self, row: &Row, column: usize) -> Result<u64> {
        let cell = row.text(column);
        number::integer(cell, |mark| self.thousands_marks.contains(&mark))
            .map_err(|why| self.error(row, column, &why.explain(cell)))
    }

    pub fn decimal(&self, row: &Row, column: usize) -> Result<f64> {
        let cell = row.text(column);
        number::decimal(cell)
            .ok_or_else(|| self.error(row, column, &format!("{} is not a number; correct or remove it", excerpt(cell))))
    }

    /// Reads a cell with `read`, unless it is empty.
    pub fn optional<T>(
        &self,
        row: &Row,
        column: usize,
        read: fn(&Self, &Row, usize) -> Result<T>,
    ) -> Result<Option<T>> {
        (!row.text(column).is_empty()).then(|| read(self, row, column)).transpose()
    }

    pub fn error(&self, row: &Row, column: usize, problem: &str) -> Error {
        self.text.error(row.line, format_args!("column {}: {problem}", self.columns.names[column][0]))
    }
}

/// Where the wanted columns are in a file.
struct Layout {
    delimiter: u8,
    header: Option<Vec<String>>,
    first_line: usize,
    width: usize,
    places: Vec<Option<usize>>,
}

impl Layout {
    fn with_header(text: &Text, columns: &Columns) -> Result<Option<Self>> {
        // A title such as "n and p" must not pass for a header with spaces for its delimiter.
        let spaces_last = DELIMITERS.into_iter().filter(|&delimiter| delimiter != b' ').chain([b' ']);
        for delimiter in spaces_last {
            for row in split(text, delimiter, LINES_SAMPLED) {
                let headings: Vec<_> =
                    row.cells.iter().map(|cell| cell.to_lowercase().replace([' ', '-'], "_")).collect();
                let matches = |names: &[&str]| -> Vec<usize> {
                    (0..headings.len()).filter(|&place| names.contains(&headings[place].as_str())).collect()
                };
                let found: Vec<_> = columns.names.iter().map(|names| matches(names)).collect();
                let is_prose = delimiter == b' ' && found.iter().flatten().count() < headings.len();
                if is_prose || found[..columns.required].iter().any(Vec::is_empty) {
                    continue;
                }
                if let Some(twice) = found.iter().position(|places| places.len() > 1) {
                    let name = columns.names[twice][0];
                    return Err(text.error(row.line, format_args!("two columns hold {name}; rename one")));
                }
                let places = found.iter().map(|places| places.first().copied()).collect();
                let (first_line, width) = (row.line, headings.len());
                return Ok(Some(Self { delimiter, header: Some(row.cells), first_line, width, places }));
            }
        }
        Ok(None)
    }

    /// Takes the delimiter that splits the most lines into integers.
    fn headerless(text: &Text, columns: &Columns) -> Option<Self> {
        let candidates = DELIMITERS.into_iter().rev().filter_map(|delimiter| {
            let fitting: Vec<_> = split(text, delimiter, LINES_SAMPLED)
                .into_iter()
                .filter(|row| {
                    let filled: Vec<_> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
                    (columns.required..=columns.positional).contains(&filled.len())
                        && filled.into_iter().all(|cell| looks_like_integer(cell))
                })
                .collect();
            let margin = fitting.first()?.cells.iter().take_while(|cell| cell.is_empty()).count();
            let first_line = split(text, delimiter, LINES_SAMPLED).iter().find(|row| row.starts_with_number())?.line;
            let width = margin + columns.positional;
            let places = (margin..width).map(Some).collect();
            Some((fitting.len(), Self { delimiter, header: None, first_line, width, places }))
        });
        candidates.max_by_key(|(fitting, _)| *fitting).map(|(_, layout)| layout)
    }
}

/// The first `most` lines of content as trimmed cells.
fn split(text: &Text, delimiter: u8, most: usize) -> Vec<Row> {
    let mut reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let rows = text.lines().take(most).map(|(line, content)| {
        // Each line is read apart, so that a stray quote cannot swallow the rows after it.
        reader.reset();
        let input = content.replace(&format!("{} \"", char::from(delimiter)), &format!("{}\"", char::from(delimiter)));
        let (mut bytes, mut ends) = (vec![0; input.len() + 1], vec![0; input.len() + 2]);
        let (_, _, written, ended) = reader.read_record(input.as_bytes(), &mut bytes, &mut ends);
        let (_, _, _, last) = reader.read_record(&[], &mut bytes[written..], &mut ends[ended..]);
        let starts = [0].into_iter().chain(ends.iter().copied());
        let cells = starts.zip(&ends[..ended + last]).map(|(start, &end)| String::from_utf8_lossy(&bytes[start..end]));
        let cells = cells.map(|cell| cell.trim().to_owned()).filter(|cell| delimiter != b' ' || !cell.is_empty());
        Row { line, cells: cells.collect() }
    });
    rows.collect()
}
