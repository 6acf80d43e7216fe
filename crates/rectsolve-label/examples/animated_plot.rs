//! Labels the moving points of a plot frame by frame, with sizes that the renderer measured.
//! Each frame prefers the positions of the last, so that labels do not flicker.

use rectsolve_label::{
    Effort, LabelError, Layout, Options, Place, Point, Positions, Size, label_with,
};

fn main() -> Result<(), LabelError> {
    let legend = [220.0, 160.0, 300.0, 200.0];
    let layout = Layout::default()
        .with_y_up(true)
        .with_positions(Positions::Eight)
        .with_padding(1.0)
        .with_obstacles([legend]);
    let mut earlier = vec![None; 60];
    for frame in 0..5 {
        let places = Vec::from_iter(earlier.iter().enumerate().map(|(index, &position)| {
            let (radius, angle) =
                (15.0 * (index as f64).sqrt(), 2.4 * index as f64 + 0.01 * f64::from(frame));
            let point = Point { x: 150.0 + radius * angle.cos(), y: 100.0 + radius * angle.sin() };
            Place::new(point, Size::new(40.0, 12.0))
                .with_required(index == 0)
                .with_preferred(position)
        }));
        let labeling = label_with(&places, &layout, Options::default().with_effort(Effort::Fast))?;
        let positions = Vec::from_iter(
            labeling.outcomes().iter().map(|outcome| outcome.ok().map(|label| label.position)),
        );
        let changed = positions.iter().zip(&earlier).filter(|(now, before)| now != before).count();
        println!("frame {frame}: {} labels, {changed} changed", labeling.weight());
        earlier = positions;
    }
    Ok(())
}
