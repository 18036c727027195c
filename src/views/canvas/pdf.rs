//! A picture as a one-page PDF, with its text as text and its fonts embedded.
//!
//! usvg has already shaped the text and turned each mark into a path. Pictures use only flat, opaque colours, so
//! those two are all that has to be written.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use resvg::tiny_skia::{PathSegment, Transform};
use resvg::usvg::{self, Group, Node, Paint};
use sha2::{Digest, Sha256};
use subsetter::GlyphRemapper;

use super::font::face;
use super::units::POINTS_PER_INCH;

/// The regular and the bold face.
const FONT_NAMES: [&str; 2] = ["DejaVuSans", "DejaVuSans-Bold"];
const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The page's drawing commands, and the characters that they use.
struct Painter {
    content: Content,
    /// From the picture's coordinates to the page's, which are points from the bottom left corner.
    to_page: Transform,
    /// For each face, the glyph and the text of each character code. Letters that the font lacks share one glyph,
    /// but have codes of their own, so that they can still be searched for and copied.
    characters: [Vec<(u16, String)>; 2],
}

/// Writes `tree` on a page that is `inches` wide.
pub(super) fn encode(tree: &usvg::Tree, inches: f64) -> io::Result<Vec<u8>> {
    let width = (inches * POINTS_PER_INCH) as f32;
    let scale = width / tree.size().width();
    let height = scale * tree.size().height();
    // Code 0 is reserved for the glyph of a missing letter.
    let characters = [(); 2].map(|()| vec![(0, String::new())]);
    let to_page = Transform::from_row(scale, 0.0, 0.0, -scale, 0.0, height);
    let mut painter = Painter { content: Content::new(), to_page, characters };
    painter.content.set_line_join(LineJoinStyle::RoundJoin);
    painter.group(tree.root());

    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    // Later versions make an older pdfTeX warn, and add nothing that is used here.
    pdf.set_version(1, 4);
    let mut fonts = Vec::new();
    for (index, characters) in painter.characters.iter().enumerate().filter(|(_, used)| used.len() > 1) {
        fonts.push((Name(FONT_NAMES[index].as_bytes()), embed_font(&mut pdf, &mut next, index, characters)?));
    }
    let [catalog, pages, page, content, info] = [(); 5].map(|()| next.bump());
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut sheet = pdf.page(page);
    sheet.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
    sheet.resources().fonts().pairs(fonts);
    sheet.finish();
    pdf.stream(content, &compressed(&painter.content.finish())?).filter(Filter::FlateDecode);
    pdf.document_info(info).producer(TextStr(concat!("eigenlift ", env!("CARGO_PKG_VERSION"))));
    Ok(pdf.finish())
}

impl Painter {
    fn group(&mut self, group: &Group) {
        for node in group.children() {
            match node {
                Node::Group(group) => self.group(group),
                Node::Path(path) => self.path(path),
                Node::Text(text) => self.text(text),
                Node::Image(_) => unreachable!("the canvas draws no images"),
            }
        }
    }

