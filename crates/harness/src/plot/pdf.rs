//! plotters' drawing as a PDF page. Text becomes the outlines of its letters, so the file needs no font.

use std::collections::BTreeSet;
use std::convert::Infallible;

use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use ttf_parser::{Face, OutlineBuilder};

/// This makes the widest pictures a little wider than a line of text.
const POINTS_PER_UNIT: f32 = 0.125;

pub struct Page {
    size: (u32, u32),
    content: Content,
    face: Face<'static>,
    /// In percent. Each that is used needs a resource.
    opacities: BTreeSet<u8>,
    ink: Option<(u8, (u8, u8, u8))>,
}

impl Page {
    pub fn new(size: (u32, u32)) -> Self {
        let mut content = Content::new();
        content.transform([POINTS_PER_UNIT, 0.0, 0.0, -POINTS_PER_UNIT, 0.0, POINTS_PER_UNIT * size.1 as f32]);
        let face = Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is valid");
        Self { size, content, face, opacities: BTreeSet::new(), ink: None }
    }

    pub fn into_file(self) -> Vec<u8> {
        let (mut pdf, [catalog, tree, page_id, content]) = (Pdf::new(), [1, 2, 3, 4].map(Ref::new));
        pdf.set_version(1, 4);
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree).kids([page_id]).count(1);
        let [width, height] = [self.size.0, self.size.1].map(|units| POINTS_PER_UNIT * units as f32);
        let (mut page, state) = (pdf.page(page_id), |opacity: u8| Ref::new(5 + i32::from(opacity)));
        page.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
        let names: Vec<_> = self.opacities.iter().map(|&opacity| (format!("A{opacity}"), state(opacity))).collect();
        page.resources().ext_g_states().pairs(names.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        page.finish();
        for opacity in self.opacities {
            pdf.ext_graphics(state(opacity))
                .stroking_alpha(f32::from(opacity) / 100.0)
                .non_stroking_alpha(f32::from(opacity) / 100.0);
        }
        pdf.stream(content, &miniz_oxide::deflate::compress_to_vec_zlib(&self.content.finish(), 6))
            .filter(Filter::FlateDecode);
        pdf.finish()
    }

    /// Fills or strokes the path that `trace` gives.
    fn paint(
        &mut self,
        colour: BackendColor,
        stroke_width: Option<u32>,
        trace: impl FnOnce(&mut Content, &Face),
    ) -> Painted {
        let opacity = (100.0 * colour.alpha).round() as u8;
        if self.ink.replace((opacity, colour.rgb)) != self.ink {
            let [red, green, blue] = <[u8; 3]>::from(colour.rgb).map(|part| f32::from(part) / 255.0);
            self.opacities.insert(opacity);
            self.content
                .set_parameters(Name(format!("A{opacity}").as_bytes()))
                .set_fill_rgb(red, green, blue)
                .set_stroke_rgb(red, green, blue);
        }
        stroke_width.map(|width| self.content.set_line_width(width as f32));
        trace(&mut self.content, &self.face);
        if stroke_width.is_some() {
            self.content.stroke()
        } else {
            self.content.fill_nonzero()
        };
        Ok(())
    }
}

type Painted = Result<(), DrawingErrorKind<Infallible>>;

fn trace_lines(content: &mut Content, points: impl IntoIterator<Item = BackendCoord>) {
    for (place, (x, y)) in points.into_iter().enumerate() {
        if place == 0 {
            content.move_to(x as f32, y as f32)
        } else {
            content.line_to(x as f32, y as f32)
        };
    }
}

impl DrawingBackend for &mut Page {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Painted {
        Ok(())
    }

    fn present(&mut self) -> Painted {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Painted {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Painted {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        fill: bool,
    ) -> Painted {
        let trace = |content: &mut Content, _: &Face| {
            _ = content.rect(x as f32, y as f32, (right - x) as f32, (bottom - y) as f32)
        };
        self.paint(style.color(), (!fill).then(|| style.stroke_width()), trace)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Painted {
        self.paint(style.color(), Some(style.stroke_width()), |content, _| trace_lines(content, path))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Painted {
        self.paint(style.color(), None, |content, _| trace_lines(content, corners))
    }

    fn draw_circle<S: BackendStyle>(&mut self, (x, y): BackendCoord, radius: u32, style: &S, fill: bool) -> Painted {
        /// With handles this long, a cubic curve is very nearly a quarter of a circle.
        const HANDLE: f32 = 0.5523;
        let (x, y, r) = (x as f32, y as f32, radius as f32);
        self.paint(style.color(), (!fill).then(|| style.stroke_width()), |content, _| {
            content.move_to(x + r, y);
            for (dx, dy) in [(r, 0.0), (0.0, r), (-r, 0.0), (0.0, -r)] {
                content.cubic_to(
                    x + dx - HANDLE * dy,
                    y + dy + HANDLE * dx,
                    x - dy + HANDLE * dx,
                    y + dx + HANDLE * dy,
                    x - dy,
                    y + dx,
                );
            }
        })
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Painted {
        self.paint(style.color(), None, |content, face| {
            let glyphs = || text.chars().map(|c| face.glyph_index(c).unwrap_or_default());
            let advance = |glyph| f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
            // A digit is three quarters as high as the font's square.
            let (width, height) = (glyphs().map(advance).sum::<f32>(), 0.73 * f32::from(face.units_per_em()));
            let left = match style.anchor().h_pos {
                HPos::Left => 0.0,
                HPos::Center => -width / 2.0,
                HPos::Right => -width,
            };
            let baseline = match style.anchor().v_pos {
                VPos::Top => -height,
                VPos::Center => -height / 2.0,
                VPos::Bottom => 0.0,
            };
            let (scale, (cos, sin)) =
                (style.size() as f32 / f32::from(face.height()), style.transform().transform(1, 0));
            let (along, origin) = ([scale * cos as f32, scale * sin as f32], [x as f32, y as f32]);
            let mut pen = Pen { content, origin, along, offset: [left, baseline], last: [0.0; 2] };
            for glyph in glyphs() {
                face.outline_glyph(glyph, &mut pen);
                pen.offset[0] += advance(glyph);
            }
        })
    }
}

/// Traces glyphs, whose y runs upwards, along a line from `origin`.
struct Pen<'a> {
    content: &'a mut Content,
    origin: [f32; 2],
    along: [f32; 2],
    offset: [f32; 2],
    last: [f32; 2],
}

impl Pen<'_> {
    fn place(&mut self, x: f32, y: f32) -> [f32; 2] {
        self.last = [x, y];
        let ([dx, dy], x, y) = (self.along, x + self.offset[0], y + self.offset[1]);
        [self.origin[0] + x * dx + y * dy, self.origin[1] + x * dy - y * dx].map(|units| (10.0 * units).round() / 10.0)
    }
}

impl OutlineBuilder for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        let [x, y] = self.place(x, y);
        self.content.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let [x, y] = self.place(x, y);
        self.content.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ([x0, y0], handle) = (self.last, |end: f32, control: f32| (end + 2.0 * control) / 3.0);
        self.curve_to(handle(x0, x1), handle(y0, y1), handle(x, x1), handle(y, y1), x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let [[x1, y1], [x2, y2], [x, y]] = [self.place(x1, y1), self.place(x2, y2), self.place(x, y)];
        self.content.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.content.close_path();
    }
}
