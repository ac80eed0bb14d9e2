//! From a drawing to a file.

use std::path::{Path, PathBuf};
use std::sync::Once;

use comer_kernel::FieldCosets;
use comer_search::files::{check_writable, replace_file};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::{Error, Result};

/// plotters places things on whole units only, so pictures are drawn large. A PNG has this many
/// units to the pixel, which smooths its edges, and an SVG twice as many.
const UNITS_PER_PIXEL: usize = 2;

/// An SVG only names its font, so it lists stand-ins of about the same width.
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";

pub(super) const TITLE_SIZE: u32 = 76;
pub(super) const TEXT_SIZE: u32 = 58;
/// The height of labels and legends.
pub const SMALL_SIZE: u32 = 50;

/// Okabe and Ito's colours, which stay distinct with every common kind of colour blindness.
pub const PALETTE: [RGBColor; 8] = [
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(240, 228, 66),
];

/// Part of a picture.
pub type Area<B> = DrawingArea<B, Shift>;
/// The result of drawing.
pub type Drawn<B, T = ()> = std::result::Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Something that can be drawn.
pub trait Picture {
    /// Width and height in units, both even.
    fn size(&self) -> (u32, u32);

    /// Draws on a white area of that size.
    fn draw<B: DrawingBackend>(&self, area: &Area<B>) -> Drawn<B>;
}

pub(super) fn font(size: u32) -> TextStyle<'static> {
    (FONT, size).into()
}

/// Writes `text`, which may be a user's, centred vertically on `at`.
pub fn write<B: DrawingBackend>(area: &Area<B>, text: &str, size: u32, at: (i32, i32), align: HPos) -> Drawn<B> {
    area.draw_text(&printable(text), &font(size).pos(Pos::new(align, VPos::Center)), at)
}

/// The field, the index and the root, for a caption.
pub(super) fn name_of(cosets: &FieldCosets) -> String {
    let field = cosets.field();
    let modulus = if field.degree() == 1 { String::new() } else { format!(" mod {}", field.polynomial()) };
    format!("{field}{modulus}, n = {}, g = {}", cosets.n(), cosets.root())
}

fn printable(text: &str) -> String {
    // plotters escapes markup, but XML has no way to hold these.
    let allowed = |c: &char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    text.chars().filter(allowed).take(200).collect()
}

/// Writes a title and a subtitle, smaller if they would not fit, and returns the area below them.
pub fn heading<B: DrawingBackend>(area: &Area<B>, title: &str, subtitle: &str) -> Drawn<B, Area<B>> {
    let width = area.dim_in_pixel().0;
    for (text, size, y) in [(title, TITLE_SIZE, 80), (subtitle, SMALL_SIZE, 170)] {
        let (needed, _) = area.estimate_text_size(&printable(text), &font(size))?;
        let fitting_size = size.min(size * (width - width / 30) / needed.max(1));
        write(area, text, fitting_size, (width as i32 / 2, y), HPos::Center)?;
    }
    Ok(area.margin(220, 0, 0, 0))
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Svg,
    Png,
}

impl Format {
    /// About the most memory that a picture takes.
    fn bytes(self) -> usize {
        match self {
            Self::Svg => 32 << 20,
            Self::Png => 56 << 20,
        }
    }
}

/// A path that ends in `.svg` or `.png`.
#[derive(Clone, Debug)]
pub struct PictureFile {
    path: PathBuf,
    format: Format,
}

impl PictureFile {
    /// Checks the extension and the folder, so that a long job need not fail at its end.
    pub fn new(path: &Path) -> Result<Self> {
        let format = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" => Format::Svg,
            Some(extension) if extension == "png" => Format::Png,
            _ => {
                return Err(Error::Input(format!(
                    "cannot tell the format of {}; end it in .svg or .png",
                    path.display()
                )));
            }
        };
        check_writable(path)?;
        Error::unless_at_hand(format.bytes())?;
        Ok(Self { path: path.to_owned(), format })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Draws `picture` into the file.
    pub fn save(&self, picture: &impl Picture) -> Result<()> {
        static REGISTER_FONT: Once = Once::new();
        REGISTER_FONT.call_once(|| {
            let registered = plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular());
            assert!(registered.is_ok(), "the built-in font is valid");
        });
        Error::unless_at_hand(self.format.bytes())?;
        let bytes = match self.format {
            Format::Svg => svg(picture),
            Format::Png => png(picture),
        };
        let bytes = bytes.map_err(Error::io("draw", &self.path))?;
        Ok(replace_file(&self.path, |out| out.write_all(&bytes))?)
    }
}

fn render<B: DrawingBackend>(backend: B, picture: &impl Picture) -> std::io::Result<()> {
    let area = backend.into_drawing_area();
    let drawn = area.fill(&WHITE).and_then(|()| picture.draw(&area)).and_then(|()| area.present());
    drawn.map_err(|error| std::io::Error::other(error.to_string()))
}

fn svg(picture: &impl Picture) -> std::io::Result<Vec<u8>> {
    let (width, height) = picture.size();
    let mut svg = String::new();
    render(SVGBackend::with_string(&mut svg, (width, height)), picture)?;
    let size = |scale| format!(r#"width="{}" height="{}""#, width / scale, height / scale);
    Ok(svg.replacen(&size(1), &size(2 * UNITS_PER_PIXEL as u32), 1).into_bytes())
}

fn png(picture: &impl Picture) -> std::io::Result<Vec<u8>> {
    const N: usize = UNITS_PER_PIXEL;
    let (width, height) = picture.size();
    let row_len = 3 * width as usize;
    let mut large = vec![0; row_len * height as usize];
    render(BitMapBackend::with_buffer(&mut large, (width, height)), picture)?;

    let mut pixels = Vec::with_capacity(large.len() / (N * N));
    for rows in large.chunks_exact(N * row_len) {
        for channel in (0..row_len).step_by(3 * N).flat_map(|pixel| pixel..pixel + 3) {
            let sum: usize =
                (0..N * N).map(|unit| usize::from(rows[channel + unit / N * row_len + unit % N * 3])).sum();
            pixels.push((sum / (N * N)) as u8);
        }
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width / N as u32, height / N as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header()?.write_image_data(&pixels)?;
    Ok(file)
}