    fn path(&mut self, path: &usvg::Path) {
        let transform = self.to_page.pre_concat(path.abs_transform());
        let Some(outline) = path.data().clone().transform(transform) else { return };
        let content = &mut self.content;
        if let Some([red, green, blue]) = path.fill().map(|fill| rgb(fill.paint())) {
            content.set_fill_rgb(red, green, blue);
        }
        if let Some(stroke) = path.stroke() {
            let [red, green, blue] = rgb(stroke.paint());
            content.set_stroke_rgb(red, green, blue).set_line_width(rounded(stroke.width().get() * transform.sx));
        }
        for segment in outline.segments() {
            match segment {
                PathSegment::MoveTo(to) => content.move_to(rounded(to.x), rounded(to.y)),
                PathSegment::LineTo(to) => content.line_to(rounded(to.x), rounded(to.y)),
                PathSegment::CubicTo(first, second, to) => {
                    let [a, b, c, d, x, y] = [first.x, first.y, second.x, second.y, to.x, to.y].map(rounded);
                    content.cubic_to(a, b, c, d, x, y)
                }
                PathSegment::QuadTo(..) => unreachable!("usvg makes circles of cubic curves"),
                PathSegment::Close => content.close_path(),
            };
        }
        match (path.fill(), path.stroke()) {
            (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
            (Some(_), None) => content.fill_nonzero(),
            (None, Some(_)) => content.stroke(),
            (None, None) => content.end_path(),
        };
    }

    fn text(&mut self, text: &usvg::Text) {
        let transform = self.to_page.pre_concat(text.abs_transform());
        let scale = transform.sx.hypot(transform.ky);
        self.content.begin_text();
        let mut current_font = None;
        for span in text.layouted() {
            let [red, green, blue] = span.fill.as_ref().map_or([0.0; 3], |fill| rgb(fill.paint()));
            self.content.set_fill_rgb(red, green, blue);
            for glyph in &span.positioned_glyphs {
                let (index, size) = (glyph.font.0 as usize, rounded(glyph.font_size() * scale));
                if current_font.replace((index, size)) != Some((index, size)) {
                    self.content.set_font(Name(FONT_NAMES[index].as_bytes()), size);
                }
                // The font's size holds the scale, so the matrix only turns and moves the glyph.
                let placed = transform.pre_concat(glyph.outline_transform());
                let (sin, cos) = placed.ky.atan2(placed.sx).sin_cos();
                self.content.set_text_matrix([cos, sin, -sin, cos, placed.tx, placed.ty].map(rounded));
                let code = self.code(index, glyph.id.0 as u16, &glyph.text);
                self.content.show(Str(&code.to_be_bytes()));
            }
        }
        self.content.end_text();
    }

    fn code(&mut self, index: usize, glyph: u16, text: &str) -> u16 {
        let known = &mut self.characters[index];
        let code = known.iter().position(|known| known.0 == glyph && known.1 == text).unwrap_or_else(|| {
            known.push((glyph, text.to_owned()));
            known.len() - 1
        });
        u16::try_from(code).unwrap_or(0)
    }
}

/// Embeds the glyphs of `characters`, with the table that turns their codes back into text.
fn embed_font(pdf: &mut Pdf, next: &mut Ref, index: usize, characters: &[(u16, String)]) -> io::Result<Ref> {
    let data = face(index == 1);
    let metrics = ttf_parser::Face::parse(data, 0).map_err(io::Error::other)?;
    let thousandths = |units: f32| 1000.0 * units / f32::from(metrics.units_per_em());
    let (mut kept, mut glyphs) = (GlyphRemapper::new(), Vec::new());
    let mut texts = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for (code, (glyph, text)) in (0..=u16::MAX).zip(characters) {
        glyphs.extend(kept.remap(*glyph).to_be_bytes());
        if !text.is_empty() {
            texts.pair_with_multiple(code, text.chars());
        }
    }
    let subset = subsetter::subset(data, 0, &kept).map_err(io::Error::other)?;
    // Six capitals tell this subset from those of other figures in the same paper.
    let tag: String = Sha256::digest(&subset)[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
    let name = format!("{tag}+{}", FONT_NAMES[index]);
    let name = Name(name.as_bytes());

    let [font, descendant, descriptor, file, glyph_map, text_map] = [(); 6].map(|()| next.bump());
    pdf.type0_font(font)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(descendant)
        .to_unicode(text_map);
    let advance = |(glyph, _): &(u16, String)| metrics.glyph_hor_advance(ttf_parser::GlyphId(*glyph)).unwrap_or(0);
    pdf.cid_font(descendant)
        .subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(descriptor)
        .cid_to_gid_map_stream(glyph_map)
        .widths()
        .consecutive(0, characters.iter().map(|character| thousandths(advance(character).into())));
    let bounds = metrics.global_bounding_box();
    let [left, bottom, right, top, ascent, descent] =
        [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max, metrics.ascender(), metrics.descender()]
            .map(|units| thousandths(units.into()));
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(ascent)
        .descent(descent)
        .cap_height(ascent)
        // The entry is required, and 0 stands for unknown.
        .stem_v(0.0)
        .font_file2(file);
    pdf.stream(file, &compressed(&subset)?).filter(Filter::FlateDecode).pair(Name(b"Length1"), subset.len() as i32);
    pdf.stream(glyph_map, &glyphs);
    pdf.stream(text_map, &texts.finish());
    Ok(font)
}

fn rgb(paint: &Paint) -> [f32; 3] {
    let Paint::Color(colour) = paint else { unreachable!("the canvas paints in flat colours") };
    [colour.red, colour.green, colour.blue].map(|part| rounded(f32::from(part) / 255.0))
}

/// More decimals would make the file longer and look the same.
fn rounded(value: f32) -> f32 {
    (value * 1000.0).round() / 1000.0
}

fn compressed(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}
