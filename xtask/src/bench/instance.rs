//! The files through which the workers get an instance.
//!
//! The files are bare arrays in the machine's byte order, so that no parser's time or memory is
//! charged to a solver.

use super::solver::{Job, Solver};
use super::source::Source;
use crate::families::Instance;
use anyhow::{Context, Result, bail};
use bytemuck::Pod;
use rectsolve_check::{ColoringCertificate, Problem, SelectionCertificate};
use rectsolve_check::{check_coloring, check_selection};
use rectsolve_color::{ColoringProblem, check_coloring_problem};
use rectsolve_geom::rank::{Graph, for_each_maximal_clique};
use rectsolve_geom::{Family, FamilyBuilder};
use rectsolve_io::{Columns, Document, ReadOptions};
use std::collections::BTreeMap;
use std::path::Path;
use std::{cell::OnceCell, fs, ops::ControlFlow};
use tempfile::TempDir;

/// The most edges, or members of cliques, that a peer is given. More take it gigabytes.
const MAX_MODEL_SIZE: usize = 50_000_000;
/// In the file of groups, a rectangle that is in none.
const NO_GROUP: u32 = u32::MAX;

/// What a selection needs besides the rectangles.
pub(super) struct Demands {
    weights: Vec<f64>,
    /// Empty if there are none.
    groups: Vec<Option<u32>>,
}

impl Demands {
    pub(super) fn problem<'a>(&'a self, family: &'a Family) -> Result<Problem<'a>> {
        let problem = Problem::new(family, &self.weights)?;
        Ok(if self.groups.is_empty() { problem } else { problem.with_groups(&self.groups)? })
    }

    /// The members of each group, ascending.
    fn members(&self) -> Vec<Vec<u32>> {
        let mut members = BTreeMap::<u32, Vec<u32>>::new();
        for (group, index) in self.groups.iter().zip(0..) {
            group.iter().for_each(|&group| members.entry(group).or_default().push(index));
        }
        members.into_values().collect()
    }
}

/// What the harness needs of an instance.
pub(super) trait Stage {
    fn suits(&self, job: Job, solver: Solver) -> bool;
    fn len(&self) -> usize;
    /// Where the workers find it.
    fn folder(&self) -> &Path;
    /// Writes what `peer` reads. `false` if that is too large.
    fn write_model_for(&self, peer: Solver) -> Result<bool>;
    /// The value of a worker's answer, if the checker accepts it.
    fn value_of(&self, job: Job, answer: &[u32]) -> Result<f64>;
}

/// A family, with a temporary folder that holds it for the workers.
pub(super) struct Staged {
    family: Family,
    demands: Demands,
    folder: TempDir,
    /// Once tried, whether the file was small enough to write.
    has_edges: OnceCell<bool>,
    has_cliques: OnceCell<bool>,
}

impl Staged {
    pub(super) fn new(source: &Source) -> Result<Self> {
        let (Instance { rects, weights, groups }, parts) = match source {
            Source::Seeded { shape, count, seed } => (shape.generate(*count, *seed), None),
            Source::Scenario { .. } => bail!("{source} is no family"),
            Source::Path(path) => {
                let document = Document::read(fs::File::open(path)?, &ReadOptions::default())?;
                let mut columns = Columns::default();
                columns.group = document.has_column("group").then(|| "group".to_owned());
                let items = document.boxes(&columns)?;
                let groups =
                    items.groups.iter().flatten().map(|it| it.unwrap_or(NO_GROUP)).collect();
                (Instance { rects: items.shapes, weights: items.weights, groups }, items.parts)
            }
        };
        let folder = TempDir::new()?;
        let sides: Vec<[f64; 4]> = rects.iter().map(|r| [r.x1, r.y1, r.x2, r.y2]).collect();
        write_array(&folder.path().join("rects"), &sides)?;
        write_array(&folder.path().join("weights"), &weights)?;
        write_array(&folder.path().join("groups"), &groups)?;
        write_array(&folder.path().join("parts"), parts.as_deref().unwrap_or_default())?;
        let (builder, demands) = read_boxes(folder.path())?;
        let family = builder.build()?;
        demands.problem(&family)?;
        Ok(Self {
            family,
            demands,
            folder,
            has_edges: OnceCell::new(),
            has_cliques: OnceCell::new(),
        })
    }

