//! Whether the stocks and the index count dividends alike. If they do not, a tracker's lead or lag is
//! mostly the dividend yield.

use super::Choices;
use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::input::identity::is_index_fund;
use crate::input::series::Series;
use crate::linalg::mean;
use crate::market::{IndexReturns, Market};
use crate::sheet::vendors::{Field, indices};

/// About what the stocks of a broad index pay in a year.
const USUAL_YIELD: f64 = 0.02;
/// The average stock beats a price index by this much a year only with dividends.
const TELLING_LEAD: f64 = 0.015;

/// What an index's name shows. A fund's prices are as they are headed.
pub fn index_returns(index: &Series) -> Option<IndexReturns> {
    if is_index_fund(&index.name) {
        return match index.field? {
            Field::Adjusted => Some(IndexReturns::Total),
            Field::Close => Some(IndexReturns::Price),
            _ => None,
        };
    }
    indices::returns_of(&index.name)
}

/// What is known of the stocks' series, once any dividends have been parted from them.
pub struct Comparison {
    have_dividends: bool,
    are_closes: bool,
    are_returns: bool,
    /// The files tell the dividends.
    can_pay: bool,
}

impl Comparison {
    pub fn of(stocks: &[Series], can_pay: bool) -> Self {
        Self {
            have_dividends: stocks.iter().any(Series::has_dividends_in_it),
            are_closes: stocks.iter().any(|stock| stock.field == Some(Field::Close)) || can_pay,
            are_returns: stocks.iter().all(|stock| stock.returns),
            can_pay,
        }
    }

    /// For an index that is a series of the files.
    pub fn check(&self, market: &Market, choices: &Choices, findings: &mut Findings) {
        let (index, is_paid) = (&market.index_name, market.money.pays_dividends && self.can_pay);
        let pay = Remedy::apply("dividends", "paid", "pay the dividends");
        let found = match market.money.index_returns {
            _ if is_paid || (choices.index_yield > 0.0 && !self.can_pay) => None,
            Some(IndexReturns::Price) if choices.index_yield > 0.0 => {
                (!self.have_dividends).then(|| against_a_total_index(index, true).offering([pay]))
            }
            Some(IndexReturns::Price)
                if self.have_dividends || (!self.can_pay && outruns(market)) =>
            {
                let add_yield =
                    Remedy::apply("index_yield", USUAL_YIELD, "add a yield of 2% to the index");
                let remedy = if self.can_pay { pay } else { add_yield };
                Some(
                    against_a_price_index(index, self.have_dividends)
                        .offering([remedy, Remedy::other("add a total-return index")]),
                )
            }
            Some(IndexReturns::Total) if self.may_lack_dividends(choices) => {
                let remedy = if self.can_pay {
                    pay
                } else {
                    Remedy::other("add their dividends, or use adjusted closes")
                };
                Some(against_a_total_index(index, self.can_pay).offering([remedy]))
            }
            None if self.can_pay && choices.dividends == super::Dividends::Auto => {
                Some(unknown_index(index))
            }
            _ => None,
        };
        if let Some(diagnostic) = found {
            findings.add_about(diagnostic, index);
        }
    }

    /// A person who says that the index is a total-return one knows what bare figures are.
    fn may_lack_dividends(&self, choices: &Choices) -> bool {
        !self.have_dividends
            && !self.are_returns
            && (self.are_closes || choices.index_returns.is_none())
    }
}

/// Whether the average stock beats the index by as much as a usual dividend yield, over two years or more.
fn outruns(market: &Market) -> bool {
    let (last, years) = (market.rows() - 1, market.years());
    let growths = market.assets.iter().map(|asset| asset.prices[last] / asset.prices[0]);
    let known: Vec<f64> = growths.filter(|growth| !growth.is_nan()).collect();
    years >= 2.0
        && libm::log(mean(&known) * market.index[0] / market.index[last]) > TELLING_LEAD * years
}

fn against_a_price_index(index: &str, is_certain: bool) -> Diagnostic {
    let include = if is_certain { "include" } else { "may include" };
    note("price_index")
        .sentence(format!("The stocks {include} dividends and {index} is a price index, so a tracker can drift above it by the dividend yield."))
        .with_caveat(format!("the stocks {include} dividends that the index lacks"))
}

fn against_a_total_index(index: &str, is_certain: bool) -> Diagnostic {
    let lack = if is_certain { "lack" } else { "may lack" };
    note("total_return_index")
        .sentence(format!("The stocks {lack} dividends and {index} includes them, so a tracker can fall behind it by the dividend yield."))
        .with_caveat(format!("the stocks {lack} dividends that the index includes"))
}

fn unknown_index(index: &str) -> Diagnostic {
    warning("index_returns_unknown")
        .sentence(format!("The files give dividends, but they are not paid until it is known whether {index} includes them."))
        .with_caveat("it is not known whether the index includes dividends")
        .offering([
            Remedy::apply("index_returns", "price", "take it as a price index"),
            Remedy::apply("index_returns", "total", "take it as a total-return index"),
        ])
}
