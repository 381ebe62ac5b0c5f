//! Which kind of table a sheet holds. Each kind states its evidence, and the strongest wins.

use super::{Table, fund, membership, orlib, prices, sectors, splits};
use crate::finding::{Findings, Result};
use crate::input::Options;
use crate::linalg::sorted_by;
use crate::sheet::{Columns, Header, Sheet};

/// What a sheet shows of being one kind of table, from the strongest sign to the weakest. One
/// sheet often shows several: a fund's list has a sector column, and every list has numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Dates beside ratios, and no prices.
    SplitHeadings,
    /// Tickers beside weights, market values or share counts.
    SizesOfHoldings,
    /// Headings for tickers and for dates, and none for prices.
    MembershipHeadings,
    /// A heading for sectors beside a column of tickers.
    SectorHeading,
    /// Cells that are all dates or tickers.
    OnlyDatesAndTickers,
    /// A count of stocks and a count of weeks before anything else.
    OpeningCounts,
    /// Any digits. Whether they are a table of prices shows only when they are read.
    Numbers,
    /// A column of a few words that each come again, beside a column of names.
    RepeatedWords,
}

/// A sheet, and what its reader needs.
pub struct Reading<'a> {
    pub sheet: &'a mut Sheet,
    pub options: &'a Options,
    pub findings: &'a mut Findings,
    pub progress: &'a dyn Fn(f64),
    /// The roles that the reader has given, as far as it came.
    pub columns: Columns,
}

pub struct Kind {
    /// A quick look. `None` if the sheet shows no sign, or `input.layout` rules this kind out.
    pub recognise: fn(&Sheet, &Options) -> Option<Evidence>,
    /// `None` if the sheet turns out to hold no such table.
    pub read: fn(&mut Reading, Evidence) -> Result<Option<Table>>,
}

const KINDS: [Kind; 6] =
    [splits::KIND, fund::KIND, membership::KIND, orlib::KIND, prices::KIND, sectors::KIND];

/// Reads the sheet as the kind with the strongest evidence, or else as the next. `None` if it
/// is none of them.
pub fn read(
    sheet: &mut Sheet,
    options: &Options,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> (Result<Option<Table>>, Columns) {
    let claims = claims(sheet, options);
    let mut reading = Reading { sheet, options, findings, progress, columns: Columns::default() };
    for (evidence, kind) in claims {
        reading.columns = Columns::under(&Header::of(reading.sheet));
        match (kind.read)(&mut reading, evidence) {
            Ok(None) => reading.sheet.dialect.forget_doubts(),
            outcome => return (outcome, reading.columns),
        }
    }
    (Ok(None), Columns::under(&Header::of(reading.sheet)))
}

/// The strongest first.
fn claims(sheet: &Sheet, options: &Options) -> Vec<(Evidence, &'static Kind)> {
    let claim = |kind: &'static Kind| Some(((kind.recognise)(sheet, options)?, kind));
    let claims: Vec<_> = KINDS.iter().filter_map(claim).collect();
    sorted_by(&claims, |claim| f64::from(claim.0 as u8))
}

#[cfg(test)]
mod tests {
    use super::Evidence::*;
    use super::*;
    use crate::sheet::{File, Stated, Unpacker};

    fn evidence_in(text: &str) -> Vec<Evidence> {
        let mut found = vec![];
        let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
            found.extend(claims(&sheet, &Options::default()).into_iter().map(|claim| claim.0));
            Ok(())
        };
        Unpacker::new(&|_| Stated::default())
            .open(&File::new("a.csv", text), &|_| {}, &mut take)
            .unwrap();
        found
    }

    #[test]
    fn each_kind_states_what_it_sees() {
        let fund = "Ticker,Sector,Weight\nALFA,Energy,60.5\nBRAV,Utilities,39.5\n";
        assert_eq!(evidence_in(fund), [SizesOfHoldings, SectorHeading, Numbers]);
        let spells = "ticker,start,end\nALFA,2020-01-02,2021-01-04\n";
        assert_eq!(evidence_in(spells), [MembershipHeadings, Numbers]);
        assert_eq!(evidence_in("ALFA,2020-01-02,2021-01-04\n"), [OnlyDatesAndTickers, Numbers]);
        assert_eq!(evidence_in("Date,ALFA\n2020-01-02,1.5\n2020-01-03,1.6\n"), [Numbers]);
        assert_eq!(evidence_in("ALFA,Energy\nBRAV,Energy\nCHAR,Utilities\n"), [RepeatedWords]);
    }
}
