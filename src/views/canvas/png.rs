//! A picture as a PNG that records its printed size.

use std::io;

use resvg::{tiny_skia, usvg};

const METRES_PER_INCH: f64 = 0.0254;
/// The signature and the header chunk, which must come first.
const HEADER_BYTES: usize = 33;

/// Renders `tree` `dots` wide, to be printed `inches` wide.
pub(super) fn encode(tree: &usvg::Tree, dots: u32, inches: f64) -> io::Result<Vec<u8>> {
    let scale = dots as f32 / tree.size().width();
    let mut pixmap = tiny_skia::Pixmap::new(dots, (scale * tree.size().height()).round() as u32)
        .ok_or_else(|| io::Error::other("the picture has no area"))?;
    pixmap.fill(tiny_skia::Color::WHITE);
    resvg::render(tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    let mut png = pixmap.encode_png().map_err(io::Error::other)?;
    png.splice(HEADER_BYTES..HEADER_BYTES, resolution_chunk(f64::from(dots) / inches));
    Ok(png)
}

/// The `pHYs` chunk, from which LaTeX and word processors take the size. tiny-skia writes none.
fn resolution_chunk(dots_per_inch: f64) -> Vec<u8> {
    const UNIT_IS_METRE: u8 = 1;
    let per_metre = ((dots_per_inch / METRES_PER_INCH).round() as u32).to_be_bytes();
    let data = [&per_metre[..], &per_metre, &[UNIT_IS_METRE]].concat();
    let named = [b"pHYs", &data[..]].concat();
    let mut checksum = flate2::Crc::new();
    checksum.update(&named);
    [&(data.len() as u32).to_be_bytes()[..], &named, &checksum.sum().to_be_bytes()].concat()
}
