//! One stock may be in an account's positions, its lots and its history. It is counted once, and gets the best
//! lots that any of them gives.

use super::Stocks;
use super::history::{Event, Replay};
use super::holdings::{Holding, Holdings, RESIDUE};
use super::line::{Security, Skip, Source};
use super::statement::Statement;
use crate::account::tax::{Lot, Position, Sale, TaxRules};
use crate::finding::{Diagnostic, Findings, Remedy, warning};
use crate::input::identity::Currency;
use crate::linalg::sorted_by;
use crate::market::whole_currency;
use crate::text::brief;
use std::collections::BTreeMap;
use std::mem::take;

/// Brokers round parts of a share to four places.
const ROUNDING: f64 = 1e-3;

/// Leaves the lines that count, and gives each stock's lots and sales. `tax` is `None` if nobody relies on those.
pub fn reconcile(
    holdings: &mut Holdings,
    statement: &mut Statement,
    stocks: &Stocks,
    tax: Option<&TaxRules>,
    findings: &mut Findings,
) -> BTreeMap<usize, Position> {
    let has_positions =
        holdings.0.iter().any(|holding| matches!(holding.entry.content.source, Source::Positions));
    let mut by_stock = BTreeMap::<(Option<usize>, String), Vec<usize>>::new();
    for (place, holding) in holdings.0.iter().enumerate() {
        let id = holding.found.stock();
        by_stock
            .entry((id, if id.is_some() { String::new() } else { holding.label() }))
            .or_default()
            .push(place);
    }
    let (mut counts, mut positions) = (vec![false; holdings.0.len()], BTreeMap::new());
    for ((id, _), places) in by_stock {
        let lines = Lines::of(&holdings.0, &places, has_positions);
        lines.counted.iter().for_each(|&(place, _)| counts[place] = true);
        if let Some(id) = id {
            lines.check(stocks.name(id), findings);
            positions.insert(id, lines.position(id, stocks, tax, findings));
        }
    }
    for (holding, counts) in take(&mut holdings.0).into_iter().zip(counts) {
        match holding.entry.content.source {
            _ if counts => holdings.0.push(holding),
            Source::History(_) => statement.skipped.push(holding.entry.skipped(Skip::InHistory)),
            _ => statement.skipped.push(holding.entry.skipped(Skip::Lot)),
        }
    }
    positions
}

/// The lines of one stock.
struct Lines<'a> {
    /// Those whose shares are summed, each with its place.
    counted: Vec<(usize, &'a Security)>,
    /// Lots of shares that are counted already.
    repeated: Vec<&'a Security>,
    /// A list of lots comes before one of transactions.
    histories: Vec<(&'a Security, Replay<'a>)>,
    /// No other table says how many shares are held.
    rests_on_history: bool,
}

impl<'a> Lines<'a> {
    /// A history counts only in an account with no table of positions.
    fn of(holdings: &'a [Holding], places: &[usize], has_positions: bool) -> Self {
        let all = || places.iter().map(|&place| (place, &holdings[place].entry.content));
        let lacks_lots =
            all().any(|(_, line)| matches!(line.source, Source::Positions) && line.lots.is_empty());
        let mut lines =
            Self { counted: vec![], repeated: vec![], histories: vec![], rests_on_history: false };
        let mut longest = None;
        for (place, line) in all() {
            match &line.source {
                Source::History(events) => {
                    lines.histories.push((line, Replay(events)));
                    if line.size
                        > longest.map_or(Some(RESIDUE), |(_, other): (_, &Security)| other.size)
                    {
                        longest = Some((place, line));
                    }
                }
                Source::Lots if lacks_lots => lines.repeated.push(line),
                _ => lines.counted.push((place, line)),
            }
        }
        lines.histories =
            sorted_by(&lines.histories, |(_, replay)| f64::from(!replay.is_of_lots()));
        lines.rests_on_history = lines.counted.is_empty() && !has_positions;
        if lines.rests_on_history {
            lines.counted.extend(longest);
        }
        lines
    }

    fn held(&self) -> f64 {
        self.counted.iter().filter_map(|(_, line)| line.size).sum()
    }

    /// Warns of whatever puts the number of shares in doubt.
    fn check(&self, name: &str, findings: &mut Findings) {
        let in_lots: f64 = self.repeated.iter().filter_map(|line| line.size).sum();
        if !self.repeated.is_empty() && (in_lots - self.held()).abs() > ROUNDING {
            let counts = format!("{} against {}", brief(self.held(), 4), brief(in_lots, 4));
            findings.add_event(lots_differ(), name, &counts);
        }
        let mut by_file = BTreeMap::<usize, f64>::new();
        for (_, line) in &self.counted {
            *by_file.entry(line.file).or_default() += line.size.unwrap_or(0.0);
        }
        let sizes: Vec<f64> = by_file.into_values().collect();
        if sizes.windows(2).any(|pair| pair[0] == pair[1]) {
            findings.add_about(counted_twice(), name);
        }
    }

