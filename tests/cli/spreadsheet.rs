//! A comma-separated file as spreadsheets would save it again.

fn edit_lines(csv: &str, edit: impl Fn(Vec<&str>) -> String) -> String {
    csv.lines().map(|line| edit(line.split(',').collect()) + "\n").collect()
}

fn with_thousands(cell: &str, mark: &str) -> String {
    if !cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return cell.to_owned();
    }
    let groups: Vec<_> = cell.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(mark)
}

/// Each has the same meaning as `csv`, which has a header and no quotes.
pub fn resaved(csv: &str) -> Vec<(&'static str, Vec<u8>)> {
    let tabs = csv.replace(',', "\t").replace('\n', "\r\n");
    let cells = |delimiter: &str, edit: &dyn Fn(&str) -> String| {
        edit_lines(csv, |cells| cells.into_iter().map(edit).collect::<Vec<_>>().join(delimiter))
    };
    let (header, rows) = csv.split_once('\n').unwrap();
    vec![
        ("byte-order mark", format!("\u{feff}{csv}").into()),
        ("UTF-16LE", format!("\u{feff}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE, unmarked", csv.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("code page", [b"R\xe9sultats, d\xe9cembre\n", csv.as_bytes()].concat()),
        ("carriage returns", csv.replace('\n', "\r").into()),
        ("European", cells(";", &|cell| with_thousands(&cell.replace('.', ","), ".")).into()),
        ("quoted thousands", cells(",", &|cell| format!("\"{}\"", with_thousands(cell, ","))).into()),
        ("spaced thousands", cells("\t", &|cell| with_thousands(cell, "\u{a0}")).into()),
        ("capitals", format!("{}\n{rows}", header.to_uppercase()).into()),
        ("reversed", edit_lines(csv, |cells| cells.into_iter().rev().collect::<Vec<_>>().join(",")).into()),
        ("empty rows", csv.replace('\n', "\n,,,\n\n").into()),
        ("padded", edit_lines(csv, |cells| format!(", {} ,,", cells.join(" , "))).into()),
    ]
}
