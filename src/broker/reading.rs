//! What became of every line of a file of positions, with the totals that let a person check it.

use super::Stocks;
use super::cash::{self, Purse};
use super::holdings::{Holding, Holdings};
use super::line::{Money, Skip};
use super::statement::{Entry, Statement};
use crate::finding::{Diagnostic, Findings, warning};
use crate::input::identity::{Currency, Match};
use crate::linalg::sorted_by;
use crate::text::{count, grouped};
use serde::Serialize;

/// How far the lines may be from the file's total, as a share of it.
const TOTAL_TOLERANCE: f64 = 0.01;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AccountReading {
    /// All of it in one line.
    pub summary: String,
    stocks: Vec<LineRead>,
    cash: Vec<LineRead>,
    left_alone: Vec<LineRead>,
    skipped: Vec<LineRead>,
    /// Of the lines whose worth is known.
    total: f64,
    /// What the file itself gives as its total.
    file_total: Option<f64>,
}

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct LineRead {
    /// In the file, from 1.
    row: usize,
    name: String,
    description: Option<String>,
    quantity: Option<f64>,
    /// By the file if it says, or else at the last prices. Never in another currency.
    worth: Option<f64>,
    /// The stock that it is.
    stock: Option<String>,
    /// Why it is left alone or skipped.
    reason: Option<String>,
    /// What a match by hand names it by, if it can be matched and its ticker did not settle that.
    key: Option<String>,
}

impl LineRead {
    fn of<T>(entry: &Entry<T>) -> Self {
        Self { row: entry.row, name: entry.name.clone(), ..Self::default() }
    }

    fn of_skipped(entry: &Entry<Skip>) -> Self {
        Self { reason: Some(entry.content.in_words().into()), ..Self::of(entry) }
    }

    fn of_holding(holding: &Holding, currency: Option<Currency>, stocks: &Stocks) -> Self {
        let (security, id) = (&holding.entry.content, holding.found.stock());
        let brokers_price = security.price.filter(|_| security.identity.kind.may_be_priced());
        let own_price = brokers_price.and_then(|amount| {
            counted(Money { amount, currency: security.identity.currency }, currency, stocks)
        });
        let price = id.map(|id| stocks.price(id)).or(own_price);
        let is_settled = id.is_some() && stocks.directory.find(&security.identity.ticker) == id;
        Self {
            name: if id.is_some() { security.identity.ticker.clone() } else { holding.label() },
            description: Some(security.description.clone()).filter(|text| !text.is_empty()),
            quantity: security.size,
            worth: security
                .value
                .and_then(|value| counted(value, currency, stocks))
                .or(security.size.zip(price).map(|(size, price)| size * price)),
            stock: id.map(|id| stocks.name(id).into()),
            reason: why_left_alone(holding, stocks),
            key: (holding.may_be_matched() && (holding.is_by_hand || !is_settled))
                .then(|| holding.key()),
            ..Self::of(&holding.entry)
        }
    }
}

impl AccountReading {
    pub(super) fn of(
        statement: &Statement,
        holdings: &Holdings,
        purse: &Purse,
        stocks: &Stocks,
    ) -> Self {
        let securities =
            holdings.0.iter().map(|holding| LineRead::of_holding(holding, purse.currency, stocks));
        let (matched, mut left_alone): (Vec<_>, Vec<_>) =
            securities.partition(|line| line.stock.is_some());
        left_alone.extend(purse.foreign.iter().map(|line| LineRead {
            name: cash::label(line),
            quantity: Some(line.content.amount),
            reason: Some("Another currency".into()),
            ..LineRead::of(line)
        }));
        let cash: Vec<LineRead> = purse
            .spendable
            .iter()
            .map(|line| LineRead { worth: Some(line.content.amount), ..LineRead::of(line) })
            .collect();
        let skipped: Vec<&Entry<Skip>> = statement.skipped.iter().collect();
        let skipped =
            sorted_by(&skipped, |line| line.row as f64).into_iter().map(LineRead::of_skipped);

        let total = worth(&matched) + worth(&cash) + worth(&left_alone);
        let mut reading = Self {
            summary: String::new(),
            stocks: matched,
            cash,
            left_alone,
            skipped: skipped.collect(),
            total,
            file_total: file_total(statement, purse.currency, stocks, total),
        };
        reading.summary = reading.in_words();
        reading
    }

