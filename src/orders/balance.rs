//! How near an account is to the index, before and after its orders.

use crate::account::{Account, Caps};
use crate::market::{Groups, Market, Window};
use crate::method::RiskModel;
use crate::text::count;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Balance {
    /// The yearly tracking error that the model expects, with any new cash idle and before any
    /// withdrawal. `None` if nothing is held.
    pub error_before: Option<f64>,
    pub error_after: f64,
    /// Empty without a table of sectors.
    pub sectors: Vec<SectorShare>,
    #[serde(skip)]
    pub pressure: Pressure,
}

/// What could make a list raise the error.
#[derive(Clone, Copy, Debug)]
pub enum Pressure {
    Withdrawal,
    /// More stocks were held than this limit.
    MostHoldings(usize),
    /// Cash lowers the error, but is not kept for that.
    CashInvested,
    /// A loss is harvested.
    Tax,
    Rules,
}

impl Pressure {
    pub fn on([before, after]: [&Account; 2], added: f64, caps: Caps, tax: f64) -> Self {
        match caps.holdings {
            _ if added < 0.0 => Self::Withdrawal,
            Some(most) if before.held().len() > most => Self::MostHoldings(most),
            _ if tax < 0.0 => Self::Tax,
            _ if before.cash() - after.cash() > 0.01 * before.value() => Self::CashInvested,
            _ => Self::Rules,
        }
    }

    pub fn in_words(self) -> String {
        match self {
            Self::Withdrawal => "with the withdrawal".into(),
            Self::MostHoldings(most) => format!("to keep to {}", count(most, "stock")),
            Self::CashInvested => "as the cash is invested".into(),
            Self::Tax => "to save tax".into(),
            Self::Rules => "as the method's rules require".into(),
        }
    }
}

/// Fractions of the account, and of the estimate of the index.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SectorShare {
    name: String,
    before: f64,
    after: f64,
    index: f64,
}

impl Balance {
    pub fn new(
        market: &Market,
        window: &Window,
        risk_model: &RiskModel,
        index: &[f64],
        accounts: [&Account; 2],
        pressure: Pressure,
    ) -> Self {
        let [before, after] = accounts;
        Self {
            error_before: (!before.held().is_empty()).then(|| error(window, risk_model, before)),
            pressure,
            error_after: error(window, risk_model, after),
            sectors: if market.has_sectors() {
                sectors(market, window, index, accounts)
            } else {
                vec![]
            },
        }
    }
}

pub fn error(window: &Window, risk_model: &RiskModel, account: &Account) -> f64 {
    let by_id = account.weights();
    let weights: Vec<f64> = window.ids().iter().map(|&id| by_id[id]).collect();
    let outside = account.held().into_iter().filter(|&id| window.place_of(id).is_none());
    let others: Vec<f64> = outside.map(|id| by_id[id]).collect();
    risk_model.error(&weights, account.cash() / account.value(), &others)
}

fn sectors(
    market: &Market,
    window: &Window,
    index: &[f64],
    accounts: [&Account; 2],
) -> Vec<SectorShare> {
    let [before, after] = accounts.map(Account::weights);
    let mut shares: Vec<SectorShare> = vec![];
    for (id, asset) in market.assets.iter().enumerate() {
        let in_index = window.place_of(id).map_or(0.0, |place| index[place]);
        if in_index + before[id] + after[id] == 0.0 {
            continue;
        }
        let name = asset.sector.as_deref().unwrap_or(Groups::NO_SECTOR);
        let place = shares.partition_point(|share| share.name.as_str() < name);
        if shares.get(place).is_none_or(|share| share.name != name) {
            shares.insert(place, SectorShare { name: name.into(), ..SectorShare::default() });
        }
        shares[place].before += before[id];
        shares[place].after += after[id];
        shares[place].index += in_index;
    }
    shares
}
