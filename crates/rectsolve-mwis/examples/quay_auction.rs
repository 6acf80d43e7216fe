//! Sells stretches of a quay by the hour. A ship may bid for several slots, and wins at most one.

use rectsolve_mwis::{Family, Options, Problem, Rect, Touching, Verdict};
use rectsolve_mwis::{check_selection, explain, select_with};

/// The ship; the first hour and meter, and the last; the price.
const BIDS: [(u32, [f64; 4], f64); 7] = [
    (0, [0.0, 0.0, 10.0, 300.0], 90.0),
    (0, [14.0, 0.0, 24.0, 300.0], 70.0),
    (1, [0.0, 0.0, 6.0, 150.0], 40.0),
    (2, [2.0, 150.0, 9.0, 280.0], 45.0),
    (2, [10.0, 150.0, 17.0, 280.0], 35.0),
    (3, [6.0, 0.0, 14.0, 120.0], 30.0),
    (4, [8.0, 320.0, 20.0, 400.0], 55.0),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // One ship may arrive at the hour when another leaves.
    let family = Family::builder(BIDS.map(|bid| bid.1)).with_touching(Touching::Allow).build()?;
    let prices = BIDS.map(|bid| bid.2);
    let dredging = Rect::new(12.0, 350.0, 16.0, 400.0);
    let problem = Problem::new(&family, &prices)?
        .with_groups(&BIDS.map(|bid| Some(bid.0)))?
        .with_obstacles(&[dredging])?;

    let selection = select_with(&problem, Options::default())?;
    for (bid, verdict) in explain(&problem, selection.chosen()).into_iter().enumerate() {
        match verdict {
            Verdict::Chosen => println!("bid {bid} wins"),
            Verdict::Overlaps { by } => println!("bid {bid} overlaps bid {by}"),
            Verdict::SharesGroup { by } => println!("bid {bid}: its ship won bid {by}"),
            Verdict::Obstructed { .. } => println!("bid {bid} meets the dredger"),
            other => println!("bid {bid}: {other:?}"),
        }
    }
    let bounds = check_selection(&problem, selection.chosen(), selection.certificate())?;
    println!("revenue {}, and no sale brings more than {}", bounds.value, bounds.bound);
    Ok(())
}
