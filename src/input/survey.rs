//! A first look at new files: whether they are more of the market that is open, another market, a
//! fund that lacks its prices, or nothing.

use super::Directory;
use super::gather::Gatherer;
use super::listed::symbols;
use super::tables::own::OwnKind;
use crate::finding::Site;
use crate::sheet::{File, Sheet, Stated, Unpacker};
use serde::Serialize;

/// The market that is open.
pub struct OpenMarket {
    /// The names of all its series. Empty if none is open.
    pub series: Vec<String>,
    pub first_date: String,
    /// The tickers of a fund that waits for its prices.
    pub waiting_fund: Vec<String>,
}

/// Files with a fault of their own give the default, since reading them will say what is wrong.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Survey {
    /// Why the files hold no table at all.
    useless: Option<String>,
    /// The tickers of a fund that comes with no prices, and is not of the open market.
    fund: Vec<String>,
    /// Why they look like another market, in words.
    another_market: Option<String>,
    /// They give a series of the open market again.
    repeats_series: bool,
    prices_the_fund: bool,
    /// What a lone file could be for a method, beside the open market.
    own: Option<OwnKind>,
}

impl Survey {
    pub fn of(files: &[File], open: &OpenMarket, progress: &dyn Fn(f64)) -> Self {
        let own = if let [file] = files { own_kind(file) } else { None };
        Self {
            own: own.filter(|_| !open.series.is_empty()),
            ..Self::as_market(files, open, progress)
        }
    }

    fn as_market(files: &[File], open: &OpenMarket, progress: &dyn Fn(f64)) -> Self {
        let Some(Gatherer { contents, doubts, .. }) = Gatherer::look_at(files, progress) else {
            return Self::default();
        };
        let known = Directory::of(open.series.iter().map(String::as_str));
        if contents.sources.is_empty() {
            let useless = contents
                .skipped
                .first()
                .filter(|_| doubts.is_empty())
                .map(|fault| fault.to_string());
            return Self { useless, ..Self::default() };
        } else if contents.series.is_empty() {
            let tickers = contents.funds.first().map(|fund| symbols(&fund.stocks()));
            let fund = tickers.filter(|tickers| !are_priced(tickers, &open.series));
            return Self { fund: fund.unwrap_or_default(), ..Self::default() };
        }
        let (series, index, first_date) = match contents.into_data(&Default::default()) {
            Ok(data) => {
                let first_date = data.market.calendar.label(0);
                (data.candidates, Some(data.market.index_name), Some(first_date))
            }
            Err(error) => match error.site() {
                Site::NoIndex { candidates } => (candidates.clone(), None, None),
                _ => return Self::default(),
            },
        };

        let is_new = |name: &&String| known.find(name).is_none();
        let (all, new) = (series.len(), series.iter().filter(is_new).count());
        let is_numbered = |date: &str| date.parse::<i64>().is_ok();
        let another_market = if all < 2 || open.series.is_empty() {
            // One more stock, or a missing index, belongs to what is there.
            None
        } else if let Some(index) = index.as_ref().filter(is_new) {
            Some(format!("it has its own index, {index}"))
        } else if 2 * new > all {
            Some(format!("{new} of its {all} series are new"))
        } else if first_date.is_some_and(|date| is_numbered(&date) || is_numbered(&open.first_date))
        {
            Some("no dates show that the two belong together".into())
        } else {
            None
        };
        let prices_the_fund = are_priced(&open.waiting_fund, &series);
        Self { another_market, repeats_series: new < all, prices_the_fund, ..Self::default() }
    }
}

/// The largest matrix is under 100 MB.
fn own_kind(file: &File) -> Option<OwnKind> {
    let mut kinds = vec![];
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        kinds.push(OwnKind::of(&sheet));
        Ok(())
    };
    if file.bytes.len() <= 100 << 20 {
        Unpacker::new(&|_| Stated::default()).open(file, &|_| {}, &mut take).ok()?;
    }
    if let [kind] = kinds[..] { kind } else { None }
}

/// Whether most of a fund's tickers are among the series, or most of the series among its tickers.
fn are_priced(tickers: &[String], series: &[String]) -> bool {
    let directory = Directory::of(series.iter().map(String::as_str));
    let priced = tickers.iter().filter(|ticker| directory.find_listed(ticker).is_some()).count();
    2 * priced > tickers.len().min(series.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survey(text: &str) -> Survey {
        let names = |list: &str| list.split(' ').map(String::from).collect();
        let open = OpenMarket {
            series: names("SP500 ALFA BRK.B CHAR"),
            first_date: "2020-06-01".into(),
            waiting_fund: names("XRAY YANK ZULU"),
        };
        Survey::of(&[File::new("new.csv", text)], &open, &|_| {})
    }

    fn prices(names: &str, is_dated: bool) -> Survey {
        let mut text = format!("Date,{names}\n");
        for row in 1..=9 {
            text += &if is_dated { format!("2020-06-0{row}") } else { row.to_string() };
            for column in 0..names.split(',').count() {
                text += &format!(",{}.5", 50 + (row * (column + 2)) % 5);
            }
            text += "\n";
        }
        survey(&text)
    }

    #[test]
    fn another_market_is_told_by_its_index_its_stocks_or_its_lack_of_dates() {
        let sign = |names, is_dated| prices(names, is_dated).another_market;
        assert_eq!(sign("ZULU", true), None);
        assert_eq!(sign("SP500,alfa,BRK-B,ZULU", true), None);
        assert_eq!(sign("^FTSE,ALFA,CHAR", true).unwrap(), "it has its own index, ^FTSE");
        assert_eq!(sign("ALFA,YANK,ZULU", true).unwrap(), "2 of its 3 series are new");
        assert!(sign("SP500,ALFA,CHAR", false).unwrap().starts_with("no dates"));
    }

    #[test]
    fn a_fund_lacks_prices_unless_it_is_of_the_open_market() {
        let fund = |tickers: [&str; 2]| {
            survey(&format!("Ticker,Weight\n{},60.5\n{},39.5\n", tickers[0], tickers[1])).fund
        };
        assert_eq!(fund(["YANK", "ZULU"]), ["YANK", "ZULU"]);
        assert!(fund(["ALFA", "CHAR"]).is_empty());
        assert!(
            prices("YANK,ZULU", true).prices_the_fund && !prices("ALFA,ZULU", true).prices_the_fund
        );
    }

    #[test]
    fn a_file_with_no_table_is_useless() {
        for text in ["", "<html><body><h1>429 Too Many Requests</h1></body></html>"] {
            assert!(survey(text).useless.unwrap().starts_with("new.csv: "));
        }
        assert_eq!(survey("ticker,sector\nALFA,Energy\n").useless, None);
    }
}
