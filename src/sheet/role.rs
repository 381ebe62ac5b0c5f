//! What a column can hold, and the one matcher of headings.

use super::vendors::headings::field;
use super::vendors::{Field, Words};
use crate::linalg::sorted_by;
use serde::{Deserialize, Serialize};

/// Whose tables have a role.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Market,
    Account,
}

macro_rules! roles {
    ($($role:ident $key:literal $(| $alias:literal)*, $label:literal, [$($owner:ident),*];)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub enum Role {
            $(#[serde(rename = $key)] $(#[serde(alias = $alias)])* $role,)*
        }

        impl Role {
            /// As the settings spell it.
            pub fn key(self) -> &'static str {
                match self { $(Self::$role => $key,)* }
            }

            /// Those that such tables can have, each with its label.
            pub fn of(owner: Owner) -> Vec<(Self, &'static str)> {
                let all = [$((Self::$role, $label, &[$(Owner::$owner),*][..]),)*];
                let own = all.into_iter().filter(|(.., owners)| owners.contains(&owner));
                own.map(|(role, label, _)| (role, label)).collect()
            }
        }
    };
}

roles! {
    Ignore "ignore", "Not used", [Market, Account];
    Date "date" | "ex_date", "Date", [Market, Account];
    Ticker "ticker" | "symbol", "Ticker", [Market, Account];
    Stock "stock" | "series", "Stock or index", [Market];
    Close "close", "Close", [Market];
    AdjustedClose "adjusted_close" | "adj_close" | "adjusted", "Adjusted close", [Market];
    Price "price", "Price", [Market, Account];
    Return "return", "Return", [Market];
    Volume "volume", "Volume", [Market];
    Dividend "dividend", "Dividend", [Market];
    Split "split" | "ratio", "Ratio of a split", [Market];
    Factor "factor", "Adjustment factor", [Market];
    Sector "sector" | "cluster", "Sector or cluster", [Market];
    Weight "weight", "Weight", [Market];
    Quantity "quantity" | "shares", "Number of shares", [Market, Account];
    Value "value" | "market_value", "Market value", [Market, Account];
    Start "start", "Member from", [Market];
    End "end", "Member until", [Market];
    Members "members", "List of members", [Market];
    Added "added", "Tickers added", [Market];
    Removed "removed", "Tickers removed", [Market];
    Action "action", "Action", [Market, Account];
    Amount "amount", "Amount of a trade", [Account];
    Fee "fee", "Fee", [Account];
    Bought "bought", "Date bought", [Account];
    Sold "sold", "Date sold", [Account];
    Cost "cost", "Cost of a share", [Account];
    TotalCost "total_cost", "Total cost", [Account];
    Side "side", "Long or short", [Account];
    Status "status", "Status of an order", [Account];
    Detail "detail", "Position or lot", [Account];
    Name "name", "Company's name", [Market, Account];
    Identifier "identifier", "Other identifier", [Market, Account];
    Currency "currency", "Currency", [Market, Account];
    Exchange "exchange", "Exchange", [Market, Account];
    Type "type", "Kind of asset", [Market, Account];
    Strike "strike", "Option's terms", [Market, Account];
    Expiry "expiry", "Expiry", [Market, Account];
    Multiplier "multiplier", "Multiplier", [Market, Account];
}

impl Role {
    /// Of a column from which a series is made.
    pub fn of_field(field: Option<Field>) -> Self {
        match field {
            Some(Field::Adjusted) => Self::AdjustedClose,
            Some(Field::Close) => Self::Close,
            Some(Field::Return) => Self::Return,
            _ => Self::Price,
        }
    }

    /// What it says of a security's price.
    fn field(self) -> Option<Field> {
        match self {
            Self::AdjustedClose => Some(Field::Adjusted),
            Self::Close => Some(Field::Close),
            Self::Price => Some(Field::Price),
            Self::Return => Some(Field::Return),
            Self::Volume | Self::Dividend | Self::Split | Self::Factor => Some(Field::Other),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Heading<'a> {
    pub column: usize,
    pub text: &'a str,
    /// If the person has stated it, or the cells have shown it. The text then counts for nothing.
    pub role: Option<Role>,
}

impl Heading<'_> {
    /// How surely it has a role, which tables of this kind call by these words. The least is the surest.
    fn rank(&self, role: Role, words: Words) -> Option<usize> {
        match self.role {
            Some(own) => (own == role).then_some(0),
            None => Some(
                1 + [self.text, stem(self.text)]
                    .iter()
                    .filter_map(|text| words.rank(text))
                    .min()?,
            ),
        }
    }

    pub fn is(&self, role: Role, words: Words) -> bool {
        self.rank(role, words).is_some()
    }

    /// The same, where more words change the sense, as in `Dividend (annual)`.
    pub fn is_exactly(&self, role: Role, words: Words) -> bool {
        self.role.map_or_else(|| words.has(self.text), |own| own == role)
    }

    /// The surest of those that are exactly so.
    pub fn exactly(all: &[Self], role: Role, words: Words) -> Option<usize> {
        Self::best(
            all.iter().copied().filter(|heading| heading.is_exactly(role, words)),
            role,
            words,
        )
    }

    /// As `is`, for words that may be anywhere in a heading.
    pub fn mentions(&self, role: Role, parts: Words) -> bool {
        self.role.map_or_else(|| parts.are_in(self.text), |own| own == role)
    }

    /// The columns with a role, the surest first.
    pub fn ranked(all: impl IntoIterator<Item = Self>, role: Role, words: Words) -> Vec<usize> {
        let rank = |heading: Self| Some((heading.rank(role, words)?, heading.column));
        let found: Vec<(usize, usize)> = all.into_iter().filter_map(rank).collect();
        sorted_by(&found, |&(rank, _)| rank as f64).into_iter().map(|(_, column)| column).collect()
    }

    pub fn best(all: impl IntoIterator<Item = Self>, role: Role, words: Words) -> Option<usize> {
        Self::ranked(all, role, words).first().copied()
    }

    /// The column under one of these words, for what no role stands for.
    pub fn unstated(all: &[Self], words: Words) -> Option<usize> {
        let unstated = all.iter().filter(|heading| heading.role.is_none());
        words.find(unstated.map(|heading| (heading.column, heading.text)))
    }

    /// Whether its words say which field it is. "Value" could be anything.
    pub fn names_its_field(&self) -> bool {
        self.role.is_none() && self.field().is_some() && !self.text.eq_ignore_ascii_case("value")
    }

    pub fn field(&self) -> Option<Field> {
        self.role.map_or_else(|| field(self.text), Role::field)
    }

    /// The same, if a series can be made of that field.
    pub fn usable_field(&self) -> Option<Field> {
        self.field().filter(|&field| field != Field::Other)
    }
}

/// `Qty` of `Qty (Quantity)`, `Symbol` of `Symbol/ISIN`, and `Value` of `Value in EUR`.
fn stem(heading: &str) -> &str {
    let is_per_share = heading.to_lowercase().replace(' ', "").contains("/share");
    if is_per_share || heading.contains('%') {
        return heading;
    }
    let before = heading.split(['(', '/', '[']).next().unwrap_or(heading);
    match before.trim_end().rsplit_once(' ') {
        Some((words, code)) if code.len() == 3 && code.bytes().all(|c| c.is_ascii_uppercase()) => {
            words.trim_end_matches(" in").trim_end_matches(" en")
        }
        _ => before,
    }
}
