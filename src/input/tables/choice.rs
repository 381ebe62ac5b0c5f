//! Which kind of table a sheet holds. Each kind states its evidence, and the strongest wins.

use super::{Table, fund, membership, orlib, prices, sectors};
use crate::finding::{Findings, Result};
use crate::input::Options;
use crate::input::cells::Sheet;

/// What a sheet shows of being one kind of table, from the strongest sign to the weakest. One
/// sheet often shows several: a fund's list has a sector column, and every list has numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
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
}

pub struct Kind {
    /// A quick look. `None` if the sheet shows no sign, or `input.layout` rules this kind out.
    pub recognise: fn(&Sheet, &Options) -> Option<Evidence>,
    /// `None` if the sheet turns out to hold no such table.
    pub read: fn(&mut Reading, Evidence) -> Result<Option<Table>>,
}

const KINDS: [Kind; 5] = [fund::KIND, membership::KIND, orlib::KIND, prices::KIND, sectors::KIND];

/// Reads the sheet as the kind with the strongest evidence, or else as the next. `None` if it
/// holds no table.
pub fn read(
    sheet: &mut Sheet,
    options: &Options,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Option<Table>> {
    let mut claims = claims(sheet, options);
    let mut reading = Reading { sheet, options, findings, progress };
    while let Some(strongest) = (0..claims.len()).min_by_key(|&place| claims[place].0) {
        let (evidence, kind) = claims.remove(strongest);
        if let Some(table) = (kind.read)(&mut reading, evidence)? {
            return Ok(Some(table));
        }
    }
    Ok(None)
}

fn claims(sheet: &Sheet, options: &Options) -> Vec<(Evidence, &'static Kind)> {
    KINDS.iter().filter_map(|kind| Some(((kind.recognise)(sheet, options)?, kind))).collect()
}

#[cfg(test)]
mod tests {
    use super::Evidence::*;
    use super::*;
    use crate::input::cells::Unpacker;
    use crate::input::overrides::Overrides;

    fn evidence_in(text: &str) -> Vec<Evidence> {
        let mut found = vec![];
        let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
            found.extend(claims(&sheet, &Options::default()).into_iter().map(|claim| claim.0));
            Ok(())
        };
        Unpacker::new(&Overrides::default())
            .open("a.csv", text.as_bytes(), &|_| {}, &mut take)
            .unwrap();
        found.sort();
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