    fn position(
        &self,
        id: usize,
        stocks: &Stocks,
        tax: Option<&TaxRules>,
        findings: &mut Findings,
    ) -> Position {
        let (held, name) = (self.held(), stocks.name(id));
        let lots_of = |line: &Security| {
            let lots = if line.lots.is_empty() { vec![line.purchase] } else { line.lots.clone() };
            stocks.in_account(id, Position { lots, sales: vec![] }, line.cost_currency).lots
        };
        let own = self
            .counted
            .iter()
            .filter(|_| !self.rests_on_history)
            .flat_map(|(_, line)| lots_of(line));
        let mut offers: Vec<Vec<Lot>> =
            vec![own.collect(), self.repeated.iter().flat_map(|line| lots_of(line)).collect()];

        let mut sales: Vec<Sale> = vec![];
        let gives_shares = self.rests_on_history || self.counted.is_empty();
        for &(line, replay) in &self.histories {
            let mut name_it = |event: &Event| {
                if tax.is_some() || gives_shares {
                    findings.add_event(action_not_understood(), name, &event.place);
                }
            };
            let replayed = replay.position(held, tax.unwrap_or(&TaxRules::UNTAXED), &mut name_it);
            let mut replayed = stocks.in_account(id, replayed, line.cost_currency);
            if self.rests_on_history && replay.least_opening() > ROUNDING {
                findings.add_about(history_incomplete(), name);
            }
            replayed.sales.retain(|sale| sales.iter().all(|known| known.day != sale.day));
            sales.extend(replayed.sales);
            offers.push(replayed.lots);
        }
        let fitted = offers.into_iter().map(|lots| fitted_to(lots, held));
        let best =
            fitted.reduce(
                |best, next| {
                    if knowledge(&next) > knowledge(&best) + ROUNDING { next } else { best }
                },
            );
        Position {
            lots: best.unwrap_or_default(),
            sales: sorted_by(&sales, |sale| sale.day.into()),
        }
    }
}

/// Lots that add up to the holding, oldest first. Shares that they lack are of unknown cost. If they are too many,
/// nothing says which were sold, so all are.
fn fitted_to(lots: Vec<Lot>, held: f64) -> Vec<Lot> {
    let mut lots = sorted_by(&lots, |lot| lot.bought.map_or(f64::MIN, f64::from));
    let lacking = held - lots.iter().map(|lot| lot.quantity).sum::<f64>();
    match lots.iter_mut().find(|lot| lot.quantity > 2.0 * ROUNDING) {
        _ if lacking < -ROUNDING => lots = vec![Lot::new(None, held, None)],
        Some(lot) if lacking <= ROUNDING => {
            lot.quantity += if lacking.abs() > 1e-10 { lacking } else { 0.0 }
        }
        _ => lots.insert(0, Lot::new(None, lacking, None)),
    }
    lots.retain(|lot| lot.quantity > 1e-9);
    lots
}

/// A cost counts for much more than a date.
fn knowledge(lots: &[Lot]) -> f64 {
    let known = |lot: &Lot| 1e3 * f64::from(lot.cost.is_some()) + f64::from(lot.bought.is_some());
    lots.iter().map(|lot| lot.quantity * known(lot)).sum()
}

impl Stocks<'_> {
    /// The same costs in the unit of the prices. One in another currency is unknown, since it needs the rate of its day.
    fn in_account(&self, id: usize, mut position: Position, stated: Option<Currency>) -> Position {
        let unit = self.market.assets[id].unit.as_deref();
        let of_prices =
            self.market.money.currency.as_deref().or(unit).map(|unit| whole_currency(unit).0);
        let own = stated.or(unit).map(|unit| whole_currency(unit).0);
        let is_usable = !self.are_in_amounts
            && own.zip(of_prices).is_none_or(|(own, of_prices)| own == of_prices);
        // Brokers write a London stock's cost in pence or in pounds.
        let scales: &[f64] = if unit.is_some_and(|unit| whole_currency(unit).1 < 1.0) {
            &[1.0, 100.0, 0.01]
        } else {
            &[1.0]
        };
        let scaled = |amount: f64| {
            let distance = |scale: &f64| libm::log(amount * scale / self.price(id)).abs();
            amount * sorted_by(scales, distance)[0]
        };
        for lot in
            position.lots.iter_mut().chain(position.sales.iter_mut().map(|sale| &mut sale.lot))
        {
            lot.cost =
                lot.cost.filter(|cost| is_usable && (1e-12..1e15).contains(cost)).map(scaled);
        }
        position.sales.iter_mut().for_each(|sale| sale.proceeds = scaled(sale.proceeds));
        position
    }
}

fn lots_differ() -> Diagnostic {
    warning("lots_differ").listing(
        "The positions and the lots give different numbers of shares, and the positions count",
    )
}

fn counted_twice() -> Diagnostic {
    warning("counted_twice")
        .listing("Two files hold as many shares of these stocks, and both are counted")
        .offering([Remedy::other("leave one out if they are of the same account")])
}

fn action_not_understood() -> Diagnostic {
    warning("action_not_understood")
        .listing("These rows move shares, but are neither trades nor splits. Shares that they add have no known cost")
        .offering([Remedy::other("add your broker's open lots")])
}

fn history_incomplete() -> Diagnostic {
    warning("history_incomplete")
        .listing(
            "The history sells more of these stocks than it buys, so older holdings may be missing",
        )
        .offering([Remedy::other("add your positions, or the whole history")])
}
