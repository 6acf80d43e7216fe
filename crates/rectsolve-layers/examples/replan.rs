//! Fills two rooms, and then fits in a late booking while the guests stay where they are.

use rectsolve_layers::{
    Earlier, Family, LayerProblem, Options, Problem, Touching, check_layering, select_in_layers,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Arrival, departure and price. The last one comes in a day later.
    let bookings = [(0, 3, 300), (1, 4, 270), (3, 6, 330), (5, 8, 240), (2, 3, 60), (4, 5, 120)];
    let stays = |count: usize| {
        let rects =
            bookings[..count].iter().map(|&(from, to, _)| [from.into(), 0.0, to.into(), 1.0]);
        Family::builder(rects).with_touching(Touching::Allow).build()
    };
    let prices = Vec::from_iter(bookings.iter().map(|it| f64::from(it.2)));

    let family = stays(5)?;
    let rooms = LayerProblem::new(Problem::new(&family, &prices[..5])?, 2)?;
    let first = select_in_layers(&rooms, Options::default())?;
    println!("stays {:?} get the rooms {:?}", first.chosen(), first.layers());

    let told = first.chosen().iter().zip(first.layers());
    let told =
        Vec::from_iter(told.map(|(&stay, &room)| Earlier::new(stay, Some(room)).with_cost(25.0)));
    let family = stays(6)?;
    let rooms = LayerProblem::new(Problem::new(&family, &prices)?, 2)?.with_earlier(&told)?;
    let second = select_in_layers(&rooms, Options::default())?;
    let bounds = check_layering(&rooms, second.chosen(), second.layers(), second.certificate())?;
    println!("stays {:?} get the rooms {:?}", second.chosen(), second.layers());
    println!(
        "{} move, for a value of {} of at most {}",
        second.tally().moved,
        bounds.value,
        bounds.bound
    );
    Ok(())
}
