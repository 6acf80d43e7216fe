//! Finds which bookings clash, and the busiest moment.

use rectsolve_geom::{Family, InputError, Touching};

fn main() -> Result<(), InputError> {
    // From hour, from room, to hour, to room. One booking may start as another ends.
    let bookings = [
        [9.0, 0.0, 11.0, 2.0],
        [10.0, 1.0, 12.0, 3.0],
        [10.5, 0.0, 13.0, 4.0],
        [13.0, 0.0, 14.0, 1.0],
    ];
    let family = Family::builder(bookings).with_touching(Touching::Allow).build()?;

    println!("clashes: {:?}", family.pairs());
    println!("can be settled apart: {:?}", family.components());
    let busiest = family.max_clique();
    if let Some(point) = busiest.point {
        println!("{:?} all want room {} at hour {}", busiest.members, point.y, point.x);
    }
    Ok(())
}
