//! The stocks of a fund that has no prices yet, so that the person can ask for them.

use super::Fund;
use crate::finding::Findings;
use crate::input::cells::{Sheet, Unpacker};
use crate::input::overrides::Overrides;
use crate::input::{Directory, File, Options};

/// The tickers of the first fund in the files, in its order. Empty if there is none.
pub fn fund_tickers(files: &[File]) -> Vec<String> {
    let mut found = None;
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        if found.is_none() {
            found = Fund::read(&sheet, &Options::default(), &mut Findings::default());
        }
        Ok(())
    };
    let overrides = Overrides::default();
    let mut unpacker = Unpacker::new(&overrides);
    for file in files {
        // Whoever reads the file will say what is wrong with it.
        let _ = unpacker.open(&file.name, &file.bytes, &|_| {}, &mut take);
    }
    found.map_or(vec![], |(fund, _)| fund.tickers())
}

impl Fund {
    /// Those of its stocks, in its order.
    pub fn tickers(&self) -> Vec<String> {
        let mut tickers = vec![];
        for (identity, line) in
            self.securities.identities(&Directory::default()).into_iter().zip(&self.lines)
        {
            if line.is_a_stock() && identity.ticker.contains(char::is_alphanumeric) {
                tickers.push(identity.ticker);
            }
        }
        tickers
    }
}
