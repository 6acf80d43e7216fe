//! Items with many placements: pieces on a sheet, jobs on machines, and labels around points.

use crate::cases::Case;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::*;
use std::num::NonZeroUsize;

/// Each item is a group of placements, each with its weight.
fn case_of(items: impl Iterator<Item = Vec<([u32; 4], u32)>>) -> Case {
    let all =
        items.zip(0..).flat_map(|(item, group)| item.into_iter().map(move |one| (one, group)));
    let ((rects, weights), groups): ((Vec<_>, Vec<_>), _) = all
        .map(|((rect, weight), group)| ((rect.map(f64::from), f64::from(weight)), Some(group)))
        .unzip();
    Case { groups, ..Case::plain(rects, weights) }
}

fn jobs(rng: &mut ChaCha8Rng) -> Case {
    case_of((0..60).map(|_| {
        let (release, length) = (rng.random_range(0..60), rng.random_range(4..16));
        let weight = length * rng.random_range(5..15);
        let on = |lane| {
            (release..release + 6).map(move |at| ([at, lane, at + length - 1, lane], weight))
        };
        (0..3).flat_map(on).collect()
    }))
}

/// No two labels of a point meet.
fn labels(rng: &mut ChaCha8Rng) -> Case {
    case_of((0..120).map(|_| {
        let [x, y, width] = [50..200, 50..200, 15..40].map(|range| rng.random_range(range));
        let corners = [(x, y), (x - width, y), (x, y - 12), (x - width, y - 12)];
        corners.map(|(x, y)| ([x, y, x + width - 1, y + 11], 1)).to_vec()
    }))
}

#[test]
fn a_sheet_that_was_cut_into_pieces_is_put_together_with_proof() {
    // A pinwheel of 13 by 13, and three pieces that are worth less for their area.
    let pinwheel = [[8, 5], [5, 8], [8, 5], [5, 8], [3, 3]].map(|[w, h]| [w, h, 10 * w * h]);
    let others = [[7, 7], [6, 6], [9, 6]].map(|[w, h]| [w, h, 10 * w * h - 15]);
    let case = case_of(pinwheel.into_iter().chain(others).map(|[w, h, weight]| {
        let at = |x| (0..=13 - h).map(move |y| ([x, y, x + w - 1, y + h - 1], weight));
        (0..=13 - w).flat_map(at).collect()
    }));
    let selection = select_with(&case.problem(), Options::default()).unwrap();
    case.confirm(&selection);
    assert_eq!((selection.weight(), selection.upper_bound()), (1690.0, 1690.0));
}

#[test]
fn neither_threads_nor_the_certificate_change_the_answer() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for case in [jobs(rng), labels(rng)] {
        let solve = |threads: usize, version: CertificateVersion, skips: bool| {
            let mut options = Options::default().with_threads(NonZeroUsize::new(threads).unwrap());
            options.skip_certificate = skips;
            let selection = select_with(&case.problem(), options.with_certificate_version(version));
            let selection = selection.unwrap();
            case.confirm(&selection);
            selection
        };
        let old = solve(1, CertificateVersion::V1, false);
        let new = solve(3, CertificateVersion::V2, false);
        let bare = solve(2, CertificateVersion::V1, true);
        assert!(old.chosen() == new.chosen() && old.chosen() == bare.chosen());
        assert_eq!([&old, &new].map(|one| one.certificate().format_version()), [1, 2]);
        assert!(old.upper_bound() <= 1.03 * old.weight());
    }
}

#[test]
fn listed_cliques_tighten_the_bound_and_a_certificate_of_version_2() {
    let case = labels(&mut ChaCha8Rng::seed_from_u64(2));
    let [old, new] = [CertificateVersion::V1, CertificateVersion::V2].map(|version| {
        let options =
            Options::default().with_effort(Effort::Fast).with_certificate_version(version);
        let selection = select_with(&case.problem(), options).unwrap();
        [selection.upper_bound(), case.confirm(&selection).bound]
    });
    assert_eq!(new, [old[0]; 2]);
    assert!(new[1] < 0.97 * old[1], "{new:?} against {old:?}");
}
