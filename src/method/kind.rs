//! What a kind of method provides, and the table that is made of them.

use super::{Method, Own, Trading};
use crate::finding::{Error, Result, within};
use crate::market::Market;
use crate::market::own_table::Content;
use crate::text::quoted;
use serde::Serialize;
use serde_json::{Map, Value};
use std::rc::Rc;

/// The settings of one kind of method. Every key is optional, and an unknown one is an error.
pub trait OwnSettings {
    const ABOUT: About;

    /// Checks the settings, writes their defaults into them, and makes the method.
    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>>;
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
    /// A new method takes this, so that released results stay.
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
    /// The preset's way of trading, if there is a preset.
    pub trading: Option<Trading>,
    pub is_practical: bool,
    /// The setting `settle`.
    pub settles: bool,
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

    /// The setting of this name, for any method that has it: by default 40, or half the stocks.
    pub(super) fn max_holdings(&self, given: &mut Option<u32>) -> Result<usize> {
        let usual = (self.assets / 2).clamp(1, 40) as u32;
        Ok(within("max_holdings", *given.get_or_insert(usual), 1.0, 1e4)? as usize)
    }
}

pub type Keys = Map<String, Value>;

/// A row of the table.
pub struct Kind {
    pub about: About,
    pub parse: fn(&Keys) -> Result<Own>,
}

/// From the list of methods, makes `KINDS` and the enum `Own`, which holds the settings of any.
macro_rules! table {
    ($($variant:ident: $settings:ty,)*) => {
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[serde(tag = "kind", rename_all = "snake_case")]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub enum Own {
            $($variant($settings),)*
        }

        pub const KINDS: &[kind::Kind] = &[$(kind::Kind {
            about: <$settings as kind::OwnSettings>::ABOUT,
            parse: |keys| settings::parse(keys).map(Own::$variant),
        },)*];

        impl Own {
            fn about(&self) -> kind::About {
                match self {
                    $(Self::$variant(_) => <$settings as kind::OwnSettings>::ABOUT,)*
                }
            }

            fn resolve(&mut self, context: &Context) -> crate::finding::Result<std::rc::Rc<dyn Method>> {
                match self {
                    $(Self::$variant(own) => kind::OwnSettings::resolve(own, context),)*
                }
            }
        }
    };
}

pub(super) use table;
