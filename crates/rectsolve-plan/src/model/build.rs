//! From a problem to the models of its independent components. O(n log n).

use super::{Item, Lane, Mode, Model, Space};
use rectsolve_check::plan::{Area, Footprint, Goal, Money, Problem, floor_to};

/// The urgency of a required item that is as large as any.
const FULL_URGENCY: f64 = 4096.0;

/// The models of `items`, such that no window or item is in two. An item that could never be
/// worth placing is in none. For [`Goal::Fit`], each is required once and nothing has a value.
pub(crate) fn components(problem: &Problem, items: &[usize], goal: Goal) -> Vec<Model> {
    let spec = problem.spec();
    let mut modes = Vec::new();
    items.iter().for_each(|&item| add_modes(problem, item, goal, &mut modes));
    let spaces = assign_spaces(problem, &mut modes);

    let copies = |it: &[Mode]| if goal == Goal::Fit { 1 } else { spec.items[it[0].item].copies };
    let most: usize = modes.chunk_by(|a, b| a.item == b.item).map(|it| copies(it) as usize).sum();
    let at_most = spec.at_most.filter(|&limit| limit < most);
    let mut leaders: Vec<usize> = (0..spaces).collect();
    for pair in modes.windows(2).filter(|pair| at_most.is_some() || pair[0].item == pair[1].item) {
        let [a, b] = [0, 1].map(|at| leader(&mut leaders, pair[at].space));
        leaders[a.max(b)] = a.min(b);
    }
    let mut groups = vec![Vec::new(); spaces];
    modes.into_iter().for_each(|mode| groups[leader(&mut leaders, mode.space)].push(mode));
    groups.retain(|modes| !modes.is_empty());
    groups.into_iter().map(|modes| model(problem, modes, goal, at_most)).collect()
}

/// The root of a set in a union-find forest.
pub(crate) fn leader(leaders: &mut [usize], mut space: usize) -> usize {
    while leaders[space] != space {
        leaders[space] = leaders[leaders[space]];
        space = leaders[space];
    }
    space
}

/// Until [`model`] renumbers them, a mode has the problem's own item and tier.
fn add_modes(problem: &Problem, item: usize, goal: Goal, modes: &mut Vec<Mode>) {
    let (spec, begin) = (problem.spec(), modes.len());
    let mode = |row: usize| {
        let Footprint { corners, reach, width, height } = problem.footprint(row).ok()?;
        let (gain, rate, level) = match goal {
            Goal::Value => {
                (problem.gain(row, corners.x1), problem.rate(row), spec.rows[row].tier as usize)
            }
            Goal::Fit => (0, 0, 0),
        };
        let (space, lanes, layer, stays) = (0, 0..0, spec.rows[row].pin, false);
        Some(Mode {
            row,
            item,
            space,
            corners,
            reach,
            width,
            height,
            lanes,
            layer,
            gain,
            rate,
            level,
            stays,
        })
    };
    modes.extend(problem.rows_of(item).iter().filter_map(|&row| mode(row)));
    if goal == Goal::Fit {
        return;
    }
    modes.extend(problem.stays_of(item).filter_map(|(at, row)| {
        let (it, free) = (spec.earlier[at], mode(row)?);
        let (corners, layer) = (Area::new(it.x, it.y, it.x, it.y), it.layer.or(free.layer));
        let gain = free.gain_at(it.x) + problem.move_cost(at);
        Some(Mode { corners, layer, gain, stays: true, ..free })
    }));
    if !spec.items[item].required {
        let mut paying = modes.split_off(begin);
        paying.retain(|mode| mode.pays_at(mode.corners.x1));
        for mode in paying.iter_mut().filter(|mode| !mode.pays_at(mode.corners.x2)) {
            let last = mode.corners.x1 + ((mode.gain - 1) / mode.rate) as i64;
            mode.corners.x2 = floor_to(last, spec.step.unwrap_or(1));
        }
        modes.append(&mut paying);
    }
}

fn part_of(problem: &Problem, mode: &Mode) -> Option<u32> {
    let has_area = problem.footprint(mode.row).is_ok_and(|it| !it.is_empty());
    has_area.then(|| problem.spec().rows[mode.row].part)
}

/// Numbers the spaces in order of part and x, and returns how many there are.
fn assign_spaces(problem: &Problem, modes: &mut [Mode]) -> usize {
    let key = |(at, mode): (usize, &Mode)| (part_of(problem, mode), mode.corners.x1, at);
    let mut order: Vec<_> = modes.iter().enumerate().map(key).collect();
    order.sort_unstable();
    let (mut spaces, mut end) = (0, (None, i64::MIN));
    for (part, start, at) in order {
        let mode = &mut modes[at];
        if part.is_none() {
            // With a lane for each copy, any size will do.
            let (size, Area { x1, y1, .. }) = (problem.spec().step.unwrap_or(1), mode.corners);
            (mode.corners, mode.reach, mode.width, mode.height) =
                (Area::new(x1, y1, x1, y1), size, size, 1);
        }
        spaces += usize::from(part.is_none() || end <= (part, start));
        end = end.max((part, mode.span().x2));
        mode.space = spaces - 1;
    }
    spaces
}

