//! The paper's methods: one quadratic program, with different groups and penalties.

use super::{Fit, Grouping, Held, Workspace, unsolved};
use crate::fault::Result;
use crate::market::Window;
use crate::qp::{Problem, Solver, support, without_dust};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Penalties {
    /// Spreads weight over the groups.
    pub lambda1: f64,
    /// Starves the small groups.
    pub lambda2: f64,
}

pub fn fit(
    window: &Window,
    grouping: &Grouping,
    penalties: Penalties,
    held: &Held,
    workspace: &mut Workspace,
    solver: &mut Solver,
) -> Result<Fit> {
    let groups = workspace.groups(window, grouping)?;
    let gram = workspace.gram(window);
    let problem = Problem::new(gram, &groups, penalties.lambda1, penalties.lambda2);
    let weights =
        solver.solve(&problem, &support(&held.weights)).ok_or_else(|| unsolved(window))?;
    Ok(Fit {
        weights: without_dust(weights),
        kept: vec![],
        groups: (*grouping != Grouping::Singletons).then_some(groups),
        index_weights: None,
    })
}
