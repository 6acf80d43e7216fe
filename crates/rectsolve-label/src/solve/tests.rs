//! The bound from prices, on problems whose best weight the solver for boxes finds.

use super::bound;
use crate::model::{Candidates, Obstructions, Rules};
use crate::{Layout, Markers, Options, Place, Point, Size, Touching, label_with};
use rand::{RngExt, SeedableRng};
use rectsolve_run::Run;

#[test]
fn prices_bound_the_optimum_and_beat_the_plain_sum() {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(3);
    let mut below = |end: u32| rng.random_range(0..end);
    let (mut priced, mut plain) = (0.0, 0.0);
    for case in 0..60 {
        let places = Vec::from_iter((0..25).map(|_| {
            let point = Point::new(below(30).into(), below(20).into());
            Place::new(point, Size::new((8 + below(20)).into(), (4 + below(6)).into()))
                .with_weight(f64::from(1 + below(9)) / f64::from(1 + case % 3))
                .with_part(below(8) / 7)
                .with_name(below(12))
        }));
        let layout = Layout::default()
            .with_markers([Markers::Labeled, Markers::All][below(2) as usize])
            .with_touching([Touching::Conflict, Touching::Allow][below(2) as usize])
            .with_repeat_distance((20 * below(2)).into());
        let best = label_with(&places, &layout, Options::default()).unwrap().weight();
        let rules = Rules::new(&places, &layout).unwrap();
        let obstructions = Obstructions::new(&rules, None);
        let candidates = Candidates::new(&obstructions, Default::default());
        let bound = bound::with_prices(&candidates, &Run::new(Options::default()));
        assert!(bound >= best, "{bound} is below {best} in case {case}");
        (priced, plain) = (priced + bound, plain + bound::of_groups(&candidates));
    }
    assert!(priced < 0.8 * plain);
}
