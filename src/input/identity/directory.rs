//! Finds a series among others: by the closest spelling of its name, or by a line's whole identity.

use super::{Currency, Identity, Listing};
use crate::sheet::names::{key, loose_key};
use crate::sheet::vendors::exchanges::Exchange;
use std::collections::BTreeMap;

/// The place of the name that has a spelling; `None` if two share it.
type Owners = BTreeMap<String, Option<usize>>;

#[derive(Default)]
pub struct Directory {
    /// From the closest spelling to the loosest.
    spelt: [Owners; 3],
    /// By the stem of their tickers.
    listed: BTreeMap<String, Vec<Listed>>,
    /// Of the places whose first name gives one.
    exchanges: BTreeMap<usize, &'static Exchange>,
    /// By place, where the market knows them.
    currencies: Vec<Option<Currency>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Listed {
    place: usize,
    exchange: Option<&'static Exchange>,
}

/// What a line is to the market.
#[derive(Clone, Debug, PartialEq)]
pub enum Match {
    /// The place of its stock.
    Stock(usize),
    /// It is no stock, or no series has its ticker.
    Unpriced,
    /// The stock in this place has its ticker, but is another security.
    Namesake(usize),
    /// It could be any of these stocks.
    Ambiguous(Vec<usize>),
    /// It or another line is the stock in this place, and nothing shows which.
    Contested(usize),
}

impl Match {
    pub fn stock(&self) -> Option<usize> {
        if let Self::Stock(place) = self { Some(*place) } else { None }
    }
}

impl Directory {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut directory = Self::default();
        for (place, name) in names.into_iter().enumerate() {
            directory.add(name, place);
        }
        directory
    }

    pub fn add(&mut self, name: &str, place: usize) {
        for (owners, spelling) in self.spelt.iter_mut().zip(spellings(name)) {
            claim(owners, spelling, place);
        }
        let Listing { stem, exchange } = Listing::of(name);
        if let Some(exchange) = exchange {
            self.exchanges.entry(place).or_insert(exchange);
        }
        let namesakes = self.listed.entry(stem).or_default();
        if !namesakes.contains(&Listed { place, exchange }) {
            namesakes.push(Listed { place, exchange });
        }
    }

    /// By spelling alone, as a setting names a series.
    pub fn find(&self, name: &str) -> Option<usize> {
        let mut tries = self.spelt.iter().zip(spellings(name));
        tries.find_map(|(owners, spelling)| owner(owners, &spelling))
    }

    /// For a line of which only the ticker is known.
    pub fn find_listed(&self, ticker: &str) -> Option<usize> {
        self.identify(&Identity::of_ticker(ticker)).stock()
    }

    pub fn exchange_of(&self, place: usize) -> Option<&'static Exchange> {
        self.exchanges.get(&place).copied()
    }

    pub fn set_currency(&mut self, place: usize, currency: Option<Currency>) {
        self.currencies.resize(self.currencies.len().max(place + 1), None);
        self.currencies[place] = currency;
    }

    pub fn currency_of(&self, place: usize) -> Option<Currency> {
        self.currencies.get(place).copied().flatten()
    }

    /// The series of this name, but for its letter case and its marks.
    pub(super) fn spelt_alike(&self, name: &str) -> Option<usize> {
        owner(&self.spelt[0], name).or_else(|| owner(&self.spelt[1], &key(name)))
    }

    /// The stock of one line, taken by itself.
    pub fn identify(&self, line: &Identity) -> Match {
        if !line.kind.may_be_priced() {
            return Match::Unpriced;
        }
        if let Some(place) = line.isin.as_ref().and_then(|isin| self.spelt_alike(isin)) {
            return Match::Stock(place);
        }
        let (listing, alike) = (Listing::of(&line.ticker), self.spelt_alike(&line.ticker));
        let namesakes = self.listed.get(&listing.stem).filter(|_| !listing.stem.is_empty());
        let namesakes = namesakes.map_or(&[][..], Vec::as_slice);
        // Only a ticker with no exchange of its own can mean another series than the one spelt like it.
        let is_open =
            listing.exchange.is_none() && namesakes.iter().any(|one| Some(one.place) == alike);
        if let Some(place) = alike.filter(|_| !is_open) {
            return Match::Stock(place);
        }

        let fits = || namesakes.iter().filter_map(|one| Some((one.fit(line, alike)?, one.place)));
        let Some((best, _)) = fits().max() else {
            return namesakes.first().map_or(Match::Unpriced, |one| Match::Namesake(one.place));
        };
        let mut places: Vec<usize> = fits().filter(|fit| fit.0 == best).map(|fit| fit.1).collect();
        places.dedup();
        if places.len() == 1 { Match::Stock(places[0]) } else { Match::Ambiguous(places) }
    }
}

impl Listed {
    /// The signs that a line is this stock, from the surest down. `None` if it is traded elsewhere.
    /// `alike` is the place that is spelt as the line is.
    fn fit(&self, line: &Identity, alike: Option<usize>) -> Option<[bool; 5]> {
        let is_alike = alike == Some(self.place);
        let Some(exchange) = self.exchange else {
            return Some([false, false, false, is_alike, true]);
        };
        let is_elsewhere = match line.exchange {
            Some(stated) => stated != exchange,
            None => line.currency.is_some_and(|currency| currency != exchange.currency),
        };
        let is_at_home = line.isin_country() == Some(exchange.country);
        let signs = [line.exchange.is_some(), is_at_home, line.currency.is_some(), is_alike, false];
        (!is_elsewhere).then_some(signs)
    }
}

fn claim(owners: &mut Owners, spelling: String, place: usize) {
    let owner = owners.entry(spelling).or_insert(Some(place));
    if *owner != Some(place) {
        *owner = None;
    }
}

fn owner(owners: &Owners, spelling: &str) -> Option<usize> {
    owners.get(spelling).copied().flatten().filter(|_| !spelling.is_empty())
}

fn spellings(name: &str) -> [String; 3] {
    [name.into(), key(name), loose_key(name)]
}
