//! Follows Theorem 2 step by step, on a ring of five rectangles whose LP is fractional.

use rectsolve_mwis::{Family, paper};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = Family::new([
        [0.0, 0.0, 1.0, 3.0],
        [1.0, 0.0, 3.0, 1.0],
        [3.0, 0.0, 4.0, 3.0],
        [2.0, 2.0, 3.0, 3.0],
        [1.0, 2.0, 2.0, 3.0],
    ])?;
    let weights = [5.0, 4.0, 5.0, 4.0, 4.0];

    let lp = paper::clique_lp(&ring, &weights)?;
    println!("the LP's solution is {:?}, worth {}", lp.x(), lp.value());

    let rounding = paper::round_derandomized(&ring, &weights, lp.x())?;
    println!("scaled by {}, it rounds to {:?} copies", rounding.scale(), rounding.copies());

    let classes = rounding.color_classes();
    println!("the copies take {} colors, and the heaviest is {:?}", classes.len(), classes[0]);
    Ok(())
}
