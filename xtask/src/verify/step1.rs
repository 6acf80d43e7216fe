//! The hierarchical decomposition: its definition, Proposition 7, and Lemmas 8 to 11.

use super::slow::{Scene, common, holds};
use super::snapshot::{Set, Snapshot};
use super::statement::{Evidence, Finding, require};
use rectsolve_geom::{Point, Rect};
use std::collections::BTreeMap;

fn has_collinear_sides(rects: &[Rect]) -> bool {
    let repeats = |sides: fn(&Rect) -> [f64; 2]| {
        let mut all: Vec<f64> = rects.iter().flat_map(sides).collect();
        all.sort_by(f64::total_cmp);
        all.windows(2).any(|pair| pair[0] == pair[1])
    };
    repeats(|rect| [rect.x1, rect.x2]) || repeats(|rect| [rect.y1, rect.y2])
}

pub(super) fn general_position(tree: &Snapshot, input: &Scene) -> Finding {
    require!(!has_collinear_sides(&tree.scene.rects), "two sides are still collinear");
    require!(tree.scene.neighbors == input.neighbors, "the intersection graph changed");
    Ok(Evidence::substantial_if(has_collinear_sides(&input.rects)))
}

/// Each level follows from the one above it, by the paper's rule.
pub(super) fn splitting_rule(tree: &Snapshot) -> Finding {
    let omega = tree.scene.clique_number();
    require!(1 << tree.k() == omega.next_power_of_two(), "k is {} for ω = {omega}", tree.k());
    for set in tree.sets() {
        for (&r, points) in &set.members {
            let (word, expected) = match set.word.len() {
                0 => (String::new(), first_witnesses(&tree.scene, r)),
                i => place_in_child(tree, &set.word[..i - 1], r)?,
            };
            require!(word == set.word, "{r} is in {}, but its word is {word}", set.name());
            require!(*points == expected, "{r} has the wrong witnesses in {}", set.name());
        }
        for (r, p, clique) in &set.cliques {
            let spanning = tree.scene.spanning(*r);
            let is_right = tree.scene.holding(&spanning, *p).eq(clique.iter().copied());
            require!(is_right, "{r} has the wrong witnessing clique at {p:?}");
        }
    }
    Ok(Evidence::substantial_if(tree.sets().any(|set| set.word.contains('1'))))
}

/// P_0(R), from left to right.
fn first_witnesses(scene: &Scene, r: usize) -> Vec<Point> {
    let rect = &scene.rects[r];
    let cutting = scene.spanning(r).into_iter().chain([r]).map(|id| scene.rects[id]);
    let on_top = cutting.flat_map(|other| [other.x1, other.x2]).map(|x| Point { x, y: rect.y2 });
    let mut points: Vec<Point> = on_top.filter(|&p| holds(rect, p)).collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    points
}

/// The child of `parent` that R belongs in, and its witnesses there.
fn place_in_child(tree: &Snapshot, parent: &str, r: usize) -> Result<(String, Vec<Point>), String> {
    let above = tree.set(parent).and_then(|set| set.members.get(&r));
    let above = above.ok_or_else(|| format!("{r} is missing from the node {parent:?}"))?;
    let spanning = tree.set(&format!("{parent}0")).map_or(Vec::new(), |set| tree.spanning(set, r));
    let threshold = 1 << (tree.k() - parent.len() - 1);
    let is_deep = |&p: &Point| tree.scene.holding(&spanning, p).count() >= threshold;
    let deep: Vec<Point> = above.iter().copied().filter(is_deep).collect();
    Ok(if deep.is_empty() {
        (format!("{parent}0"), above.clone())
    } else {
        (format!("{parent}1"), deep)
    })
}

