//! An account's several files as one statement.

use super::history;
use super::line::Source;
use super::statement::Statement;
use crate::finding::{Findings, Result};
use std::mem::take;

/// Takes the securities and the totals. Each statement keeps its cash, which it may state more than once.
pub fn joined(
    statements: &mut [Statement],
    is_taxed: bool,
    findings: &mut Findings,
) -> Result<Statement> {
    let mut whole = Statement::default();
    let has_positions = |statement: &Statement| {
        statement.securities.iter().any(|entry| matches!(entry.content.source, Source::Positions))
    };
    let any_has_positions = statements.iter().any(has_positions);
    // The sum of the files' totals is the account's only if each file that counts has one, and no other.
    let mut are_totals_whole = true;
    let (mut histories, is_alone) = (vec![], statements.len() == 1);
    for (file, statement) in statements.iter_mut().enumerate() {
        let is_relied_on = is_taxed || !any_has_positions && statement.securities.is_empty();
        if let Some(flaw) = statement.flaw_in_history.take().filter(|_| is_relied_on) {
            return Err(flaw);
        }
        for guess in take(&mut statement.guesses).into_iter().filter(|_| is_taxed) {
            findings.add_about(guess, &statement.file);
        }
        let has_total = statement.totals.iter().any(|totals| !totals.is_empty());
        are_totals_whole &= has_total && has_positions(statement) == any_has_positions;
        whole.totals.append(&mut statement.totals);
        statement.securities.iter_mut().for_each(|entry| entry.content.file = file);
        whole.securities.append(&mut statement.securities);
        histories.push(take(&mut statement.events));
    }
    if !is_alone && !are_totals_whole {
        whole.totals.clear();
    }
    whole.securities.extend(history::securities(histories)?);
    Ok(whole)
}
