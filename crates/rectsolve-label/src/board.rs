//! A labeling that is being worked on: adding labels where there is room, and moving them to
//! better positions. Neither loses weight.

use crate::candidates::Candidates;
use crate::{Dropped, Label};
use rectsolve_geom::rank::RankRect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use std::collections::VecDeque;

/// A rectangle of rank space, where parts, padding and touching are already accounted for.
pub(crate) type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

pub(crate) fn envelope(rect: &RankRect) -> AABB<[f64; 2]> {
    AABB::from_corners([rect.x1, rect.y1].map(f64::from), [rect.x2, rect.y2].map(f64::from))
}

pub(crate) struct Board<'a> {
    candidates: &'a Candidates<'a>,
    ranks: &'a [RankRect],
    /// Each place's candidate, if it is labeled.
    chosen: Vec<Option<usize>>,
    /// The labeled places, each by the hull of its candidates, so that a move changes nothing
    /// here. Their labels are disjoint, so a query finds few, however crowded the points are.
    labeled: RTree<Entry>,
    /// The places that have candidates: required ones first, then by falling weight.
    order: Vec<usize>,
}

impl<'a> Board<'a> {
    /// Starts from candidates that do not conflict.
    pub(crate) fn new(candidates: &'a Candidates<'a>, start: &[usize]) -> Self {
        let places = candidates.places;
        let mut order =
            Vec::from_iter((0..places.len()).filter(|&place| !candidates.of(place).is_empty()));
        order.sort_by(|&a, &b| {
            let (a, b) = (&places[a], &places[b]);
            b.required.cmp(&a.required).then(b.weight.total_cmp(&a.weight))
        });
        let (ranks, chosen) = (candidates.footprints.ranks(), vec![None; places.len()]);
        let mut board = Self { candidates, ranks, chosen, labeled: RTree::new(), order };
        for &candidate in start {
            board.chosen[candidates.owners[candidate]] = Some(candidate);
        }
        let entries = start.iter().map(|&candidate| board.entry(candidates.owners[candidate]));
        board.labeled = RTree::bulk_load(entries.collect());
        board
    }

    pub(crate) fn chosen(&self) -> &[Option<usize>] {
        &self.chosen
    }

    /// The chosen candidates, ascending.
    pub(crate) fn candidates(&self) -> Vec<usize> {
        self.chosen.iter().flatten().copied().collect()
    }

    /// Takes `candidate` if nothing is in its way, which includes another label of its place.
    pub(crate) fn offer(&mut self, candidate: usize) -> bool {
        let place = self.candidates.owners[candidate];
        let free = self.chosen[place].is_none() && self.blockers(candidate).next().is_none();
        if free {
            self.chosen[place] = Some(candidate);
            self.labeled.insert(self.entry(place));
        }
        free
    }

    /// Gives each of the `wanted` places in turn its best free position. Returns those that gained one.
    pub(crate) fn fill(&mut self, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut gained = self.order.clone();
        gained.retain(|&place| {
            wanted(place) && self.candidates.of(place).any(|candidate| self.offer(candidate))
        });
        gained
    }

    /// Ends with no label that has a better position free, and no room for another label.
    pub(crate) fn settle(&mut self) {
        self.fill(|_| true);
        let mut restless = self.order.clone();
        while self.move_labels(restless) {
            restless = self.fill(|_| true);
        }
    }

    /// Every move lowers the total cost, so there are O(n) of them. Returns whether there was one.
    fn move_labels(&mut self, restless: Vec<usize>) -> bool {
        let mut queued = vec![false; self.chosen.len()];
        restless.iter().for_each(|&place| queued[place] = true);
        let (mut queue, mut any) = (VecDeque::from(restless), false);
        while let Some(place) = queue.pop_front() {
            queued[place] = false;
            for moved in self.improve(place).into_iter().flatten() {
                any = true;
                for entry in self.labeled.locate_in_envelope_intersecting(self.reach(moved)) {
                    if !std::mem::replace(&mut queued[entry.data], true) {
                        queue.push_back(entry.data);
                    }
                }
            }
        }
        any
    }

    /// Moves the label of `place` to a better position that is free, or whose one occupant can
    /// step aside for less than is gained. Returns the places that moved.
    fn improve(&mut self, place: usize) -> [Option<usize>; 2] {
        let Some(current) = self.chosen[place] else { return [None, None] };
        let candidates = self.candidates;
        for better in candidates.of(place).start..current {
            let blockers: Vec<usize> = self.blockers(better).take(2).collect();
            self.chosen[place] = Some(better);
            match blockers[..] {
                [] => return [Some(place), None],
                [blocker] => {
                    let budget = candidates.cost(blocker) + candidates.cost(current)
                        - candidates.cost(better);
                    let neighbor = candidates.owners[blocker];
                    let mut asides = candidates
                        .of(neighbor)
                        .take_while(|&aside| candidates.cost(aside) < budget);
                    if let Some(aside) = asides.find(|&aside| self.blockers(aside).next().is_none())
                    {
                        self.chosen[neighbor] = Some(aside);
                        return [Some(place), Some(neighbor)];
                    }
                }
                _ => {}
            }
            self.chosen[place] = Some(current);
        }
        [None, None]
    }

    /// The label of `place`, or the reason that it has none. Call it once the place was filled.
    pub(crate) fn outcome(&self, place: usize) -> Result<Label, Dropped> {
        let candidates = self.candidates;
        if let Some(candidate) = self.chosen[place] {
            return Ok(candidates.labels[candidate]);
        }
        Err(candidates.hopeless(place).unwrap_or_else(|| {
            let weight = |candidate: usize| candidates.place(candidate).weight;
            let heaviest = self
                .blockers(candidates.of(place).start)
                .max_by(|&a, &b| weight(a).total_cmp(&weight(b)).then(b.cmp(&a)))
                .expect("filling takes any position that nothing blocks");
            Dropped::Blocked { by: candidates.owners[heaviest] }
        }))
    }

    /// The chosen candidates of other places that conflict with `candidate`.
    fn blockers(&self, candidate: usize) -> impl Iterator<Item = usize> {
        let (rect, place) = (&self.ranks[candidate], self.candidates.owners[candidate]);
        self.labeled
            .locate_in_envelope_intersecting(envelope(rect))
            .filter(move |entry| entry.data != place)
            .filter_map(|entry| self.chosen[entry.data])
            .filter(|&other| self.ranks[other].meets(rect))
    }

    fn reach(&self, place: usize) -> AABB<[f64; 2]> {
        use rstar::Envelope;
        let envelopes = self.ranks[self.candidates.of(place)].iter().map(envelope);
        envelopes.fold(AABB::new_empty(), |hull, next| hull.merged(&next))
    }

    fn entry(&self, place: usize) -> Entry {
        Entry::new(self.reach(place).into(), place)
    }
}
