//! The stocks that a fund's file or a list of members names, so that the person can ask for prices.

use super::gather::Gatherer;
use super::identity::{Identity, at_yahoo};
use crate::sheet::File;
use crate::sheet::vendors::exchanges::{EXCHANGES, Exchange};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ListedStock {
    /// As Yahoo spells it, with the exchange if the file tells that.
    pub symbol: String,
    pub sector: Option<String>,
}

/// Those of the first fund in the files, or else of their tables of sectors. Empty if there are none.
pub fn listed_stocks(files: &[File]) -> Vec<ListedStock> {
    let Some(Gatherer { contents, .. }) = Gatherer::look_at(files, &|_| {}) else { return vec![] };
    let (stocks, sectors): (Vec<Identity>, Vec<Option<String>>) = match contents.funds.first() {
        Some(fund) => fund.stocks().into_iter().map(|stock| (stock, None)).unzip(),
        None => contents.sectors.lines().unzip(),
    };
    symbols(&stocks)
        .into_iter()
        .zip(sectors)
        .map(|(symbol, sector)| ListedStock { symbol, sector })
        .collect()
}

pub fn symbols(stocks: &[Identity]) -> Vec<String> {
    // A company may be at home in Ireland and trade in New York, so an ISIN counts only by majority.
    let is_of_most = |exchange: &&Exchange| {
        let own = stocks.iter().filter(|stock| stock.isin_country() == Some(exchange.country));
        3 * own.count() > 2 * stocks.len()
    };
    let of_most = EXCHANGES.iter().find(is_of_most);
    let symbol = |stock: &Identity| {
        let mut with_currency = EXCHANGES.iter().filter(|one| Some(one.currency) == stock.currency);
        let by_currency = match with_currency.clone().count() {
            1 => with_currency.next(),
            _ => with_currency.find(|one| Some(one.country) == stock.isin_country()),
        };
        at_yahoo(&stock.ticker, stock.exchange.or(by_currency).or(of_most))
    };
    stocks.iter().map(symbol).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listed(text: &str) -> Vec<String> {
        let stocks = listed_stocks(&[File::new("fund.csv", text)]);
        stocks.into_iter().map(|stock| stock.symbol + &stock.sector.unwrap_or_default()).collect()
    }

    #[test]
    fn a_funds_file_tells_each_stocks_exchange() {
        let by_exchange = "Ticker,Weight (%),Exchange\nBA.,30,London Stock Exchange\nBA,30,NYSE\n\
            AIR,20,Nyse Euronext - Euronext Paris\n700,20,Hong Kong Exchanges And Clearing Ltd\n";
        assert_eq!(listed(by_exchange), ["BA.L", "BA", "AIR.PA", "0700.HK"]);
        let by_isin = "Ticker,ISIN,Weight\nBA.,GB0002634946,40\nRR.,GB00B63H8491,30\n\
            NG.,GB00BDR05C01,20\nGLEN,JE00B4T3BW64,10\n";
        assert_eq!(listed(by_isin), ["BA.L", "RR.L", "NG.L", "GLEN.L"]);
        let by_currency = "Ticker,Weight,Market Currency\nNG,60,GBP\n130A,40,JPY\n";
        assert_eq!(listed(by_currency), ["NG.L", "130A.T"]);
    }

    #[test]
    fn a_list_of_members_tells_their_sectors() {
        let members = "Symbol,Security,GICS Sector,Date added\nBRK.B,Berkshire,Financials,2010-02-16\n\
            MMM,3M,Industrials,1957-03-04\n";
        assert_eq!(listed(members), ["BRK-BFinancials", "MMMIndustrials"]);
    }
}
