//! The paper's methods: one quadratic program, with different groups and penalties.
//!
//! `minimise |Xw − y|² + λ1 |Zw|² + λ2 Σ (Zw)_g / n_g`, over weights that sum to one.

mod baseline;
mod cluster;
mod grid;
mod penalty;
mod ridge;
mod sector;

pub use baseline::BaselineSettings;
pub use cluster::ClusterSettings;
pub use grid::{Every, Grid, Score};
pub use ridge::RidgeSettings;
pub use sector::SectorSettings;

use super::{Context, Fit, Grouping, Held, Memory, Method, Workspace, unsolved};
use crate::fault::Result;
use crate::linalg::{Matrix, submatrix};
use crate::market::{Groups, Window};
use crate::qp::{Problem, Solver, support, without_dust};
use grid::Tune;
use penalty::Penalty;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Penalties {
    /// Spreads weight over the groups.
    pub lambda1: f64,
    /// Starves the small groups.
    pub lambda2: f64,
}

struct Paper {
    grouping: Grouping,
    /// A grid's winner takes their place.
    penalties: Penalties,
    grid: Option<Grid>,
}

impl Paper {
    /// A method with fixed penalties, or with a grid if it is to be tuned. No `lambda2` means zero.
    fn penalised(
        grouping: Grouping,
        lambda1: Penalty,
        lambda2: Option<Penalty>,
        tune: &mut Option<Tune>,
        context: &Context,
    ) -> Result<Rc<dyn Method>> {
        let mut paper = Self { grouping, penalties: Penalties::default(), grid: None };
        if let Some(tune) = tune {
            paper.grid = Some(tune.resolve(lambda1, lambda2, context)?);
        } else {
            paper.penalties.lambda1 = lambda1.fixed()?;
            paper.penalties.lambda2 = lambda2.map_or(Ok(0.0), Penalty::fixed)?;
        }
        Ok(Rc::new(paper))
    }
}

impl Method for Paper {
    fn fit(
        &self,
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Fit> {
        let penalties = memory.tuned.unwrap_or(self.penalties);
        // The Gram matrix is rolled first, while another thread may still be finding the clusters.
        workspace.gram(window);
        let groups = workspace.groups(window, &self.grouping)?;
        let gram = workspace.gram(window);
        let solver = &mut memory.solver;
        let mut best_of = |assets: &[usize]| {
            let weights = solve_among(assets, gram, &groups, penalties, held, solver)?;
            held.around_paused(weights)
        };
        // Paused holdings take part, so that no other stock is bought in their stead.
        let quoted = window.quoted();
        let weights =
            best_of(&[quoted.as_slice(), &held.paused].concat()).or_else(|| best_of(&quoted));
        Ok(Fit {
            weights: weights.ok_or_else(|| unsolved(window))?,
            groups: (self.grouping != Grouping::Singletons).then_some(groups),
            penalties: Some(penalties),
            ..Fit::default()
        })
    }

    fn grouping(&self) -> Grouping {
        self.grouping
    }

    fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }
}

/// The optimal weights of all the window's assets, when only `assets` may have any.
fn solve_among(
    assets: &[usize],
    gram: &Matrix,
    groups: &Groups,
    Penalties { lambda1, lambda2 }: Penalties,
    held: &Held,
    solver: &mut Solver,
) -> Option<Vec<f64>> {
    if assets.len() == gram.nrows() {
        let problem = Problem::new(gram, groups, lambda1, lambda2);
        return solver.solve(&problem, &support(&held.weights)).map(without_dust);
    }
    let (own_gram, own_groups) = (submatrix(gram, assets), groups.among(assets));
    let guess: Vec<usize> = (0..assets.len()).filter(|&k| held.weights[assets[k]] > 0.0).collect();
    let own = solver.solve(&Problem::new(&own_gram, &own_groups, lambda1, lambda2), &guess)?;
    let mut weights = vec![0.0; gram.nrows()];
    for (&asset, weight) in assets.iter().zip(without_dust(own)) {
        weights[asset] = weight;
    }
    Some(weights)
}
