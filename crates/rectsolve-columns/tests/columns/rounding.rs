//! Coordinates that are finer than floats.

use crate::table;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_columns::{Arrays, Columns, Items, Rect};
use rectsolve_geom::{Family, Touching};

fn family_and_verdict(table: &Arrays<'_>, touching: Touching, padding: f64) -> (Family, bool) {
    let items = Items::<Rect>::read(table, &Columns::default()).unwrap();
    let family = Family::builder(&items.shapes).with_touching(touching).with_padding(padding);
    let family = family.build().unwrap();
    let is_accepted = items.index.check_rounding(&family).is_ok();
    (family, is_accepted)
}

#[test]
fn nanoseconds_are_refused_only_where_they_decide() {
    let text = "start;end|2026-05-04;2026-05-04 09:00:00.000000001|2026-05-04 09:00;2026-05-05";
    assert!(family_and_verdict(&table(text), Touching::Conflict, 0.0).1);
    assert!(!family_and_verdict(&table(text), Touching::Allow, 0.0).1);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn large_integers_are_refused_exactly_where_a_conflict_changes(
        boxes in prop::collection::vec([0..40_i64, 0..3, 0..12, 0..2], 2..6),
        allow: bool,
        padding in prop::sample::select(vec![0_i64, 0, 1, 3]),
    ) {
        let touching = if allow { Touching::Allow } else { Touching::Conflict };
        let table = ["x", "y", "w", "h"].into_iter().enumerate().fold(Arrays::default(), |table, (at, name)| {
            let origin = if at == 0 { 1 << 54 } else { 0 };
            table.with(name, Vec::from_iter(boxes.iter().map(|it| origin + it[at]))).unwrap()
        });
        let (family, is_accepted) = family_and_verdict(&table, touching, padding as f64);
        let small = boxes.iter().map(|&[x, y, w, h]| [x, y, x + w, y + h].map(|it| it as f64));
        let exact = Family::builder(small).with_touching(touching).with_padding(padding as f64);
        prop_assert_eq!(is_accepted, exact.build().unwrap().pairs() == family.pairs());
    }
}
