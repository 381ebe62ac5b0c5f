//! Similarity: the paper's diversity term for any matrix, with our scaling and centring.
//!
//! `minimise wᵀGw + λ (w − b)ᵀA(w − b)`, over weights that sum to one, perhaps on at most k stocks.

mod objective;
mod search;
mod settings;

pub use objective::{Objective, centre};
pub use search::best_stocks;
pub use settings::SimilaritySettings;

use super::estimate::gram_of_weights;
use super::rows::{Rows, Series};
use super::{Estimate, Fit, Grid, Grouping, Held, Memory, Method, Workspace, unsolved};
use crate::account::Caps;
use crate::finding::Result;
use crate::linalg::{Matrix, descending};
use crate::market::Window;
use crate::market::own_table::Content;
use crate::qp::{Similarity, support};
use std::collections::HashMap;

/// Where `A` comes from.
#[derive(Clone, Copy)]
enum Source {
    Affinity,
    Groups(Grouping),
    /// The user's matrix at this place among the market's tables.
    Given(usize),
}

struct AnySimilarity {
    source: Source,
    sharpness: f64,
    lambda: f64,
    is_centred: bool,
    max_holdings: Option<usize>,
    /// In rows, for the choice of stocks.
    half_life: f64,
    grid: Option<Grid>,
}

impl Method for AnySimilarity {
    fn fit(
        &self,
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Fit> {
        let tuned = |key: &str, fixed: f64| memory.tuned.as_ref().map_or(fixed, |point| point[key]);
        let (lambda, sharpness) =
            (tuned("lambda", self.lambda), tuned("sharpness", self.sharpness));
        let groups = workspace.groups(window, &self.grouping())?;
        let matrix = match self.source {
            Source::Affinity => Some(workspace.affinity(window, sharpness)),
            Source::Given(table) => Some(given_matrix(window, table)),
            Source::Groups(_) => None,
        };
        let similarity = matrix.as_ref().map_or(Similarity::Groups(&groups), Similarity::Dense);

        let limit = self.max_holdings.map(|most| most.saturating_sub(held.paused.len()));
        let stocks = match limit.filter(|&limit| limit < window.quoted().len()) {
            Some(limit) => {
                self.choose(limit, (lambda, similarity), window, held, workspace, memory)?
            }
            None => window.quoted(),
        };
        let gram = workspace.gram(window);
        let centre =
            self.is_centred.then(|| remembered_centre(gram, window, memory)).transpose()?;
        let objective = Objective::new(gram, lambda, similarity, centre.as_deref());
        let weights = match stocks.is_empty() {
            true => Some(held.rescaled()),
            false => objective.best_on(&stocks, &held.weights, &mut memory.solver),
        };
        Ok(Fit {
            weights: weights
                .and_then(|weights| held.around_paused(weights))
                .ok_or_else(|| unsolved(window))?,
            groups: (self.grouping() != Grouping::Singletons).then(|| groups.clone()),
            index_weights: centre,
            ..Fit::default()
        })
    }

    fn grouping(&self) -> Grouping {
        if let Source::Groups(grouping) = self.source { grouping } else { Grouping::Singletons }
    }

    fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    fn caps(&self) -> Caps {
        Caps { holdings: self.max_holdings, turnover: None }
    }
}

impl AnySimilarity {
    /// The stocks to hold. They are held for the index of today and not of the window's middle, so
    /// they are chosen by the same objective with recent rows counting more, around today's weights.
    fn choose(
        &self,
        limit: usize,
        (lambda, similarity): (f64, Similarity),
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Vec<usize>> {
        let today =
            self.is_centred.then(|| Estimate::new(window, self.half_life, workspace, memory));
        let today = today.transpose()?.map(|estimate| estimate.weights);
        let rows = Rows { series: Series::Simple, half_life: Some(self.half_life) };
        let recent = gram_of_weights(window, rows, workspace.gram_of(window, rows));
        let candidates = window.quoted();
        let form = Objective::new(&recent, lambda, similarity, today.as_deref()).form(&candidates);

        let weights: Vec<f64> = candidates.iter().map(|&asset| held.weights[asset]).collect();
        let mut start = descending(&weights);
        start.truncate(support(&weights).len().min(limit));
        Ok(best_stocks(&form, limit, &start).into_iter().map(|place| candidates[place]).collect())
    }
}

/// The centre, solved from the stocks that the last one had.
fn remembered_centre(gram: &Matrix, window: &Window, memory: &mut Memory) -> Result<Vec<f64>> {
    let guess: Vec<usize> =
        memory.warm.centre.iter().filter_map(|&id| window.place_of(id)).collect();
    let weights = centre(gram, &guess, &mut memory.solver).ok_or_else(|| unsolved(window))?;
    memory.warm.centre = support(&weights).into_iter().map(|asset| window.ids()[asset]).collect();
    Ok(weights)
}

/// The user's matrix for the window's stocks. One that it lacks is like itself alone.
fn given_matrix(window: &Window, table: usize) -> Matrix {
    let assets = window.assets();
    let Content::Matrix { names, entries } = window.own_table(table) else {
        return Matrix::identity(assets, assets);
    };
    let places: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    let places: Vec<_> = (0..assets).map(|asset| places.get(window.name(asset))).collect();
    Matrix::from_fn(assets, assets, |i, j| match places[i].zip(places[j]) {
        Some((row, column)) => entries[column * names.len() + row],
        None => f64::from(i == j),
    })
}
