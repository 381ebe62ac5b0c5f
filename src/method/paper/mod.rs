//! The paper's methods: one quadratic program, with different groups and penalties.
//!
//! `minimise |Xw − y|² + λ1 |Zw|² + λ2 Σ (Zw)_g / n_g`, over weights that sum to one.

mod baseline;
mod cluster;
mod ridge;
mod sector;
mod tune;

pub use baseline::BaselineSettings;
pub use cluster::ClusterSettings;
pub use ridge::RidgeSettings;
pub use sector::SectorSettings;

use super::kind::Holding;
use super::penalty::{Spacing, values_to_try};
use super::{Axes, Context, Fit, Grid, Grouping, Held, Memory, Method, Point, Workspace, unsolved};
use crate::finding::Result;
use crate::linalg::{Matrix, submatrix};
use crate::market::{Groups, Window};
use crate::qp::{Problem, Solver, Waypoint, support, without_dust};
use tune::Tune;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Penalties {
    /// Spreads weight over the groups.
    pub lambda1: f64,
    /// Starves the small groups.
    pub lambda2: f64,
}

impl Penalties {
    fn at(point: &Point) -> Self {
        Self { lambda1: point["lambda1"], lambda2: point["lambda2"] }
    }

    /// The paper's problem.
    pub fn problem<'a>(self, gram: &'a Matrix, groups: &'a Groups) -> Problem<'a> {
        Problem::new(gram).with_diversity(self.lambda1, groups).with_sparsity(self.lambda2, groups)
    }
}

struct Paper {
    grouping: Grouping,
    /// A grid's winner takes their place.
    penalties: Penalties,
    grid: Option<Grid>,
}

impl Paper {
    /// A method with fixed penalties, or with a grid if it is to be tuned. `spacing` is that of λ1. The steps
    /// of λ2 are always even, since its path relies on that.
    fn penalised(
        grouping: Grouping,
        [lambda1, lambda2]: [Option<f64>; 2],
        tune: Option<&Tune>,
        spacing: Spacing,
        context: &Context,
    ) -> Result<Holding> {
        let grid_of = |tune: &Tune| {
            let axes = Axes::from([
                values_to_try("lambda1", lambda1, tune.lambda1, spacing)?,
                values_to_try("lambda2", lambda2, tune.lambda2, Spacing::Even)?,
            ]);
            Grid::new(axes, tune.every, tune.score, context)
        };
        let penalties =
            Penalties { lambda1: lambda1.unwrap_or(0.0), lambda2: lambda2.unwrap_or(0.0) };
        Ok(Self { grouping, penalties, grid: tune.map(grid_of).transpose()? }.into())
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
        let penalties = memory.tuned.as_ref().map_or(self.penalties, Penalties::at);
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

    /// A row of the grid has even steps of λ2, so it is one path.
    fn fit_grid(
        &self,
        grid: &Grid,
        window: &Window,
        _: &Held,
        workspace: &mut Workspace,
        solver: &mut Solver,
        take: &mut dyn FnMut(Waypoint),
    ) -> Result<()> {
        let groups = workspace.groups(window, &self.grouping)?;
        let (gram, mut guess) = (workspace.gram(window), vec![]);
        let row = &grid.axes["lambda2"];
        for &lambda1 in &grid.axes["lambda1"] {
            let problem_at =
                |step: usize| Penalties { lambda1, lambda2: row[step] }.problem(gram, &groups);
            let path = solver.follow_path(&problem_at, row.len() - 1, &guess);
            let path = path.ok_or_else(|| unsolved(window))?;
            guess = support(&without_dust(path[0].weights.clone()));
            for Waypoint { weights, steps } in path {
                take(Waypoint { weights: without_dust(weights), steps });
            }
        }
        Ok(())
    }
}

/// The optimal weights of all the window's assets, when only `assets` may have any.
fn solve_among(
    assets: &[usize],
    gram: &Matrix,
    groups: &Groups,
    penalties: Penalties,
    held: &Held,
    solver: &mut Solver,
) -> Option<Vec<f64>> {
    if assets.len() == gram.nrows() {
        let problem = penalties.problem(gram, groups);
        return solver.solve(&problem, &support(&held.weights)).map(without_dust);
    }
    let (own_gram, own_groups) = (submatrix(gram, assets), groups.among(assets));
    let guess: Vec<usize> = (0..assets.len()).filter(|&k| held.weights[assets[k]] > 0.0).collect();
    let own = solver.solve(&penalties.problem(&own_gram, &own_groups), &guess)?;
    let mut weights = vec![0.0; gram.nrows()];
    for (&asset, weight) in assets.iter().zip(without_dust(own)) {
        weights[asset] = weight;
    }
    Some(weights)
}
