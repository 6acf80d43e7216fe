//! The last step of Theorem 2: color the family of copies, and weigh its classes.
//!
//! Each connected component is colored by itself, so only the copies of a few components exist at
//! once. Their palettes may be matched in any way, and we match them by weight.

use rectsolve_color::paper::color_ranks;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{self, Lists, RankRect};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Run, Stop};

/// The `wanted` heaviest classes of a coloring of `counts[id]` copies of each rectangle, from the
/// heaviest down, each sorted.
pub(super) fn heaviest_classes(
    rects: &[RankRect],
    weights: &[f64],
    counts: &[u32],
    wanted: usize,
    run: &Run,
) -> Result<Vec<Vec<u32>>, Stop> {
    let support: Vec<u32> = (0..rects.len() as u32).filter(|&id| counts[id as usize] > 0).collect();
    let labels = rank::components(&gather(rects, &support));
    let components = Lists::by_label(&labels, labels.iter().max().map_or(0, |&l| l as usize + 1));
    let color_component = |label: usize| {
        let ids: Vec<u32> = components[label].iter().map(|&at| support[at as usize]).collect();
        if let [alone] = ids[..] {
            return Ok(vec![ids; wanted.min(counts[alone as usize] as usize)]);
        }
        let mut classes = color_copies(rects, counts, &ids, run)?;
        sort_by_weight(&mut classes, weights);
        classes.truncate(wanted);
        Ok(classes)
    };
    let colored: Vec<Vec<Vec<u32>>> = parallel::map(0..components.len(), color_component)
        .into_iter()
        .collect::<Result<_, Stop>>()?;
    let mut classes = vec![Vec::new(); colored.iter().map(Vec::len).max().unwrap_or(0)];
    for (place, class) in colored.into_iter().flat_map(|own| own.into_iter().enumerate()) {
        classes[place].extend(class);
    }
    classes.iter_mut().for_each(|class| class.sort_unstable());
    Ok(classes)
}

fn color_copies(
    rects: &[RankRect],
    counts: &[u32],
    ids: &[u32],
    run: &Run,
) -> Result<Vec<Vec<u32>>, Stop> {
    let counts = gather(counts, ids);
    let colors = color_ranks(&nested_copies(&rank::rerank(&gather(rects, ids)), &counts), run)?;
    let mut classes = vec![Vec::new(); colors.iter().max().map_or(0, |&last| last as usize + 1)];
    let originals = ids.iter().zip(counts).flat_map(|(&id, y)| std::iter::repeat_n(id, y as usize));
    originals.zip(colors).for_each(|(id, color)| classes[color as usize].push(id));
    Ok(classes)
}

/// The copies in general position, for `rects` whose sides are 0 to 2n − 1. Each side widens into
/// one rank a copy. Any order of those would do; nesting them lets step 1 of the coloring tell
/// them apart, which leaves little to the costlier step 2.
fn nested_copies(rects: &[RankRect], counts: &[u32]) -> Vec<RankRect> {
    let first_ranks = |sides: fn(&RankRect) -> [u32; 2]| {
        let mut ranks = vec![0; 2 * rects.len()];
        for (rect, &count) in rects.iter().zip(counts) {
            sides(rect).into_iter().for_each(|side| ranks[side as usize] = count);
        }
        let mut next = 0_i32;
        for rank in &mut ranks {
            let count = std::mem::replace(rank, next as u32);
            next = next.checked_add_unsigned(count).expect("a component has under 2^30 copies");
        }
        ranks
    };
    let (xs, ys) = (first_ranks(|rect| [rect.x1, rect.x2]), first_ranks(|rect| [rect.y1, rect.y2]));
    let mut copies = Vec::with_capacity(counts.iter().sum::<u32>() as usize);
    for (rect, &count) in rects.iter().zip(counts) {
        copies.extend((0..count).zip((0..count).rev()).map(|(inward, outward)| RankRect {
            x1: xs[rect.x1 as usize] + inward,
            y1: ys[rect.y1 as usize] + inward,
            x2: xs[rect.x2 as usize] + outward,
            y2: ys[rect.y2 as usize] + outward,
        }));
    }
    copies
}

fn sort_by_weight(classes: &mut [Vec<u32>], weights: &[f64]) {
    let unit = classes.iter().flatten().map(|&id| weights[id as usize]).fold(0.0, f64::max);
    classes.stable_sort_by_cached_key(|class| {
        let weight: f64 = class.iter().map(|&id| weights[id as usize] / unit).sum();
        // Floats that are not negative are ordered as their bits are.
        std::cmp::Reverse(weight.to_bits())
    });
}

fn gather<T: Copy>(items: &[T], ids: &[u32]) -> Vec<T> {
    ids.iter().map(|&id| items[id as usize]).collect()
}
