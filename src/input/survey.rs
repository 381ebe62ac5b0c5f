//! Whether new files are more of the market that is open, or another one.

use super::{File, Options, read};
use crate::fault::{Fault, Site};
use serde::Deserialize;
use std::collections::BTreeSet;

/// What tells one market from another. Files of sectors and the like have no series.
#[derive(Default, Deserialize)]
pub struct Survey {
    /// The names of all the series.
    candidates: Vec<String>,
    index_name: Option<String>,
    first_date: Option<String>,
}

impl Survey {
    /// Of files read by themselves. Those with no index still have their series.
    pub fn of(files: &[File], progress: &dyn Fn(f64)) -> Self {
        match read(files, &Options::default(), None, None, progress) {
            Ok(data) => Self {
                candidates: data.candidates,
                first_date: Some(data.market.calendar.label(0)),
                index_name: Some(data.market.index_name),
            },
            Err(Fault { site: Site::NoIndex { candidates }, .. }) => {
                Self { candidates, ..Self::default() }
            }
            Err(_) => Self::default(),
        }
    }

    /// Why these look like another market than the open one, in words.
    pub fn differs_from(&self, open: &Self) -> Option<String> {
        let known: BTreeSet<String> = open.candidates.iter().map(|name| plain(name)).collect();
        let is_new = |name: &&String| !known.contains(&plain(name));
        let (all, new) = (self.candidates.len(), self.candidates.iter().filter(is_new).count());
        if all < 2 {
            // One more stock, or a missing index, belongs to what is there.
            None
        } else if let Some(index) = self.index_name.as_ref().filter(is_new) {
            Some(format!("it has its own index, {index}"))
        } else if 2 * new > all {
            Some(format!("{new} of its {all} series are new"))
        } else if self.first_date.is_some() && (self.is_numbered() || open.is_numbered()) {
            Some("no dates show that the two belong together".into())
        } else {
            None
        }
    }

    fn is_numbered(&self) -> bool {
        self.first_date.as_ref().is_some_and(|date| date.parse::<i64>().is_ok())
    }
}

fn plain(name: &str) -> String {
    name.to_uppercase().replace(|letter: char| !letter.is_alphanumeric(), "")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survey(names: &str, is_dated: bool) -> Survey {
        let mut text = format!("Date,{names}\n");
        for row in 1..=9 {
            text += &if is_dated { format!("2020-06-0{row}") } else { row.to_string() };
            for column in 0..names.split(',').count() {
                text += &format!(",{}.5", 50 + (row * (column + 2)) % 5);
            }
            text += "\n";
        }
        Survey::of(&[File::new("prices.csv", text)], &|_| {})
    }

    #[test]
    fn another_market_is_told_by_its_index_its_stocks_or_its_lack_of_dates() {
        let open = survey("SP500,ALFA,BRK.B,CHAR", true);
        let sign = |names, is_dated| survey(names, is_dated).differs_from(&open);
        assert_eq!(sign("ZULU", true), None);
        assert_eq!(sign("SP500,alfa,BRK-B,ZULU", true), None);
        assert_eq!(sign("^FTSE,ALFA,CHAR", true).unwrap(), "it has its own index, ^FTSE");
        assert_eq!(sign("ALFA,YANK,ZULU", true).unwrap(), "2 of its 3 series are new");
        assert!(sign("SP500,ALFA,CHAR", false).unwrap().starts_with("no dates"));
    }
}
