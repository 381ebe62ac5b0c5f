//! What a row of a history does, by the words of its action.

use crate::sheet::names::narrow;
use crate::sheet::vendors::{Words, lots};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Buy,
    Sell,
    Split,
    Income,
    Other,
}

/// Its words, in lower case.
pub struct Action(Vec<String>);

impl Action {
    pub fn of(text: &str) -> Self {
        let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        Self(
            words
                .take(12)
                .map(|word| word.chars().map(narrow).collect::<String>().to_lowercase())
                .collect(),
        )
    }

    /// The first word that is known decides, since a company's name may follow: `YOU SOLD BEST BUY`.
    pub fn kind(&self) -> Kind {
        let kinds = [
            (lots::OTHER, Kind::Other),
            (lots::BUY, Kind::Buy),
            (lots::SELL, Kind::Sell),
            (lots::SPLIT, Kind::Split),
            (lots::INCOME, Kind::Income),
        ];
        let kind_of = |word: &String| {
            let is_alone = word.len() > 1 || self.0.len() == 1;
            kinds.iter().find(|(words, _)| is_alone && words.lists(word)).map(|found| found.1)
        };
        let is_reinvested = self.0.iter().take(3).any(|word| word.starts_with("reinv"));
        match self.0.iter().find_map(kind_of) {
            None | Some(Kind::Income) if is_reinvested => Kind::Buy,
            Some(Kind::Sell) if self.0.get(1).is_some_and(|word| word == "short") => Kind::Other,
            kind => kind.unwrap_or(Kind::Other),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, words: Words) -> bool {
        self.0.iter().any(|word| words.lists(word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_known_word_decides() {
        for (kind, actions) in [
            (
                Kind::Buy,
                "Market buy|YOU BOUGHT SELL-RITE INC|Reinvest Shares|Dividend Reinvestment|B|Ｂｕｙ",
            ),
            (Kind::Sell, "YOU SOLD BEST BUY CO|Stop limit sell|Sell (exchange)|Verkoop"),
            (Kind::Split, "SPL|Reverse Split|ALFA(US0000000101) Split 4 for 1|Stock split close"),
            (Kind::Income, "DIVIDEND RECEIVED BEST BUY CO|Dividend (Ordinary)"),
            (Kind::Other, "Cancel Buy|Sold Short|Spin-off|MRGS|Journaled Shares|Gift of class B"),
        ] {
            for action in actions.split('|') {
                assert_eq!(Action::of(action).kind(), kind, "{action}");
            }
        }
    }
}
