//! Which jumps get a finding of their own: by their size, or by their effect on a result.

use super::Board;
use super::evidence::Evidence;
use super::jumps::Jump;
use super::suspect::{Suspect, more_suspects, not_held};
use crate::finding::{Excerpt, Finding, Findings, Line, Severity};
use crate::linalg::sorted_by;

/// Beyond these many warnings and notes, suspects share one finding.
const MOST_WARNINGS: usize = 40;
const MOST_NOTES: usize = 8;
/// So many suspects are weighed against a result, and so many get a chart.
const MOST_WEIGHED: usize = 2000;
const MOST_CHARTED: usize = 200;
/// More doubtful jumps than this show a market in which such moves are usual.
const FEW: usize = 2;
/// More than this show one in which crashes far outnumber any splits.
const MANY: usize = 20;
/// Rows of an excerpt on each side of a jump.
const AROUND: usize = 12;
/// Where such moves are usual, a doubt that moves no portfolio by this much is only a note.
const LEAST_EFFECT: f64 = 0.001;

/// The gravest first. Any that are too many to weigh become a finding at once.
pub(super) fn suspects(board: &Board, jumps: &[Jump], findings: &mut Findings) -> Vec<Suspect> {
    let doubtful = jumps.iter().filter(|jump| jump.is_doubtful).count();
    let are_usual = doubtful > FEW;
    let are_crashes_likelier = doubtful > MANY && 2 * doubtful > jumps.len();
    let is_index = |jump: &Jump| jump.series == board.stocks;
    // The index's touch every figure, so they come first.
    let gravity =
        |jump: &Jump| libm::log(jump.factor).abs() + if is_index(jump) { 1e3 } else { 0.0 };
    let mut suspects = vec![];
    for (rank, jump) in sorted_by(jumps, |jump| -gravity(jump)).iter().enumerate() {
        let (name, date) = (board.names[jump.series], board.calendar.label(jump.row));
        if rank >= MOST_WEIGHED {
            findings.add_event(more_suspects(Severity::Warning, true), name, &date);
            continue;
        }
        let is_vouched_for = jump.evidence == Some(Evidence::BothClosesJump);
        let could_be_chance = jump.is_in_turmoil
            && jump.evidence.is_none()
            && !jump.likely.is_certain()
            && !is_index(jump);
        suspects.push(Suspect {
            name: name.into(),
            is_index: is_index(jump),
            date,
            factor: jump.factor,
            likely: jump.likely,
            evidence: jump.evidence,
            is_probably_true: is_vouched_for
                || (are_usual && jump.is_doubtful)
                || (are_crashes_likelier && could_be_chance),
            are_usual,
            excerpt: (rank < MOST_CHARTED).then(|| excerpt(board, jump)),
        });
    }
    suspects
}

fn excerpt(board: &Board, jump: &Jump) -> Excerpt {
    let prices = &board.prices[jump.series];
    let rows = jump.row.saturating_sub(AROUND)..prices.len().min(jump.row + AROUND + 1);
    Excerpt {
        dates: rows.clone().map(|row| board.calendar.label(row)).collect(),
        lines: vec![Line::new(board.names[jump.series], &prices[rows])],
    }
}

/// A suspect, and the largest weight that a portfolio had in it at the time.
type Entry<'a> = (&'a Suspect, Option<f64>);

/// As findings, before there is a result.
pub fn listed(suspects: &[Suspect]) -> Vec<Finding> {
    let entries = suspects.iter().map(|suspect| (suspect, None));
    let (notes, warnings): (Vec<Entry>, Vec<Entry>) =
        entries.partition(|(suspect, _)| suspect.is_probably_true);
    in_words(&warnings, &notes).finish()
}

/// As findings about a result. `weight_in` gives the weight that a suspect had in it, if any.
pub fn weighed(suspects: &[Suspect], weight_in: &dyn Fn(&Suspect) -> Option<f64>) -> Vec<Finding> {
    let entries: Vec<Entry> = suspects.iter().map(|one| (one, weight_in(one))).collect();
    let effect = |&(suspect, weight): &Entry| weight.unwrap_or(0.0) * (suspect.factor - 1.0).abs();
    // A sure fault misleads the fits too, so it leads whether or not the stock was held.
    let gravity = |entry: &Entry| match entry.0 {
        suspect if suspect.is_index => f64::MAX,
        suspect if suspect.is_a_fault() => 1e9 + effect(entry),
        _ => effect(entry),
    };
    let (mut warnings, mut notes, mut unheld) = (vec![], vec![], vec![]);
    for entry @ (suspect, weight) in sorted_by(&entries, |entry| -gravity(entry)) {
        if suspect.is_index || suspect.is_a_fault() {
            warnings.push(entry);
        } else if weight.is_none() {
            unheld.push(suspect);
        } else if suspect.is_probably_true || (suspect.are_usual && effect(&entry) < LEAST_EFFECT) {
            notes.push(entry);
        } else {
            warnings.push(entry);
        }
    }
    let mut findings = in_words(&warnings, &notes);
    for suspect in unheld {
        findings.add_event(not_held(), &suspect.name, &suspect.date);
    }
    findings.finish()
}

fn in_words(warnings: &[Entry], notes: &[Entry]) -> Findings {
    let mut findings = Findings::default();
    for (entries, severity, most) in
        [(warnings, Severity::Warning, MOST_WARNINGS), (notes, Severity::Note, MOST_NOTES)]
    {
        let (first, rest) = entries.split_at(most.min(entries.len()));
        for (suspect, weight) in first {
            let finding = findings.add_each(suspect.diagnostic(severity, *weight), &suspect.name);
            finding.excerpt.clone_from(&suspect.excerpt);
        }
        let can_repair = rest.iter().any(|(suspect, _)| suspect.likely.is_certain());
        for (suspect, _) in rest {
            findings.add_event(more_suspects(severity, can_repair), &suspect.name, &suspect.date);
        }
    }
    findings
}