/// Replaces each of the modes' `field`s by its rank, and returns the different ones in order.
fn renumber(modes: &mut [Mode], field: impl Fn(&mut Mode) -> &mut usize) -> Vec<usize> {
    let mut values: Vec<usize> = modes.iter_mut().map(|mode| *field(mode)).collect();
    values.sort_unstable();
    values.dedup();
    for value in modes.iter_mut().map(field) {
        *value = values.partition_point(|it| it < value);
    }
    values
}

fn model(problem: &Problem, mut modes: Vec<Mode>, goal: Goal, at_most: Option<usize>) -> Model {
    let spec = problem.spec();
    let sources = renumber(&mut modes, |mode| &mut mode.item);
    let tiers = renumber(&mut modes, |mode| &mut mode.level).len();
    modes.iter_mut().for_each(|mode| mode.level += 1);
    let mut members = vec![Vec::new(); renumber(&mut modes, |mode| &mut mode.space).len()];
    modes.iter().enumerate().for_each(|(at, mode)| members[mode.space].push(at));

    let (largest, mut end) = (modes.iter().map(Mode::size).fold(0.0, f64::max), 0);
    let item = |(own, source): (&[Mode], usize)| {
        let (it, least) = (spec.items[source], own.iter().map(Mode::size).fold(largest, f64::min));
        let is_required = it.required || goal == Goal::Fit;
        let urgency =
            if is_required { (FULL_URGENCY * (0.1 + 0.9 * least / largest)) as Money } else { 0 };
        let repeats = own.iter().any(|mode| mode.pays_at(mode.corners.x1));
        end += own.len();
        Item {
            source,
            modes: end - own.len()..end,
            copies: if repeats { it.copies } else { 1 },
            urgency,
        }
    };
    let items = modes.chunk_by(|a, b| a.item == b.item).zip(sources).map(item).collect();

    let (step, at_most) = (spec.step.unwrap_or(1), at_most.unwrap_or(usize::MAX));
    let (spaces, lanes) = (Vec::new(), Vec::new());
    let mut model = Model { modes, items, spaces, lanes, step, at_most, tiers, is_flat: true };
    members.iter().for_each(|members| add_space(problem, &mut model, members));
    if model.is_flat {
        model.spaces.iter_mut().for_each(merge_obstacles);
    }
    model
}

fn add_space(problem: &Problem, model: &mut Model, members: &[usize]) {
    let modes = || members.iter().map(|&at| &model.modes[at]);
    let first = &model.modes[members[0]];
    let (part, hull) =
        (part_of(problem, first), modes().map(Mode::span).fold(first.span(), Area::hull));
    let mut obstacles = part.map_or_else(Vec::new, |part| problem.obstacles_in(part, &hull));
    obstacles.sort_unstable();

    // Flat if all hold one line along x wherever they are, and every obstacle stops all or none.
    let shared = |(low, high): (i64, i64), it: &Mode| {
        (low.max(it.corners.y2), high.min(it.corners.y1 + it.height))
    };
    let (low, high) = modes().fold((i64::MIN, i64::MAX), shared);
    let is_flat = low < high && obstacles.iter().all(|it| it.y1 < high && low < it.y2);

    let layers = match part {
        Some(part) => layers_needed(model, members, problem.spec().layers[part as usize]),
        None => vec![0; if first.stays { 1 } else { model.items[first.item].copies as usize }],
    };
    let (space, begin) = (model.spaces.len(), model.lanes.len());
    model.lanes.extend(layers.iter().map(|&layer| Lane {
        space,
        layer,
        room: hull,
        fixed: Vec::new(),
    }));
    let lanes = begin..model.lanes.len();
    for &at in members {
        let tied = model.modes[at].layer.filter(|_| part.is_some());
        let lane = tied.map(|layer| begin + layers.partition_point(|&it| it < layer));
        model.modes[at].lanes = lane.map_or(lanes.clone(), |lane| lane..lane + 1);
    }
    model.is_flat &= is_flat;
    model.spaces.push(Space { part, hull, line: is_flat.then_some(low), lanes, obstacles });
}

/// The layers that modes are tied to, and as many others as the rest could ever fill at one x.
fn layers_needed(model: &Model, members: &[usize], count: u32) -> Vec<u32> {
    let modes = || members.iter().map(|&at| &model.modes[at]);
    let mut layers: Vec<u32> = modes().filter_map(|mode| mode.layer).collect();
    layers.sort_unstable();
    layers.dedup();
    let mut events = Vec::new();
    for mode in modes().filter(|mode| mode.layer.is_none()) {
        let copies = i64::from(model.items[mode.item].copies);
        events.extend([(mode.corners.x1, copies), (mode.span().x2, -copies)]);
    }
    events.sort_unstable();
    let deepen = |(depth, most): (i64, i64), &(_, change): &(i64, i64)| {
        (depth + change, most.max(depth + change))
    };
    let depth = (events.iter().fold((0, 0), deepen).1 as usize).min(model.at_most.max(1));
    let others: Vec<u32> =
        (0..count).filter(|it| layers.binary_search(it).is_err()).take(depth).collect();
    layers.extend(others);
    layers.sort_unstable();
    layers
}

fn merge_obstacles(space: &mut Space) {
    space.obstacles.iter_mut().for_each(|it| (it.y1, it.y2) = (space.hull.y1, space.hull.y2));
    space.obstacles.dedup_by(|next, merged| {
        let joins = next.x1 <= merged.x2;
        if joins {
            merged.x2 = merged.x2.max(next.x2);
        }
        joins
    });
}
