//! Moors every ship along one quay, at the least cost of waiting.

use rectsolve_plan::{Area, Options, Problem, Row, Spec, check_plan, plan_with};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Arrival and stay in hours, length in meters, and the cost of an hour at anchor.
    let ships = [
        ("Aurora", 0, 14, 210, 300.0),
        ("Borealis", 2, 9, 180, 500.0),
        ("Calypso", 3, 6, 120, 150.0),
        ("Dorado", 5, 11, 260, 400.0),
        ("Electra", 8, 5, 90, 100.0),
    ];
    let rows = ships.iter().enumerate().map(|(ship, &(_, arrival, stay, meters, rate))| {
        let window = Area::new(arrival, 0, arrival + 72, 420);
        let mut row = Row::new(ship, window, stay).with_height(meters).with_weight(0.0);
        row.delay_cost = rate;
        row
    });
    let mut spec = Spec::new(rows.collect());
    spec.items.iter_mut().for_each(|ship| ship.required = true);
    let problem = Problem::new(spec)?;
    let best = plan_with(&problem, Options::default().with_time_limit(Duration::from_secs(1)))?;

    for placement in best.placements() {
        let (name, arrival, ..) = ships[placement.row];
        println!("{name:9} waits {:2} h and moors at {:3} m", placement.x - arrival, placement.y);
    }
    println!("waiting costs {}, and no plan less than {}", best.totals().cost, -best.upper_bound());
    let checked = check_plan(&problem, best.placements(), best.certificate())?;
    println!("the certificate alone proves {}", -checked.bound);
    Ok(())
}
