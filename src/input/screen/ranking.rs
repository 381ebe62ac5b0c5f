//! Which jumps get a finding of their own, with the prices around them.

use super::Board;
use super::jumps::Jump;
use super::suspect::{Suspect, more_suspects};
use crate::finding::{Excerpt, Findings, Line, Severity};
use crate::linalg::sorted_by;

/// Beyond these many warnings and notes, suspects share one finding.
const MOST_WARNINGS: usize = 40;
const MOST_NOTES: usize = 8;
/// More doubtful jumps than this show a market in which such moves are usual.
const FEW: usize = 2;
/// Rows of an excerpt on each side of a jump.
const AROUND: usize = 12;

pub(super) fn report(board: &Board, jumps: &[Jump], findings: &mut Findings) {
    let are_usual = jumps.iter().filter(|jump| jump.is_doubtful).count() > FEW;
    let (notes, warnings): (Vec<Jump>, Vec<Jump>) =
        jumps.iter().partition(|jump| are_usual && jump.is_doubtful);
    list(board, &warnings, Severity::Warning, MOST_WARNINGS, findings);
    list(board, &notes, Severity::Note, MOST_NOTES, findings);
}

fn list(board: &Board, jumps: &[Jump], severity: Severity, most: usize, findings: &mut Findings) {
    let is_index = |jump: &Jump| jump.series == board.stocks;
    // The index's touch every figure, so they come first.
    let gravity =
        |jump: &Jump| libm::log(jump.factor).abs() + if is_index(jump) { 1e3 } else { 0.0 };
    let ranked = sorted_by(jumps, |jump| -gravity(jump));
    for jump in ranked.iter().take(most) {
        let (name, prices) = (board.names[jump.series], &board.prices[jump.series]);
        let rows = jump.row.saturating_sub(AROUND)..prices.len().min(jump.row + AROUND + 1);
        let suspect = Suspect {
            name: name.into(),
            is_index: is_index(jump),
            date: board.calendar.label(jump.row),
            factor: jump.factor,
            likely: jump.likely,
        };
        let excerpt = Excerpt {
            dates: rows.clone().map(|row| board.calendar.label(row)).collect(),
            lines: vec![Line::new(name, &prices[rows])],
        };
        findings.add_each(suspect.diagnostic(severity), name).excerpt = Some(excerpt);
    }

    let rest = ranked.get(most..).unwrap_or_default();
    let can_repair = rest.iter().any(|jump| jump.likely.is_certain());
    for jump in rest {
        let date = board.calendar.label(jump.row);
        findings.add_event(more_suspects(severity, can_repair), board.names[jump.series], &date);
    }
}