pub(super) fn proposition7(tree: &Snapshot) -> Finding {
    let mut above: BTreeMap<usize, &Set> = BTreeMap::new();
    for (i, level) in tree.levels.iter().enumerate() {
        let mut here = BTreeMap::new();
        require!(level.is_sorted_by(|a, b| a.word < b.word), "level {i} repeats a word");
        for set in level {
            let is_word = set.word.len() == i && set.word.chars().all(|bit| "01".contains(bit));
            require!(is_word, "{:?} is not a word of level {i}", set.word);
            for (&r, points) in &set.members {
                require!(here.insert(r, set).is_none(), "{r} is in two sets of level {i}");
                require!(!points.is_empty(), "{r} has no witness in {}", set.name());
                let Some(parent) = above.get(&r) else { continue };
                require!(set.word.starts_with(&parent.word), "{r} left {}", parent.name());
                let earlier = &parent.members[&r];
                let is_subset = points.iter().all(|p| earlier.contains(p));
                require!(is_subset, "{r} gained a witness in {}", set.name());
                let may_lose = set.word.ends_with('1');
                require!(may_lose || points == earlier, "{r} lost a witness in {}", set.name());
            }
        }
        require!(here.keys().copied().eq(0..tree.scene.len()), "level {i} is not the whole family");
        above = here;
    }
    Ok(Evidence::substantial_if(tree.levels.iter().any(|level| level.len() > 1)))
}

pub(super) fn lemma8(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    for set in tree.sets() {
        for (&r, points) in &set.members {
            let spanning = tree.spanning(set, r);
            let deepest = points.iter().map(|&p| tree.scene.holding(&spanning, p).count()).max();
            let what = format!("depth of a witness of {r} in {}", set.name());
            evidence.at_most(deepest.unwrap_or(0), tree.unit(set) - 1, &what)?;
            evidence.substantial |= spanning.len() >= tree.unit(set);
        }
    }
    Ok(evidence)
}

pub(super) fn lemma9(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    let rects = &tree.scene.rects;
    for set in tree.sets() {
        // For each witness p′ of R′: what R′ shares with all of V(R′) that hold p′.
        let cores = |(&r, points): (&usize, &Vec<Point>)| {
            let spanning = tree.scene.spanning(r);
            let narrow = |core: Rect, id: usize| common(&core, &rects[id]);
            (
                r,
                points
                    .iter()
                    .map(|&p| tree.scene.holding(&spanning, p).fold(rects[r], narrow))
                    .collect(),
            )
        };
        let cores: BTreeMap<usize, Vec<Rect>> = set.members.iter().map(cores).collect();
        for (&r, points) in &set.members {
            for upright in tree.crossing(set, r) {
                for core in &cores[&upright] {
                    let is_hit = points.iter().any(|&p| holds(core, p));
                    require!(is_hit, "in {}, {r} lacks a witness of {upright}", set.name());
                    evidence.substantial |= *core != rects[upright];
                }
            }
        }
    }
    Ok(evidence)
}

pub(super) fn corollary10(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    for set in tree.sets() {
        for (&r, points) in &set.members {
            for upright in tree.crossing(set, r) {
                let is_hit = points.iter().any(|&p| holds(&tree.scene.rects[upright], p));
                require!(is_hit, "in {}, no witness of {r} lies in {upright}", set.name());
                // Until a word has a 1, the sides of the upright are themselves witnesses.
                evidence.substantial |= set.word.contains('1');
            }
        }
    }
    Ok(evidence)
}

pub(super) fn lemma11(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    let rects = &tree.scene.rects;
    for set in tree.sets() {
        for &r in set.members.keys() {
            // All of X(R) meet the top side of R, so a clique of them does, at a left side.
            let crossing = tree.crossing(set, r);
            let on_top = crossing.iter().map(|&id| Point { x: rects[id].x1, y: rects[r].y2 });
            let largest = on_top.map(|p| tree.scene.holding(&crossing, p).count()).max();
            let what = format!("clique in X({r}) ∩ {}", set.name());
            evidence.at_most(largest.unwrap_or(0), 2 * tree.unit(set), &what)?;
            evidence.substantial |= crossing.len() > 2 * tree.unit(set);
        }
    }
    Ok(evidence)
}