    /// By worth. A security of unknown worth counts as a typical line.
    pub fn share_left_alone(&self) -> f64 {
        let securities = || self.stocks.iter().chain(&self.left_alone);
        let known: Vec<f64> = securities().filter_map(|line| line.worth).map(f64::abs).collect();
        let typical = if known.is_empty() {
            1.0 + worth(&self.cash).abs()
        } else {
            crate::linalg::mean(&known)
        };
        let size = |line: &LineRead| {
            line.worth.map_or(if line.key.is_some() { typical } else { 0.0 }, f64::abs)
        };
        let whole: f64 = securities().chain(&self.cash).map(size).sum();
        self.left_alone.iter().map(size).sum::<f64>() / whole.max(f64::MIN_POSITIVE)
    }

    /// A line that was lost or misread shows here. Some files leave their cash out of the total.
    pub fn check_total(&self, findings: &mut Findings) {
        let Some(own) = self.file_total else { return };
        let is_complete = self.left_alone.iter().all(|line| line.worth.is_some());
        let agrees = |total: f64| (total - own).abs() <= TOTAL_TOLERANCE * own.abs();
        if is_complete && !agrees(self.total) && !agrees(self.total - worth(&self.cash)) {
            findings.add(total_differs(self.total, own));
        }
    }

    fn in_words(&self) -> String {
        let mut words =
            format!("Stocks: {}. Cash: {}.", size(&self.stocks), grouped(worth(&self.cash), 2));
        if !self.left_alone.is_empty() {
            words += &format!(" Left alone: {}.", size(&self.left_alone));
        }
        if !self.skipped.is_empty() {
            words += &format!(" Skipped: {}.", count(self.skipped.len(), "line"));
        }
        words += &format!(" Total: {}", grouped(self.total, 2));
        match self.file_total {
            Some(own) => format!("{words}, against the file's {}.", grouped(own, 2)),
            None => words + ".",
        }
    }
}

/// "8,591.00 on 2 lines".
fn size(lines: &[LineRead]) -> String {
    let unknown = lines.iter().filter(|line| line.worth.is_none()).count();
    let known = format!("{} on {}", grouped(worth(lines), 2), count(lines.len() - unknown, "line"));
    match unknown {
        _ if lines.is_empty() => "none".into(),
        0 => known,
        _ if unknown == lines.len() => format!("{} of unknown worth", count(unknown, "line")),
        _ => format!("{known}, and {unknown} of unknown worth"),
    }
}

fn total_differs(read: f64, own: f64) -> Diagnostic {
    warning("total_differs").sentence(format!(
        "The lines that were read come to {}, but the file's own total is {}. Check what was read before you trade.",
        grouped(read, 2),
        grouped(own, 2)
    ))
}

fn worth(lines: &[LineRead]) -> f64 {
    lines.iter().filter_map(|line| line.worth).fold(0.0, |total, worth| total + worth)
}

/// An amount in the account's currency, unless that takes a rate that the files lack.
fn counted(money: Money, account: Option<Currency>, stocks: &Stocks) -> Option<f64> {
    let is_own = money.currency.zip(account).is_none_or(|(own, account)| own == account);
    if is_own { Some(money.amount) } else { stocks.converted(money) }
}

/// A file may total each section, each account, or all of them. The nearest to `read` is the whole.
fn file_total(
    statement: &Statement,
    currency: Option<Currency>,
    stocks: &Stocks,
    read: f64,
) -> Option<f64> {
    let amounts = |table: &Vec<Money>| {
        table.iter().filter_map(|&total| counted(total, currency, stocks)).collect::<Vec<f64>>()
    };
    let tables: Vec<Vec<f64>> = statement.totals.iter().map(amounts).collect();
    let last = *tables.iter().flatten().last()?;
    let of_accounts = tables.iter().filter_map(|table| table.last()).sum();
    let of_sections = tables.iter().flatten().sum();
    [last, of_accounts, of_sections]
        .into_iter()
        .min_by(|a, b| (a - read).abs().total_cmp(&(b - read).abs()))
}

fn why_left_alone(holding: &Holding, stocks: &Stocks) -> Option<String> {
    Some(match &holding.found {
        Match::Stock(_) => return None,
        _ if holding.is_by_hand => "Your choice".into(),
        _ if !holding.entry.content.identity.kind.may_be_priced() => "Not a stock".into(),
        Match::Unpriced => "No prices".into(),
        Match::Namesake(id) => format!("Seems not to be {}", stocks.name(*id)),
        Match::Contested(id) => format!("This line or another is {}", stocks.name(*id)),
        Match::Ambiguous(ids) => {
            let names: Vec<&str> = ids.iter().take(5).map(|&id| stocks.name(id)).collect();
            format!("Could be {}", names.join(" or "))
        }
    })
}
