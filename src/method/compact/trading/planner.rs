//! The share counts for an account, and the check that they leave nothing worth trading.

use super::candidate::Candidate;
use super::objective::Objective;
use super::{cash, search};
use crate::method::compact::RiskModel;
use crate::method::compact::selection::Portfolio;
use crate::method::compact::stages::{Selection, Stages};

/// The most times that a draft is planned again.
const ROUNDS: usize = 24;

pub(in crate::method::compact) struct Planner<'a> {
    pub stages: &'a Stages<'a>,
    pub risk_model: &'a RiskModel,
}

impl<'a> Planner<'a> {
    pub(super) fn objective(&self, selection: &'a Selection) -> Objective<'a> {
        Objective::new(self.stages.compact, self.stages.window, self.risk_model, selection)
    }

    pub(super) fn plan<'o>(&self, objective: &'o Objective, ideal: &Portfolio) -> Candidate<'o> {
        self.settled(Candidate::of(objective, checked_search(objective, ideal)))
    }

    /// The search is local, so from the account after a draft it may find trades that it missed.
    /// Those join the draft, where they cost less than they would in a second list.
    fn settled<'o>(&self, mut draft: Candidate<'o>) -> Candidate<'o> {
        for _ in 0..ROUNDS {
            let Some(counts) = self.second_list(&draft) else { break };
            let Some(merged) = merge(&draft, counts) else { break };
            // The fees that it saves may pay for one more round lot.
            draft = cash::topped_up(merged);
        }
        draft
    }

    /// The counts that the account would trade to once it has followed a draft, if it would trade.
    fn second_list(&self, draft: &Candidate) -> Option<Vec<f64>> {
        if !draft.has_trades() {
            return None;
        }
        let held = draft.held_after();
        let selection = self.stages.select(&held).ok()?;
        let counts = checked_search(&self.objective(&selection), &selection.ideal);
        (counts != draft.counts).then_some(counts)
    }
}

/// The best counts that the search finds, without leaning on cash.
fn checked_search(objective: &Objective, ideal: &Portfolio) -> Vec<f64> {
    let found = search::best_candidate(objective, ideal).counts;
    cash::invested(objective, ideal, cash::not_raised(objective, ideal, found))
}

/// One list that goes straight to `counts`. `None` if that breaks a limit that the draft keeps, as
/// two lists' turnover may.
fn merge<'o>(draft: &Candidate<'o>, counts: Vec<f64>) -> Option<Candidate<'o>> {
    let is_no_worse = |merged: &Candidate| merged.keeps_limits_as_well_as(draft);
    let merged = Candidate::of(draft.objective, counts);
    if is_no_worse(&merged) {
        return Some(merged);
    }
    // One list pays fewer fees than two, which moves every weight a little.
    Some(search::resized(merged)).filter(is_no_worse)
}
