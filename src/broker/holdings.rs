//! The securities of an account, each matched to one of the market's stocks or left alone.

use super::Stocks;
use super::line::{KEPT_APART, Security};
use super::statement::{Entry, Statement};
use crate::finding::{Diagnostic, Findings, Remedy, Result, note, warning};
use crate::input::identity::{Currency, Identity, Match};
use crate::text::percent;
use std::collections::BTreeMap;
use std::mem::take;

/// A broker's price and the data's may differ by this factor without a word.
const PRICE_GAP: f64 = 1.2;
/// With more than this share of an account left alone, the orders are for a part of it only.
const MUCH_LEFT_ALONE: f64 = 0.2;
/// Fewer shares than this are what a broker's arithmetic left of a sale.
pub const RESIDUE: f64 = 1e-6;

/// The stock that a person says each line is, by the line's key. An empty name leaves it alone.
pub type HandMatches = BTreeMap<String, String>;

/// A holding that is neither counted nor traded.
#[derive(Clone, Debug)]
pub struct LeftAlone {
    pub name: String,
    /// The name, with what tells it from a stock of that name.
    pub label: String,
    /// What lets it be read again as the same thing.
    pub security_type: String,
    /// In shares, or in money if the data holds returns or it is cash.
    pub size: Option<f64>,
}

pub struct Holding {
    pub entry: Entry<Security>,
    pub found: Match,
    pub is_by_hand: bool,
}

pub struct Holdings(pub Vec<Holding>);

impl Holdings {
    /// Takes the statement's securities.
    pub(super) fn of(
        statement: &mut Statement,
        stocks: &Stocks,
        by_hand: &HandMatches,
        findings: &mut Findings,
    ) -> Result<Self> {
        let entries = take(&mut statement.securities);
        let identities: Vec<Identity> =
            entries.iter().map(|entry| entry.content.identity.clone()).collect();
        let agrees = |number: usize, id: usize| price_agrees(&entries[number].content, id, stocks);
        let matches = stocks.directory.match_account(&identities, &agrees);

        let mut holdings = vec![];
        for (entry, found) in entries.into_iter().zip(matches) {
            let mut holding = Holding { entry, found, is_by_hand: false };
            holding.follow_the_person(stocks, by_hand, findings);
            match (holding.found.stock(), &holding.entry.content.flaw) {
                (Some(_), Some(flaw)) => return Err(flaw.clone()),
                _ => holdings.push(holding),
            }
        }
        Ok(Self(holdings))
    }

    fn matched(&self) -> impl Iterator<Item = (usize, &Holding)> {
        self.0.iter().filter_map(|holding| Some((holding.found.stock()?, holding)))
    }

    pub fn quantities(&self, assets: usize) -> Vec<f64> {
        let mut quantities = vec![0.0; assets];
        for (id, holding) in self.matched() {
            quantities[id] += holding.entry.content.size.unwrap_or(0.0);
        }
        quantities
    }

    /// The currency of the prices, if their tickers or the lines of their stocks show it.
    pub(super) fn currency(&self, stocks: &Stocks) -> Option<Currency> {
        let mut votes = BTreeMap::<Currency, usize>::new();
        for currency in self.matched().filter_map(|(id, holding)| holding.currency(id, stocks)) {
            *votes.entry(currency).or_default() += 1;
        }
        stocks.currency.or(votes.into_iter().max_by_key(|vote| vote.1).map(|vote| vote.0))
    }

    /// Lines of one name and type are summed.
    pub fn left_alone(&self) -> Vec<LeftAlone> {
        let (mut all, mut places) = (Vec::<LeftAlone>::new(), BTreeMap::new());
        for holding in self.0.iter().filter(|holding| holding.found.stock().is_none()) {
            let Security { identity, size, .. } = &holding.entry.content;
            let (name, security_type) = (identity.ticker.clone(), holding.type_to_keep());
            let place = *places.entry((name.clone(), security_type.clone())).or_insert(all.len());
            match all.get_mut(place) {
                Some(known) => {
                    known.size = [known.size, *size].into_iter().flatten().reduce(|a, b| a + b)
                }
                None => {
                    all.push(LeftAlone { name, label: holding.label(), security_type, size: *size })
                }
            }
        }
        all
    }

    /// `share` is that of the account which is left alone.
    pub(super) fn note(
        &self,
        stocks: &Stocks,
        cash_currency: Option<Currency>,
        share: f64,
        findings: &mut Findings,
    ) {
        for (id, holding) in self.matched() {
            let (name, security) = (stocks.name(id), &holding.entry.content);
            if security.price.is_some_and(|price| price > 0.0 && !is_near(price, id, stocks))
                && !stocks.are_in_amounts
            {
                findings.add_about(price_differs(), name);
            }
            if let Some((own, cash)) = holding.currency(id, stocks).zip(cash_currency)
                && own != cash
                && !(stocks.are_converted() && stocks.directory.currency_of(id).is_some())
            {
                findings.add_event(priced_in_another_currency(cash), name, own);
            }
            if !holding.is_by_hand && stocks.directory.find(&security.identity.ticker) != Some(id) {
                findings.add_event(ticker_matched(), name, &security.identity.ticker);
            }
        }
        for holding in self.0.iter().filter(|holding| holding.found.stock().is_none()) {
            findings.add_about(left_alone(share), &holding.label());
            if holding.found != Match::Unpriced && !holding.is_by_hand {
                findings.add_about(shared_ticker(), &holding.entry.content.identity.label());
            }
        }
    }
}

