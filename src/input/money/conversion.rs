//! The unit that each series is quoted in, and the conversion of them all to the account's currency.

use super::Rates;
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning};
use crate::input::align::Aligned;
use crate::input::identity::{Listing, currency};
use crate::input::series::Series;
use crate::input::{Directory, Options};
use crate::market::{Calendar, FILL_ROWS, Money, quoting_unit, whole_currency};
use crate::sheet::vendors::indices;
use crate::text::{count, distinct, quoted, some_of};
use std::collections::BTreeMap;

/// The key of `input.currencies` for every series that nothing else tells of.
const THE_REST: &str = "*";
/// Price files give American stocks no suffix.
const UNSUFFIXED: &str = "USD";

/// What each series is quoted in, where anything says.
pub struct Units {
    stocks: Vec<Option<String>>,
    /// Its name and unit, if it is a series of the files.
    index: Option<(String, Option<String>)>,
}

/// The user's word comes first, then the file's, then the ticker's suffix.
pub fn units(
    stocks: &[Series],
    index: Option<&Series>,
    options: &Options,
    findings: &mut Findings,
) -> Result<Units> {
    let all: Vec<&Series> = stocks.iter().chain(index).collect();
    let by_suffix = |series: &Series| {
        Listing::of(&series.name).exchange.map(|exchange| quoting_unit(exchange.currency))
    };
    let mut units: Vec<Option<String>> = all
        .iter()
        .map(|series| series.currency.or_else(|| by_suffix(series)).map(String::from))
        .collect();
    if !options.currencies.is_empty() {
        apply_stated(&mut units, &all, options, findings)?;
    }
    let index = index.map(|index| {
        let unit = units.pop().flatten();
        // A known index is in the currency of its stocks, if theirs is its home currency.
        let is_of_most = |home: &&str| {
            let at_home = units.iter().flatten().filter(|unit| whole_currency(unit).0 == *home);
            2 * at_home.count() > units.len()
        };
        let home = indices::known(&index.name).map(|known| known.currency).filter(is_of_most);
        (index.name.clone(), unit.or(home.map(String::from)))
    });
    Ok(Units { stocks: units, index })
}

fn apply_stated(
    units: &mut [Option<String>],
    all: &[&Series],
    options: &Options,
    findings: &mut Findings,
) -> Result<()> {
    let directory = Directory::of(all.iter().map(|series| series.name.as_str()));
    for (name, written) in &options.currencies {
        let unit = checked(&format!("input.currencies.{name}"), written)?;
        if name == THE_REST {
            units.iter_mut().filter(|own| own.is_none()).for_each(|own| *own = Some(unit.clone()));
        } else if let Some(place) = directory.find(name).or_else(|| directory.find_listed(name)) {
            units[place] = Some(unit);
        } else {
            findings.add_about(currency_unused(), name);
        }
    }
    Ok(())
}

fn checked(key: &str, written: &str) -> Result<String> {
    let upper = written.trim().to_uppercase();
    let code = currency::unit_of_code(written.trim()).or(currency::as_code(&upper));
    let cause =
        || format!("{} is not a currency's code. Write three letters, as in EUR.", quoted(written));
    code.map(String::from).ok_or_else(|| Error::setting(key, cause()))
}

/// With no `account` currency, this only notes each asset's unit, and whether they differ.
pub fn convert(
    aligned: &mut Aligned,
    units: Units,
    rates: &Rates,
    account: Option<&str>,
    findings: &mut Findings,
) -> Result<Money> {
    let Aligned { calendar, index, assets } = aligned;
    for (asset, unit) in assets.iter_mut().zip(&units.stocks) {
        asset.unit = unit.clone();
    }
    let Some(account) = account else {
        units.note_mixture(rates, findings);
        return Ok(Money::default());
    };
    let account = checked("currency", account)?;
    units.note_assumptions(&account, findings);

    let mut converter = Converter { calendar, rates, account: &account, by_unit: BTreeMap::new() };
    for asset in assets {
        let Some(unit) = &asset.unit else { continue };
        let rates = converter.apply(unit, &asset.name, &mut asset.prices)?;
        for (row, amount) in &mut asset.dividends {
            // A stock may go ex-dividend on a day when it has no quote, and so needs no rate.
            *amount *= rates[..=*row].iter().rfind(|rate| !rate.is_nan()).copied().unwrap_or(0.0);
        }
    }
    if let Some((name, Some(unit))) = &units.index {
        converter.apply(unit, name, index)?;
    }
    Ok(Money {
        latest_rates: converter.latest_rates(),
        currency: Some(account),
        ..Money::default()
    })
}

struct Converter<'a> {
    calendar: &'a Calendar,
    rates: &'a Rates,
    account: &'a str,
    by_unit: BTreeMap<String, Vec<f64>>,
}

