//! Gives each hall's wireless network a channel, so that networks that overlap differ.

use rectsolve_color::{Family, Options, check_coloring, color_with};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Each network's reach on the floor plan, as x1, y1, x2, y2 in meters.
    let networks = [
        ("lobby", [0.0, 0.0, 32.0, 12.0]),
        ("cafe", [28.0, 0.0, 60.0, 12.0]),
        ("east wing", [50.0, 10.0, 62.0, 40.0]),
        ("main hall", [5.0, 36.0, 55.0, 60.0]),
        ("west wing", [-2.0, 10.0, 10.0, 40.0]),
        ("courtyard", [20.0, 18.0, 40.0, 30.0]),
    ];
    let family = Family::new(networks.map(|(_, reach)| reach))?;
    let coloring = color_with(&family, Options::default().with_time_limit(Duration::from_secs(1)))?;

    for ((name, _), channel) in networks.iter().zip(coloring.colors()) {
        println!("{name:10} channel {channel}");
    }
    // Five networks form a ring, so two channels are too few although no three overlap.
    let checked = check_coloring(&family, coloring.colors(), coloring.certificate())?;
    println!("{} channels; at least {} are needed", coloring.num_colors(), coloring.lower_bound());
    println!("at most {} networks overlap at any one spot", checked.bound);
    Ok(())
}
