//! Proposition 6: the decomposition of Kierstead and Trotter, by witnessing cliques.

use super::boxes::{Boxes, gather};
use super::degenerate::{Palettes, first_fit};
use rectsolve_geom::Rect;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Run, Stop};

/// Colors a family that has only vertical intersections: `rects` as given, and `boxes` in ranks.
///
/// First fit gives each set S_i at most three colors, and one if it is independent.
pub(super) fn color(rects: &[Rect], boxes: &Boxes, run: &Run) -> Result<Vec<u32>, Stop> {
    let mut set_of = vec![None; rects.len()];
    let mut sets: Vec<Vec<u32>> = Vec::new();
    let mut sides = Vec::new();
    for id in outermost_first(rects) {
        // The neighbors that are already placed are V(R).
        sides.clear();
        boxes.for_each_neighbor(id, |other, rect| {
            if let Some(set) = set_of[other as usize] {
                sides.extend([(rect.x1, set, true), (rect.x2, set, false)]);
            }
        });
        sides.sort_unstable();
        let set = sets_witnessed(&sides);
        set_of[id as usize] = Some(set);
        sets.resize(sets.len().max(set + 1), Vec::new());
        sets[set].push(id);
    }
    let mut palettes = Palettes::new(rects.len());
    for ids in &sets {
        let set = Boxes::new(gather(&boxes.rects, ids));
        palettes.add(ids, &first_fit(&set, 0..ids.len() as u32, run)?);
    }
    Ok(palettes.colors)
}

/// An order in which V(R) comes before R. Among equal heights a container comes first, as if it
/// were slightly taller, so every containment stays one.
fn outermost_first(rects: &[Rect]) -> Vec<u32> {
    let key = |id: u32| {
        let Rect { x1, y1, x2, y2 } = rects[id as usize];
        [y1, -y2, x1, -x2]
    };
    let mut order: Vec<u32> = (0..rects.len() as u32).collect();
    order.stable_sort_by(|&a, &b| key(a).partial_cmp(&key(b)).expect("coordinates are finite"));
    order
}

/// The greatest i such that one clique has a member in each of the first i sets. `sides` are the
/// sorted (x, set, is a left side) of V(R), whose cliques are just those of its x-intervals.
fn sets_witnessed(sides: &[(u32, usize, bool)]) -> usize {
    let mut on_line = vec![0_u32; sides.len() / 2 + 1];
    // `present` counts the sets before `best` that are on the line.
    let (mut best, mut present) = (0, 0);
    for &(_, set, opens) in sides {
        let Some(count) = on_line.get_mut(set) else { continue };
        if opens {
            present += usize::from(*count == 0 && set < best);
            *count += 1;
        } else {
            *count -= 1;
            present -= usize::from(*count == 0 && set < best);
        }
        while present == best && on_line[best] > 0 {
            (best, present) = (best + 1, present + 1);
        }
    }
    best
}
