//! Reads one row of a table of positions.

use super::Stocks;
use super::cells::{Cells, amount, has_numbers, statement_role};
use super::line::{KEPT_APART, Line, Money, Security, Skip, Source};
use super::purchase;
use super::table::Table;
use crate::account::tax::Lot;
use crate::finding::{Error, Result};
use crate::input::identity::{AssetKind, Currency, Identity, Match, currency};
use crate::sheet::Role;
use crate::sheet::names::without_decimal;
use crate::sheet::numbers::{is_missing, is_number};
use crate::sheet::vendors::brokers;
use crate::text::quoted;

/// An option's contract is for this many shares.
const CONTRACT: f64 = 100.0;

pub struct Row<'a> {
    pub table: &'a Table<'a>,
    pub cells: Cells<'a>,
    /// The list has no header, and so no footers either.
    pub is_typed: bool,
    pub stocks: &'a Stocks<'a>,
}

impl Row<'_> {
    pub fn read(&self) -> Result<Line> {
        if statement_role(self.cells.sheet, self.cells.row).is_some_and(|role| role != "Data") {
            return Ok(self.total());
        }
        let bought = self.cells.text(Role::Bought);
        if self.table.ticker.is_some() && (bought.is_empty() || brokers::TOTAL.has(bought)) {
            return Ok(self.total());
        }
        let (name, identity) = (self.name(), self.identity());
        let has_namesake = self.stocks.directory.identify(&identity) != Match::Unpriced;
        if self.security_type().starts_with(KEPT_APART) {
            self.security(identity)
        } else if self.is_cash(&identity, has_namesake) {
            self.cash(name).map(Line::Cash)
        } else if has_namesake {
            self.security(identity)
        } else if self.is_total(name) {
            Ok(self.total())
        } else if let Some(skip) = self.aside(name) {
            let lot = self
                .quantity()
                .filter(|&size| skip == Skip::Lot && size > 0.0)
                .map(|size| self.nested_lot(size));
            Ok(lot.filter(|lot| lot.bought.is_some()).map_or(Line::Skipped(skip), Line::Lot))
        } else {
            self.security(identity)
        }
    }

    pub fn name(&self) -> &str {
        // "NA" and "NULL" are missing to most, but a ticker must not vanish.
        let is_name = |label: &&str| {
            label.chars().any(char::is_alphanumeric) && !matches!(*label, "null" | "N/A" | "n/a")
        };
        let name = self.table.ticker.as_deref().or(self.labels().find(is_name)).unwrap_or("");
        // A list that Fewfolio exported has a mark before a name that looks like a formula.
        without_decimal(name.strip_prefix('\'').unwrap_or(name).trim_end_matches(':'))
    }

    fn identity(&self) -> Identity {
        let mut identity = Identity::of_row(self.cells.sheet, self.cells.row, self.cells.columns)
            .named(self.name());
        identity.currency = identity.currency.or(self.currency_in(self.cells.text(Role::Price)));
        if self.is_typed {
            // Another holding on the same line may have one.
            identity.isin = identity.isin.filter(|isin| *isin == identity.ticker);
        }
        if identity.kind == AssetKind::Unstated && self.has_value_per_share(CONTRACT) {
            identity.kind = AssetKind::Option;
        }
        identity
    }

    /// Whether the value is the quantity times the price, times this.
    fn has_value_per_share(&self, times: f64) -> bool {
        let [quantity, price, value] = [Role::Quantity, Role::Price, Role::Value]
            .map(|role| self.cells.number(role).unwrap_or(f64::NAN));
        (value / (quantity * price * times) - 1.0).abs() < 1e-3
    }

    fn security(&self, identity: Identity) -> Result<Line> {
        let is_short = self.cells.text(Role::Side).eq_ignore_ascii_case("short");
        let size = self.quantity().map(|size| if is_short { -size.abs() } else { size });
        let value = self.value();
        let is_blank = !self.is_typed && is_missing(self.cells.text(self.stocks.size()));
        let flaw = match size {
            // Such as a stock on a watch list.
            None if is_blank && value.is_none_or(|value| value.amount == 0.0) => {
                return Ok(Line::Skipped(Skip::NoQuantity));
            }
            Some(0.0) => return Ok(Line::Skipped(Skip::NoQuantity)),
            None if is_blank || !identity.kind.may_be_priced() => Some(self.not_a_quantity()),
            None => return Err(self.not_a_quantity()),
            Some(..0.0) => Some(self.fault(SHORT.into())),
            Some(_) => None,
        };
        Ok(Line::Security(Box::new(Security {
            description: self.description(&identity).chars().take(80).collect(),
            purchase: purchase::lot(self.cells, size.unwrap_or(0.0)),
            cost_currency: identity.currency,
            source: if self.cells.columns.has(Role::Bought) {
                Source::Lots
            } else {
                Source::Positions
            },
            identity,
            security_type: self.security_type().into(),
            size,
            price: self.cells.number(Role::Price),
            value: value.filter(|_| !self.is_typed || self.stocks.are_in_amounts),
            is_lot: brokers::LOT.has(self.cells.text(Role::Detail)),
            flaw,
            ..Security::default()
        })))
    }

    /// Its date may stand where a name would.
    fn nested_lot(&self, size: f64) -> Lot {
        let lot = purchase::lot(self.cells, size);
        let as_name = self.cells.day(Role::Identifier);
        Lot { bought: lot.bought.or(as_name), ..lot }
    }

    fn size_column(&self) -> usize {
        self.cells.columns.get(self.stocks.size()).unwrap_or(0)
    }

    /// A unit may follow, as in "76 Stück".
    fn quantity(&self) -> Option<f64> {
        self.cells.number(self.stocks.size()).or_else(|| {
            let (number, unit) = self.cells.text(self.stocks.size()).rsplit_once(' ')?;
            amount(self.cells.sheet.number_in(number)).filter(|_| brokers::QUANTITY.has(unit))
        })
    }

    fn value(&self) -> Option<Money> {
        let amount = self.cells.number(Role::Value)?;
        let own = || self.currency_in(self.cells.text(Role::Value)).or(self.stated_currency());
        Some(Money { amount, currency: self.table.currency_of(Role::Value).or_else(own) })
    }

    fn stated_currency(&self) -> Option<Currency> {
        currency::of_code(self.cells.text(Role::Currency))
    }

    fn currency_in(&self, text: &str) -> Option<Currency> {
        currency::named_in(text, self.stocks.currency)
    }

    fn labels(&self) -> impl Iterator<Item = &str> {
        self.cells.texts(Role::Identifier)
    }

    fn description(&self, identity: &Identity) -> &str {
        let is_known =
            |label: &str| label == self.name() || identity.isin.as_deref() == Some(label);
        self.labels().find(|label| !is_missing(label) && !is_known(label)).unwrap_or("")
    }

    fn security_type(&self) -> &str {
        self.cells.text(Role::Type)
    }

    /// `has_namesake` says that a stock with prices has its ticker.
    fn is_cash(&self, identity: &Identity, has_namesake: bool) -> bool {
        let name = identity.ticker.as_str();
        if identity.kind == AssetKind::Cash {
            return !self.is_total(name);
        }
        if self.is_counted_in_shares() {
            // Even a money-market ETF must be sold before it can be spent.
            return false;
        }
        if let Some(currency) = currency::of_code(name) {
            return self.is_balance_in(currency, has_namesake);
        }
        if has_namesake {
            // CASH is a stock too, but that one has shares, and a price other than one.
            let is_stock = name == "CASH" && self.quantity().is_some() && !self.is_at_par();
            return name.eq_ignore_ascii_case("cash") && !is_stock;
        }
        if brokers::CASH.has(name) {
            return true;
        }
        let is_named = self.labels().any(names_cash) || brokers::is_money_market_ticker(name);
        let may_be_cash = matches!(identity.kind, AssetKind::Unstated | AssetKind::Fund);
        let is_footer = !self.is_typed && !has_numbers(self.cells.sheet, self.cells.row);
        (is_named || (self.has_cash_type() && self.is_at_par()))
            && may_be_cash
            && !is_footer
            && (names_only_cash(name) || !self.is_total(name))
    }

    /// Whether a line that a currency's code names is money. NOK is also Nokia.
    fn is_balance_in(&self, currency: Currency, has_namesake: bool) -> bool {
        let is_own = [self.stated_currency(), self.stocks.currency].contains(&Some(currency));
        let is_said = self.has_cash_type() || self.labels().any(names_cash);
        let is_value_alone = self.quantity().is_none() && self.value().is_some();
        self.is_at_par() || is_value_alone || (!has_namesake && (is_own || is_said))
    }

    fn is_at_par(&self) -> bool {
        self.cells.number(Role::Price).is_some_and(|price| (price - 1.0).abs() <= 0.01)
    }

    fn is_counted_in_shares(&self) -> bool {
        let has_price = self.cells.number(Role::Price).is_some_and(|price| price != 0.0);
        self.quantity().is_some() && has_price && !self.is_at_par()
    }

    /// Some brokers give every line of a cash account this type, so it is not enough.
    fn has_cash_type(&self) -> bool {
        self.cells.texts(Role::Type).any(|cell| brokers::CASH.has(cell))
    }

    fn cash(&self, name: &str) -> Result<Money> {
        let filled = [Role::Value, self.stocks.size()]
            .into_iter()
            .filter_map(|role| self.cells.columns.get(role));
        let mut filled = filled.filter(|&column| !is_missing(self.cells.text_at(Some(column))));
        let stated = filled.next().or_else(|| {
            let mut numbers =
                self.cells.sheet.filled(self.cells.row).filter(|(_, cell)| is_number(cell));
            numbers.next().filter(|_| numbers.next().is_none()).map(|(column, _)| column)
        });
        if stated.is_none() && !self.is_typed && !has_numbers(self.cells.sheet, self.cells.row) {
            return Ok(Money { amount: 0.0, currency: None });
        }
        let Some(amount) = self.cells.number_at(stated) else {
            let column =
                stated.or(self.cells.columns.get(Role::Value)).unwrap_or(self.size_column());
            let cause = format!(
                "{} is not an amount. Write it as a number.",
                quoted(self.cells.text_at(Some(column)))
            );
            return Err(self.cells.sheet.error(self.cells.row, column, name, cause));
        };
        Ok(self.in_own_currency(amount, stated))
    }

    /// Cash whose value has been converted is still in its own currency, and its quantity is the amount.
    fn in_own_currency(&self, amount: f64, column: Option<usize>) -> Money {
        let typed_code = || {
            self.cells.sheet.filled(self.cells.row).find_map(|(_, cell)| currency::of_code(cell))
        };
        let own = self
            .stated_currency()
            .or_else(|| self.labels().find_map(|label| self.currency_in(label)));
        let own = own.or_else(|| typed_code().filter(|_| self.is_typed));
        let written = self.currency_in(self.cells.text_at(column));
        let converted_to = self
            .table
            .currency_of(Role::Value)
            .filter(|_| column == self.cells.columns.get(Role::Value));
        match self.cells.number(Role::Quantity).filter(|&quantity| own.is_some() && quantity != 0.0)
        {
            Some(quantity) => Money { amount: quantity, currency: own },
            None => Money { amount, currency: converted_to.or(written).or(own) },
        }
    }

    /// "Total", "Account Total" and "Total stocks", but not ten shares of "Total SE".
    fn is_total(&self, name: &str) -> bool {
        let words = || name.split_whitespace();
        let is_at_an_end = [words().next(), words().next_back()]
            .into_iter()
            .flatten()
            .any(|word| brokers::TOTAL.has(word));
        let is_generic =
            words().all(|word| brokers::TOTAL.has(word) || brokers::TOTAL_OF.has(word));
        let is_a_position = !is_generic || self.has_value_per_share(1.0);
        is_at_an_end && (self.cells.number(Role::Quantity).is_none() || !is_a_position)
    }

    fn total(&self) -> Line {
        self.value().map_or(Line::Skipped(Skip::Total), Line::Total)
    }

    /// A lot or a subtotal with no name of its own, a title, or a footer.
    fn aside(&self, name: &str) -> Option<Skip> {
        let is_date = name.len() >= 8
            && name.matches(['/', '-', '.']).count() >= 2
            && !name.contains(char::is_alphabetic);
        let is_like_a_ticker = !name.contains(|c: char| c.is_lowercase() || c == ' ');
        let has_size = !is_missing(self.cells.text(self.stocks.size()));
        let has_numbers = has_numbers(self.cells.sheet, self.cells.row);
        match () {
            _ if self.is_typed => None,
            _ if has_numbers && has_size && (is_date || name.is_empty()) => Some(Skip::Lot),
            _ if has_numbers && name.is_empty() => Some(Skip::Total),
            _ if name.is_empty() || is_date || !(has_numbers || (is_like_a_ticker && has_size)) => {
                Some(Skip::Text)
            }
            _ => None,
        }
    }

    fn not_a_quantity(&self) -> Error {
        let advice = if self.is_typed {
            "Write a ticker and a number on each line, or head the columns \"Symbol\" and \"Quantity\"."
        } else {
            "Correct it, or leave the line out."
        };
        self.fault(format!(
            "{} is not a quantity. {advice}",
            quoted(self.cells.text(self.stocks.size()))
        ))
    }

    fn fault(&self, cause: String) -> Error {
        let label: String = self.name().chars().take(30).collect();
        self.cells.sheet.error(self.cells.row, self.size_column(), &label, cause)
    }
}

const SHORT: &str = "this is a short position, and Fewfolio only holds stocks long. Close it, or leave the line out.";

fn names_cash(label: &str) -> bool {
    names_only_cash(label) || brokers::CASH_PARTS.are_in(label)
}

/// "Cash", with or without a currency, as in "JPY cash".
pub fn names_only_cash(label: &str) -> bool {
    let words = label.split(|c: char| !c.is_alphanumeric());
    let rest: String = words.filter(|word| currency::of_code(word).is_none()).collect();
    brokers::CASH.has(label) || brokers::CASH.has(&rest)
}