impl Holding {
    /// What a person's match is remembered by. A ticker alone may be two companies'.
    pub fn key(&self) -> String {
        let identity = &self.entry.content.identity;
        identity.isin.clone().unwrap_or_else(|| identity.label())
    }

    /// Whether a person may say which stock it is.
    pub fn may_be_matched(&self) -> bool {
        let security = &self.entry.content;
        security.identity.kind.may_be_priced() && security.flaw.is_none()
    }

    pub fn label(&self) -> String {
        let identity = &self.entry.content.identity;
        let is_plain = self.found == Match::Unpriced && identity.kind.may_be_priced();
        if is_plain { identity.ticker.clone() } else { identity.label() }
    }

    fn follow_the_person(
        &mut self,
        stocks: &Stocks,
        by_hand: &HandMatches,
        findings: &mut Findings,
    ) {
        let security = &self.entry.content;
        if security.security_type.starts_with(KEPT_APART) {
            self.found = Match::Unpriced;
        }
        // A bare ticker is enough for a line that found no stock by itself.
        let by_ticker =
            by_hand.get(&security.identity.ticker).filter(|_| self.found.stock().is_none());
        let Some(name) = by_hand.get(&self.key()).or(by_ticker).filter(|_| self.may_be_matched())
        else {
            return;
        };
        match stocks.directory.find_listed(name) {
            Some(id) => (self.found, self.is_by_hand) = (Match::Stock(id), true),
            None if name.is_empty() => (self.found, self.is_by_hand) = (Match::Unpriced, true),
            None => findings.add_event(match_unused(), &security.identity.ticker, name),
        }
    }

    /// The currency of its stock's prices. A person may match a line to a listing in another.
    fn currency(&self, id: usize, stocks: &Stocks) -> Option<Currency> {
        let listed = stocks.directory.currency_of(id);
        let identity = &self.entry.content.identity;
        listed.or(identity.currency.or(identity.traded_in()).filter(|_| !self.is_by_hand))
    }

    /// A list of orders gives only a ticker and a type, so the type must keep a namesake apart.
    fn type_to_keep(&self) -> String {
        let Security { identity, security_type, .. } = &self.entry.content;
        let is_unpriced =
            matches!(self.found, Match::Unpriced | Match::Ambiguous(_)) && !self.is_by_hand;
        match identity.kind.noun() {
            Some(noun) => noun.into(),
            None if is_unpriced => security_type.clone(),
            None => format!("{KEPT_APART}: {}", identity.label()),
        }
    }
}

/// London is quoted in pence, and brokers show pounds.
fn price_agrees(security: &Security, id: usize, stocks: &Stocks) -> Option<bool> {
    let price = security.price.filter(|&price| price > 0.0 && !stocks.are_in_amounts)?;
    Some([1.0, 100.0, 0.01].iter().any(|unit| is_near(price * unit, id, stocks)))
}

fn is_near(price: f64, id: usize, stocks: &Stocks) -> bool {
    stocks.prices_shown(id).iter().any(|own| (1.0 / PRICE_GAP..=PRICE_GAP).contains(&(price / own)))
}

fn price_differs() -> Diagnostic {
    warning("price_differs").listing(
        "The positions and the data are over a fifth apart on the price of these stocks. \
         Check for a split, another currency or old prices",
    )
}

fn priced_in_another_currency(cash: Currency) -> Diagnostic {
    warning("other_currency").listing(format!(
        "The account is in {cash}, and these stocks' prices seem to be in another currency, but are not converted"
    ))
    .offering([Remedy::choose("currency", "the account's currency", &[cash]), Remedy::other("say what they are quoted in")])
}

fn ticker_matched() -> Diagnostic {
    note("ticker_matched").listing("These stocks have another name in the positions")
}

fn shared_ticker() -> Diagnostic {
    warning("shared_ticker").listing(
        "These holdings have the ticker of a stock in the data, but may be other companies. Match any that is that stock by hand",
    )
}

fn match_unused() -> Diagnostic {
    warning("match_unused").listing("Holdings were matched by hand to stocks that the data lacks")
}

fn left_alone(share: f64) -> Diagnostic {
    const LEAD: &str =
        "Holdings that are not stocks with prices in the data are neither counted nor traded";
    if share > MUCH_LEFT_ALONE {
        let share = percent((share * 100.0).round() / 100.0);
        warning("left_alone").listing(format!("About {share} of the account is left alone. {LEAD}"))
    } else {
        note("left_alone").listing(LEAD)
    }
}