    /// The two ends of each edge: of the overlaps in `graph`, and then of the groups.
    fn edges(&self, graph: &Graph) -> Option<Vec<u32>> {
        let groups = self.demands.members();
        let in_groups: usize = groups.iter().map(|members| members.len().pow(2) / 2).sum();
        if graph.edge_count() + in_groups > MAX_MODEL_SIZE {
            return None;
        }
        let overlaps = |a: u32| graph.neighbors(a).iter().map(move |&b| [a, b]);
        let mates = groups
            .iter()
            .flat_map(|all| all.iter().flat_map(|&a| all.iter().map(move |&b| [a, b])));
        let edges = (0..graph.len() as u32)
            .flat_map(overlaps)
            .chain(mates.filter(|&[a, b]| !graph.adjacent(a, b)));
        Some(edges.filter(|[a, b]| a < b).flatten().collect())
    }

    /// The size and then the members of each group, and of each maximal clique of the overlaps.
    fn cliques(&self, graph: &Graph) -> Option<Vec<u32>> {
        let with_size = |members: Vec<u32>| std::iter::once(members.len() as u32).chain(members);
        let mut words = Vec::from_iter(self.demands.members().into_iter().flat_map(with_size));
        let listing = for_each_maximal_clique(self.family.ranks(), graph, |members| {
            words.push(members.len() as u32);
            words.extend(members);
            if words.len() > MAX_MODEL_SIZE {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        listing.is_continue().then_some(words)
    }
}

impl Stage for Staged {
    /// Neither coloring nor the paper's algorithm takes groups.
    fn suits(&self, job: Job, solver: Solver) -> bool {
        let is_on_boxes = matches!(job, Job::Select | Job::Color | Job::KeepOrder);
        is_on_boxes
            && (self.demands.groups.is_empty() || (job == Job::Select && solver != Solver::Paper))
    }

    fn len(&self) -> usize {
        self.family.len()
    }

    fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Its edges or its cliques.
    fn write_model_for(&self, peer: Solver) -> Result<bool> {
        let wants_cliques = matches!(peer, Solver::CpSat | Solver::Highs);
        let (file, tried) =
            if wants_cliques { ("cliques", &self.has_cliques) } else { ("edges", &self.has_edges) };
        if let Some(&written) = tried.get() {
            return Ok(written);
        }
        let graph = Graph::of_rects(self.family.ranks(), MAX_MODEL_SIZE);
        let words =
            graph.and_then(
                |graph| if wants_cliques { self.cliques(&graph) } else { self.edges(&graph) },
            );
        if let Some(words) = &words {
            write_array(&self.folder().join(file), words)?;
        }
        Ok(*tried.get_or_init(|| words.is_some()))
    }

    fn value_of(&self, job: Job, answer: &[u32]) -> Result<f64> {
        let family = &self.family;
        let bounds = match job {
            Job::Select => {
                let chosen: Vec<usize> = answer.iter().map(|&index| index as usize).collect();
                let no_claim = SelectionCertificate::new(family, Vec::new(), f64::INFINITY);
                check_selection(&self.demands.problem(family)?, &chosen, &no_claim)?
            }
            Job::Color => {
                check_coloring(family, answer, &ColoringCertificate::new(family, Vec::new()))?
            }
            Job::Layers | Job::Plan | Job::Label => {
                bail!("a family alone is no problem for that job")
            }
            Job::KeepOrder => {
                let problem = ColoringProblem::builder(family).with_keep_order(true).build()?;
                let no_claim = ColoringCertificate::new(family, Vec::new());
                check_coloring_problem(&problem, answer, &no_claim)?
            }
        };
        Ok(bounds.value)
    }
}

/// The rectangles and the rest that [`Staged::new`] left in `folder`.
pub(super) fn read_boxes(folder: &Path) -> Result<(FamilyBuilder, Demands)> {
    let builder = Family::builder(read_array::<[f64; 4]>(&folder.join("rects"))?);
    let parts = read_array::<u32>(&folder.join("parts"))?;
    let builder = if parts.is_empty() { builder } else { builder.with_parts(parts) };
    let groups = read_array::<u32>(&folder.join("groups"))?;
    let groups = groups.into_iter().map(|group| (group != NO_GROUP).then_some(group)).collect();
    Ok((builder, Demands { weights: read_array(&folder.join("weights"))?, groups }))
}

fn write_array<T: Pod>(path: &Path, items: &[T]) -> Result<()> {
    fs::write(path, bytemuck::cast_slice(items))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn read_array<T: Pod>(path: &Path) -> Result<Vec<T>> {
    Ok(fs::read(path)?.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::source::expand_folders;

    #[test]
    fn groups_reach_the_peers_and_the_checker() -> Result<()> {
        let folder = TempDir::new()?;
        let path = folder.path().join("grouped.csv");
        fs::write(&path, "x1,y1,x2,y2,group\n0,0,1,1,a\n1,0,2,1,a\n5,0,6,1,a\n8,0,9,1,\n")?;
        let staged = Staged::new(&Source::Path(path))?;
        assert!(staged.write_model_for(Solver::Chils)? && staged.write_model_for(Solver::CpSat)?);
        assert_eq!(read_array::<u32>(&staged.folder().join("edges"))?, [0, 1, 0, 2, 1, 2]);
        assert_eq!(read_array::<u32>(&staged.folder().join("cliques"))?[..4], [3, 0, 1, 2]);
        assert_eq!(staged.value_of(Job::Select, &[0, 3])?, 2.0);
        assert!(staged.value_of(Job::Select, &[0, 2]).is_err());
        assert!(
            !staged.suits(Job::Color, Solver::Auto) && !staged.suits(Job::Select, Solver::Paper)
        );
        Ok(())
    }

    #[test]
    fn peers_get_the_graph_and_their_answers_are_checked() -> Result<()> {
        let folder = TempDir::new()?;
        fs::write(folder.path().join("README.md"), "not an instance")?;
        fs::write(
            folder.path().join("path.csv"),
            "x1,y1,x2,y2,weight\n0,0,1,1,2\n1,0,2,1,3\n2,0,3,1,4\n",
        )?;
        let sources = expand_folders(&[Source::Path(folder.path().into())])?;
        assert_eq!(sources.iter().map(Source::name).collect::<Vec<_>>(), ["path"]);

        let staged = Staged::new(&sources[0])?;
        assert!(staged.write_model_for(Solver::Chils)? && staged.write_model_for(Solver::Highs)?);
        assert_eq!(read_array::<u32>(&staged.folder().join("edges"))?, [0, 1, 1, 2]);
        let mut cliques = read_array::<[u32; 3]>(&staged.folder().join("cliques"))?;
        cliques.iter_mut().for_each(|clique| clique[1..].sort_unstable());
        assert_eq!(cliques, [[2, 0, 1], [2, 1, 2]]);

        assert_eq!(staged.value_of(Job::Select, &[0, 2])?, 6.0);
        assert_eq!(staged.value_of(Job::Color, &[0, 1, 0])?, 2.0);
        assert!(staged.value_of(Job::Select, &[0, 1]).is_err());
        assert!(staged.value_of(Job::Color, &[0, 1, 1]).is_err());
        assert_eq!(staged.value_of(Job::KeepOrder, &[0, 1, 2])?, 3.0);
        assert!(staged.value_of(Job::KeepOrder, &[0, 1, 0]).is_err());
        Ok(())
    }
}
