//! Labels a few towns on a web map, and says why the others were dropped.

use rectsolve_label::{Dropped, Font, Mercator, Place, label};

/// Name, longitude, latitude and thousands of people.
const TOWNS: [(&str, f64, f64, f64); 7] = [
    ("Zürich", 8.55, 47.37, 415.0),
    ("Winterthur", 8.72, 47.51, 112.0),
    ("Luzern", 8.31, 47.05, 82.0),
    ("Uster", 8.72, 47.35, 35.0),
    ("Zug", 8.52, 47.17, 31.0),
    ("Dietikon", 8.40, 47.40, 28.0),
    ("Dübendorf", 8.62, 47.40, 27.0),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (font, map) = (Font::default(), Mercator::new(6.0)?);
    let mut places = Vec::new();
    for (name, longitude, latitude, people) in TOWNS {
        let size = font.measure(name, 12.0).size;
        places.push(Place::new(map.project(longitude, latitude)?, size).with_weight(people));
    }
    let labeling = label(&places)?;
    for ((name, ..), outcome) in TOWNS.iter().zip(labeling.outcomes()) {
        match outcome {
            Ok(label) => println!("{name}: {}", label.position),
            Err(Dropped::Blocked { by }) => println!("{name}: no room beside {}", TOWNS[*by].0),
            Err(reason) => println!("{name}: {reason:?}"),
        }
    }
    println!("weight {} of at most {}", labeling.weight(), labeling.upper_bound());
    Ok(())
}
