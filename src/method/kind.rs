//! What a kind of method provides, and the table that is made of them.

use super::{KINDS, Method};
use crate::finding::{Error, Result};
use crate::market::Market;
use crate::market::own_table::Content;
use crate::setting::{Key, Keys, Preset, check_spelling};
use crate::text::quoted;
use serde::Serialize;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// The range of `max_holdings`, for any method that has it.
pub const HOLDINGS: RangeInclusive<f64> = 1.0..=1e4;
/// What an entry of `methods` has beside its kind's own settings.
const OF_EVERY_KIND: &[Key] = &[Key::of::<String>("kind"), Key::of::<String>("name")];

/// The settings of one kind of method, declared with `settings!` on a `Context`.
pub trait OwnSettings {
    const ABOUT: About;

    /// Makes what they describe, unless they conflict with each other or with the data.
    fn build(&self, context: &Context) -> Result<Holding>;
}

/// What an entry of `methods` invests in.
pub enum Holding {
    Stocks(Rc<dyn Method>),
    Fund { expense_ratio: f64 },
}

impl<M: Method + 'static> From<M> for Holding {
    fn from(method: M) -> Self {
        Self::Stocks(Rc::new(method))
    }
}

/// What the engine and the page know of a kind of method without running it.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct About {
    /// Its key in settings and reports: its name in the table, in snake case.
    #[cfg_attr(test, ts(type = "Own['kind']"))]
    pub kind: &'static str,
    pub name: &'static str,
    /// One line for the page's list of methods.
    pub summary: &'static str,
    /// When it runs if the settings name no methods.
    pub by_default: When,
    pub needs_sectors: bool,
    /// It cannot run without a file of the user's.
    pub needs_file: bool,
    pub from_paper: bool,
    /// About how long a rebalance takes, where Baseline's is 1. It only balances the page's workers.
    #[serde(skip)]
    pub effort: f64,
    /// The most matrices, each with a row and a column for every stock, that a fit holds at once.
    #[serde(skip)]
    pub matrices: usize,
    /// The keys of the penalties that it can tune.
    #[cfg_attr(test, ts(type = "Array<'lambda1' | 'lambda2' | 'lambda' | 'sharpness'>"))]
    pub penalties: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum When {
    Always,
    /// Under the preset of that name.
    Practical,
    /// Only when it is asked for.
    Never,
}

/// What defaults and checks may depend on.
pub struct Context<'a> {
    pub market: &'a Market,
    /// Returns in each fit.
    pub window: usize,
    pub rebalances: usize,
    pub periods_per_year: f64,
    /// Eligible at the first rebalance.
    pub assets: usize,
    pub seed: u64,
    pub preset: Preset,
    pub is_taxed: bool,
}

impl<'a> Context<'a> {
    /// The table in a file, and its place among the market's. `key` is the setting that names it.
    pub(super) fn own_table(&self, key: &str, file: &str) -> Result<(usize, &'a Content)> {
        let tables = &self.market.own_tables;
        let Some(place) = tables.iter().position(|table| table.file == file) else {
            let cause = format!("no file is named {}. Add it to the data.", quoted(file));
            return Err(Error::setting(key, cause));
        };
        Ok((place, &tables[place].content))
    }

    /// The default of `max_holdings`: 40, or half the stocks.
    pub(super) fn usual_holdings(&self) -> usize {
        (self.assets / 2).clamp(1, 40)
    }
}

/// A row of the table.
pub struct Kind {
    pub about: About,
    pub(super) keys: &'static [Key],
    /// From the chosen settings to those that are used, and what they describe.
    pub(super) resolve: fn(&Keys, &Context) -> Result<(Keys, Holding)>,
}

impl Kind {
    pub fn named(kind: &str) -> Option<&'static Self> {
        KINDS.iter().find(|known| known.about.kind == kind)
    }

    /// That of an entry of `methods`.
    pub fn of(method: &Keys) -> Result<&'static Self> {
        method.get("kind").and_then(|kind| Self::named(kind.as_str()?)).ok_or_else(|| {
            let kinds: Vec<&str> = KINDS.iter().map(|kind| kind.about.kind).collect();
            Error::setting("kind", format!("name the method, as one of {}.", kinds.join(", ")))
        })
    }

    pub fn has(&self, key: &str) -> bool {
        self.keys.iter().any(|own| own.name == key)
    }

    pub fn check_spelling(&self, method: &Keys) -> Result<()> {
        check_spelling(method, &[OF_EVERY_KIND, self.keys])
    }
}

/// From the list of methods, makes `KINDS`, and the page's type for the settings of any.
macro_rules! table {
    ($($variant:ident: $settings:ty,)*) => {
        pub const KINDS: &[Kind] = &[$(Kind {
            about: <$settings as kind::OwnSettings>::ABOUT,
            keys: <$settings>::KEYS,
            resolve: |chosen, context| {
                let own = <$settings>::of(chosen, context)?;
                Ok((crate::setting::written(&own), kind::OwnSettings::build(&own, context)?))
            },
        },)*];

        #[cfg(test)]
        #[derive(ts_rs::TS)]
        #[ts(tag = "kind", rename_all = "snake_case")]
        #[expect(dead_code, reason = "only its TypeScript declaration is used")]
        pub enum Own {
            $($variant($settings),)*
        }
    };
}

pub(super) use table;
