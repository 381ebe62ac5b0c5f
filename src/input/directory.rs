//! Finds a name among others by its closest spelling.

use super::names::{bare, key, loose_key};
use std::collections::BTreeMap;

/// The place of the name that has a spelling; `None` if two share it.
type Owners = BTreeMap<String, Option<usize>>;

#[derive(Default)]
pub struct Directory {
    /// From the closest spelling to the loosest.
    spelt: [Owners; 3],
    /// By `bare` ticker: the names with no exchange, and those with one.
    bare: [Owners; 2],
}

impl Directory {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut directory = Self::default();
        for (place, name) in names.into_iter().enumerate() {
            directory.add(name, place);
        }
        directory
    }

    pub fn add(&mut self, name: &str, place: usize) {
        for (owners, spelling) in self.spelt.iter_mut().zip(spellings(name)) {
            claim(owners, spelling, place);
        }
        let (ticker, is_placed) = bare(name);
        claim(&mut self.bare[usize::from(is_placed)], ticker, place);
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let mut tries = self.spelt.iter().zip(spellings(name));
        tries.find_map(|(owners, spelling)| owner(owners, &spelling))
    }

    /// Also where one side has lost its exchange or its leading zeros. That suits a list of one
    /// market's stocks, but not an account, which may hold `T.TO` and mean no `T`.
    pub fn find_listed(&self, name: &str) -> Option<usize> {
        self.find(name).or_else(|| {
            let (ticker, is_placed) = bare(name);
            let among = if is_placed { &self.bare[..1] } else { &self.bare[..] };
            among.iter().find_map(|owners| owner(owners, &ticker))
        })
    }
}

fn claim(owners: &mut Owners, spelling: String, place: usize) {
    let owner = owners.entry(spelling).or_insert(Some(place));
    if *owner != Some(place) {
        *owner = None;
    }
}

fn owner(owners: &Owners, spelling: &str) -> Option<usize> {
    owners.get(spelling).copied().flatten().filter(|_| !spelling.is_empty())
}

fn spellings(name: &str) -> [String; 3] {
    [name.into(), key(name), loose_key(name)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn share_classes_match_in_any_spelling_but_never_by_accident() {
        let directory = Directory::of(["BRK_B", "A.B", "AB", "MMM US Equity"]);
        for name in ["BRK.B", "brk-b", "BRK/B", "BRKB", "BRK-B.US"] {
            assert_eq!(directory.find(name), Some(0), "{name}");
        }
        assert_eq!(
            ["A-B", "ab", "MMM", "BRK.A"].map(|name| directory.find(name)),
            [Some(1), Some(2), Some(3), None]
        );
    }

    #[test]
    fn a_list_may_lack_the_exchange_but_not_name_another() {
        let directory = Directory::of(["000001.SZ", "700", "SAN.MC", "BRK"]);
        let names = ["1", "0700.HK", "san", "000001.SH", "SAN.PA", "BRK.B"];
        assert_eq!(
            names.map(|name| directory.find_listed(name)),
            [Some(0), Some(1), Some(2), None, None, None]
        );
        assert_eq!(directory.find("0700.HK"), None);
    }
}
