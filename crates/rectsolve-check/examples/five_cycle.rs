//! Proves that at most two of five rectangles in a ring can be chosen, and sees a fault refused.

use rectsolve_check::{
    Constraint, Family, Price, Problem, SelectionCertificate, Site, check_selection,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let family = Family::new([
        [0.0, 0.0, 5.0, 1.0],
        [4.0, 0.0, 5.0, 5.0],
        [2.0, 4.0, 5.0, 5.0],
        [0.0, 4.0, 3.0, 5.0],
        [0.0, 0.0, 1.0, 5.0],
    ])?;
    let problem = Problem::new(&family, &[10.0; 5])?;
    let joints = [(0.5, 0.5), (4.5, 0.5), (4.5, 4.5), (2.5, 4.5), (0.5, 4.5)]
        .map(|(x, y)| Site::Point { x, y, part: 0 });

    let on_points = joints.map(|joint| Price::new(joint, 5.0)).to_vec();
    let on_points = SelectionCertificate::new(&family, on_points, 25.0);
    println!("with prices on points: {:?}", check_selection(&problem, &[0, 2], &on_points)?);

    let on_odd_set = vec![Price::new(Constraint::OddSet(joints.to_vec()), 10.0)];
    let on_odd_set = SelectionCertificate::new(&family, on_odd_set, 20.0);
    println!("with one odd set: {:?}", check_selection(&problem, &[0, 2], &on_odd_set)?);

    if let Err(violation) = check_selection(&problem, &[0, 2, 3], &on_odd_set) {
        println!("with a third rectangle: {violation}");
    }
    Ok(())
}
