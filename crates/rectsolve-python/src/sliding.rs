//! The sliding of texts that stand somewhere already, for `adjust_text`.

use crate::array;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rectsolve_label::{Effort, Layout, Options, Rect, Slider};

type Sides = [f64; 4];

/// Reads a `Sliding` of `_sliding.py`. Each text gets its box, unless it finds no room.
pub(crate) fn slide(sliding: &Bound<'_, PyAny>) -> PyResult<Vec<Option<Sides>>> {
    let boxes = |name| sliding.getattr(name)?.extract::<Vec<Sides>>();
    let number = |name| sliding.getattr(name)?.extract::<f64>();
    let leeway = Rect::from(sliding.getattr("leeway")?.extract::<Sides>()?);
    let word_space = number("word_space")?;
    let slider = |home: Sides| Slider { rect: home.into(), leeway, word_space };
    let sliders = Vec::from_iter(boxes("homes")?.into_iter().map(slider));
    let mut layout = Layout::default()
        .with_marker_radius(number("marker_radius")?)
        .with_obstacles(boxes("obstacles")?.into_iter().map(Rect::from));
    layout.frame = Some(sliding.getattr("frame")?.extract::<Sides>()?.into());
    let outlines: Vec<Bound<'_, PyAny>> = sliding.getattr("outlines")?.extract()?;
    layout.shapes = outlines.iter().map(array::outline).collect::<PyResult<_>>()?;
    // A forked process has lost the threads of the shared pool, so this run has its own.
    let options = Options::default().with_effort(Effort::Fast);
    let placed = sliding.py().detach(|| {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(1).build().map_err(|it| it.to_string())?;
        pool.install(|| rectsolve_label::slide(&sliders, &layout, options))
            .map_err(|it| it.to_string())
    });
    let sides = |it: Rect| [it.x1, it.y1, it.x2, it.y2];
    Ok(placed.map_err(PyValueError::new_err)?.into_iter().map(|it| it.map(sides)).collect())
}
