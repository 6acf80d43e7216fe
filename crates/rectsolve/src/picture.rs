//! What `--svg` shows of the input, for either job.

use crate::args::OutputArgs;
use crate::output::Outputs;
use anyhow::Result;
use rectsolve_geom::Rect;
use rectsolve_io::Items;
use rectsolve_io::svg::{Picture, YAxis};
use std::io::{self, Write};
use std::path::Path;

/// Columns that say what a box is, in order of preference.
const TEXT_COLUMNS: [&str; 4] = ["label", "name", "text", "category_name"];

/// Hands a picture of `boxes` to `draw`, if the flags ask for one. `input` is its title.
pub(crate) fn write(
    outputs: &mut Outputs,
    args: &OutputArgs,
    input: &Path,
    boxes: &Items<'_, Rect>,
    draw: impl FnOnce(Picture<'_>, &mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let Some(path) = &args.svg else { return Ok(()) };
    let y_axis = if boxes.y_runs_down == args.flip_y { YAxis::Up } else { YAxis::Down };
    let title = input.file_name().filter(|&name| name != "-").unwrap_or_default().to_string_lossy();
    let texts = TEXT_COLUMNS.iter().find_map(|name| boxes.texts(name).ok());
    let text_of = texts.map(|texts| move |position: usize| texts[position].to_string());
    let part_name = |part| boxes.part_name(part);

    let mut picture = Picture::new(&boxes.shapes).with_y_axis(y_axis).with_title(&title);
    if let Some(text_of) = &text_of {
        picture = picture.with_texts(text_of);
    }
    if let Some(parts) = &boxes.parts {
        picture = picture.with_parts(parts, &part_name);
    }
    outputs.write(path, |out| draw(picture, out))
}