impl Converter<'_> {
    fn rates_of(&self, unit: &str) -> Vec<f64> {
        let ((from, size), (to, own_size)) = (whole_currency(unit), whole_currency(self.account));
        self.rates
            .between(from, to, &self.calendar.stamps)
            .into_iter()
            .map(|rate| rate * size / own_size)
            .collect()
    }

    /// Converts one series, and gives the rates that it used.
    fn apply(&mut self, unit: &str, name: &str, prices: &mut [f64]) -> Result<&[f64]> {
        if !self.by_unit.contains_key(unit) {
            self.by_unit.insert(unit.into(), self.rates_of(unit));
        }
        let rates = &self.by_unit[unit];
        let missing: Vec<usize> =
            (0..prices.len()).filter(|&row| !prices[row].is_nan() && rates[row].is_nan()).collect();
        if !missing.is_empty() {
            return Err(self.missing_rate(unit, name, &missing));
        }
        for (price, rate) in prices.iter_mut().zip(rates) {
            *price = (*price * rate).clamp(1e-30, 1e30);
        }
        Ok(rates)
    }

    fn missing_rate(&self, unit: &str, name: &str, rows: &[usize]) -> Error {
        let (from, to) = (whole_currency(unit).0, whole_currency(self.account).0);
        let [first, last] = [rows[0], rows[rows.len() - 1]].map(|row| self.calendar.label(row));
        let dates = if first == last {
            first
        } else {
            format!("{} from {first} to {last}", count(rows.len(), "date"))
        };
        let cause = format!(
            "{name} is quoted in {unit}, and the files have no {from}/{to} rate for {dates}."
        );
        let add = format!("add that rate, as Yahoo's {from}{to}=X or the ECB's table");
        Error::setting("currency", cause).or(Remedy::other(&add))
    }

    /// Enough rows for a list of orders, which may pass over a few.
    fn latest_rates(&self) -> Vec<(String, i32, f64)> {
        let stamps = &self.calendar.stamps;
        let mut latest = vec![];
        for currency in self.rates.currencies() {
            let dated = stamps
                .iter()
                .zip(self.rates_of(currency))
                .skip(stamps.len().saturating_sub(2 * FILL_ROWS + 1));
            latest.extend(
                dated
                    .filter(|(_, rate)| rate.is_finite())
                    .map(|(&stamp, rate)| (currency.into(), stamp, rate)),
            );
        }
        latest
    }
}

impl Units {
    fn note_mixture(&self, rates: &Rates, findings: &mut Findings) {
        let known = distinct(self.stocks.iter().flatten().map(String::as_str));
        let has_unsuffixed = !known.is_empty() && self.stocks.contains(&None);
        let of_stocks = distinct(known.into_iter().chain(has_unsuffixed.then_some(UNSUFFIXED)));
        // An index in pounds moves as one in pence does.
        let of_index = self.index.as_ref().and_then(|(_, unit)| unit.as_deref());
        let is_apart = |&unit: &&str| {
            !of_stocks.is_empty()
                && of_stocks.iter().all(|own| whole_currency(own).0 != whole_currency(unit).0)
        };
        let all: Vec<&str> = of_stocks.iter().copied().chain(of_index.filter(is_apart)).collect();
        if all.len() > 1 {
            findings.add(mixed_currencies(&all, !rates.0.is_empty()));
        } else if let Some(first) = rates.0.first() {
            findings.add_about(rates_unused(), &first.source);
        }
    }

    /// Says what was taken to be in the account's currency for want of any sign, if that is in doubt.
    fn note_assumptions(&self, account: &str, findings: &mut Findings) {
        let (account, unknown) =
            (whole_currency(account).0, self.stocks.iter().filter(|unit| unit.is_none()).count());
        let unknown_index =
            self.index.as_ref().filter(|(_, unit)| unit.is_none()).map(|(name, _)| name);
        let home = unknown_index.and_then(|name| indices::known(name)).map(|known| known.currency);
        let is_all_unknown = unknown == self.stocks.len();
        let names: Vec<String> = (unknown > 0)
            .then(|| count(unknown, "stock"))
            .into_iter()
            .chain(unknown_index.cloned())
            .collect();
        match home.filter(|&home| home != account) {
            Some(home) => {
                findings.add(assumed(warning("currency_assumed"), &names, account, Some(home)))
            }
            None if names.is_empty() || is_all_unknown => {}
            None => findings.add(assumed(note("currency_assumed"), &names, account, None)),
        }
    }
}

fn mixed_currencies(units: &[&str], has_rates: bool) -> Diagnostic {
    let currencies = distinct(units.iter().map(|unit| whole_currency(unit).0));
    let convert =
        |currency: &&str| Remedy::apply("currency", *currency, &format!("convert to {currency}"));
    let remedies: Vec<Remedy> = match has_rates || currencies.len() == 1 {
        true => currencies.iter().take(4).map(convert).collect(),
        false => vec![
            Remedy::other("add exchange rates"),
            Remedy::choose("currency", "the account's currency", &currencies),
        ],
    };
    warning("mixed_currencies")
        .sentence(format!(
            "The prices are in {}, and are added up as if those were one currency.",
            some_of(units)
        ))
        .with_caveat("the prices are in several currencies")
        .offering(remedies)
}

fn assumed(finding: Diagnostic, names: &[String], account: &str, home: Option<&str>) -> Diagnostic {
    let names = names.join(" and ");
    let state = |home| {
        Remedy::apply(
            "input.currencies",
            serde_json::json!({ THE_REST: home }),
            &format!("take them as {home}"),
        )
    };
    finding
        .sentence(format!("Nothing shows the currency of {names}, so it is taken to be {account}."))
        .offering(home.map(state))
}

fn currency_unused() -> Diagnostic {
    warning("currency_unused").listing("Currencies were given for series that are not in the files")
}

fn rates_unused() -> Diagnostic {
    note("rates_unused")
        .in_files("No currency is set for the account, so no use is made of the exchange rates")
}
