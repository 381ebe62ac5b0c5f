//! Matches a whole list, whose lines throw light on each other.

use super::{Currency, Directory, Identity, Listing, Match};
use std::collections::BTreeMap;

/// Whether the price on a line is that of the stock in a place. `None` if the line gives none.
pub type PriceCheck<'a> = &'a dyn Fn(usize, usize) -> Option<bool>;

/// Price files give American stocks no suffix.
const USUAL: Currency = "USD";

impl Directory {
    /// For a list of one market's stocks, such as a fund's or a table of sectors.
    pub fn match_list(&self, lines: &[Identity]) -> Vec<Match> {
        let mut matches: Vec<Match> = lines.iter().map(|line| self.identify(line)).collect();
        self.part_namesakes(lines, &mut matches, &|_, _| None);
        matches
    }

    /// For an account, which may hold anything: `T.TO` beside American stocks, or Boeing beside `BA.L`.
    pub fn match_account(&self, lines: &[Identity], price_agrees: PriceCheck) -> Vec<Match> {
        let mut matches: Vec<Match> = lines.iter().map(|line| self.identify(line)).collect();
        let census = Census::of(lines, &matches);
        for (number, (line, found)) in lines.iter().zip(&mut matches).enumerate() {
            if let Match::Stock(place) | Match::Namesake(place) = *found {
                let is_own = self.is_own_stock(line, found, price_agrees(number, place), &census);
                *found = if is_own { Match::Stock(place) } else { Match::Namesake(place) };
            } else if let Match::Ambiguous(places) = found {
                let mut agreeing =
                    places.iter().filter(|&&place| price_agrees(number, place) == Some(true));
                if let (Some(&place), None) = (agreeing.next(), agreeing.next()) {
                    *found = Match::Stock(place);
                }
            }
        }
        self.part_namesakes(lines, &mut matches, price_agrees);
        matches
    }

    /// Whether a line of an account is the stock that has its ticker.
    fn is_own_stock(
        &self,
        line: &Identity,
        found: &Match,
        price_agrees: Option<bool>,
        census: &Census,
    ) -> bool {
        // A broker may give every line its account's currency, but an exchange is the line's own.
        let Some(place) = found.stock() else {
            return price_agrees == Some(true) && line.exchange.is_none();
        };
        let exchange = self.exchange_of(place);
        // A price that is far off may be that of a split, if all else agrees.
        let is_surely_named = self.find(&line.ticker) == Some(place)
            || (exchange.is_some() && exchange == line.exchange);
        match price_agrees {
            Some(true) => true,
            Some(false) if !is_surely_named => false,
            _ if exchange.is_some() => true,
            _ => match self.currency_of(place).zip(line.traded_in()) {
                Some((own, stated)) => own == stated,
                None => !census.is_foreign(line),
            },
        }
    }

    /// Where different securities came to one stock, it goes to the likeliest.
    fn part_namesakes(&self, lines: &[Identity], matches: &mut [Match], price_agrees: PriceCheck) {
        let mut claims = BTreeMap::<usize, Vec<usize>>::new();
        let mut homes = BTreeMap::<Option<&str>, usize>::new();
        for (number, found) in matches.iter().enumerate() {
            if let Some(place) = found.stock() {
                claims.entry(place).or_default().push(number);
                *homes.entry(lines[number].home()).or_default() += 1;
            }
        }
        for (place, claimants) in claims.into_iter().filter(|(_, claimants)| claimants.len() > 1) {
            let likelihood = |number: usize| {
                let line = &lines[number];
                let country = self.exchange_of(place).map(|exchange| exchange.country);
                let is_at_home = country.is_some() && line.isin_country() == country;
                (price_agrees(number, place) == Some(true), is_at_home, homes[&line.home()])
            };
            let Some(best) = claimants.iter().copied().max_by_key(|&number| likelihood(number))
            else {
                continue;
            };
            // Lines that both have the stock's price are the stock, whatever they call it.
            let is_rival =
                |&number: &usize| lines[number].differs_from(&lines[best]) && !likelihood(number).0;
            let rivals: Vec<usize> = claimants.iter().copied().filter(is_rival).collect();
            if rivals.iter().any(|&rival| likelihood(rival) == likelihood(best)) {
                claimants.iter().for_each(|&number| matches[number] = Match::Contested(place));
            } else {
                rivals.iter().for_each(|&number| matches[number] = Match::Namesake(place));
            }
        }
    }
}

/// How many of an account's lines are traded in each currency, and how many of those found a stock.
struct Census {
    lines: BTreeMap<Option<Currency>, usize>,
    matched: BTreeMap<Option<Currency>, usize>,
}

impl Census {
    fn of(lines: &[Identity], matches: &[Match]) -> Self {
        let mut census = Self { lines: BTreeMap::new(), matched: BTreeMap::new() };
        for (line, found) in lines.iter().zip(matches) {
            *census.lines.entry(line.traded_in()).or_default() += 1;
            *census.matched.entry(line.traded_in()).or_default() +=
                usize::from(found.stock().is_some());
        }
        census
    }

    /// Whether a line seems to be of another market than prices whose tickers have no suffix.
    fn is_foreign(&self, line: &Identity) -> bool {
        let Some(currency) = line.traded_in() else { return false };
        let listing = Listing::of(&line.ticker);
        let commonest = self
            .matched
            .iter()
            .max_by_key(|&(&own, &count)| (count, own.is_none_or(|own| own == USUAL)));
        match commonest.and_then(|(&home, _)| home) {
            Some(home) if home != currency => true,
            _ if currency == USUAL || listing.is_a_number() => false,
            None => true,
            // One or two of many tickers can meet their namesakes by chance.
            Some(_) => {
                let (matched, all) = (self.matched[&Some(currency)], self.lines[&Some(currency)]);
                listing.exchange.is_some() && (matched < 2 || 2 * matched <= all)
            }
        }
    }
}
