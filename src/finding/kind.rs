//! Every kind of finding: its name, its severity, its words and its remedies.

use super::Remedy;
use super::Severity::{self, Note, Warning};
use crate::text::{count, percent};

/// What was found, with the figures that its sentence quotes.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    // Reading the files.
    FileSkipped,
    OtherFieldSkipped,
    LegacyEncoding,
    DateOrderBySpacing {
        order: &'static str,
    },
    DateOrderBorrowed,
    DecimalGuessed {
        mark: &'static str,
    },
    ReadAsReturns {
        form: &'static str,
    },
    UndatedRowsSkipped,
    ColumnWithoutPrices,
    ColumnWithoutValues,
    ZerosAsMissing,
    TwoForms,

    // Putting the market together.
    IndexByName,
    IndexByFile,
    OtherIndex,
    DateWithoutIndex,
    DateWithoutQuotes,
    NeverQuoted,
    GapFilled,
    LongGap,
    TwoSectors,
    NoSector,
    SectorsUnmatched,
    MemberWithoutPrices,
    NeverMember,

    // Screening it.
    Simulated,
    LikelySplit,
    StalePrices {
        rows: usize,
    },
    SurvivorsOnly,
    DividendsAgainstPriceIndex {
        index: String,
        certain: bool,
    },

    // Planning the study.
    YearAssumed,
    ShortHistory {
        window: usize,
    },
    NoMonthEnd,
    LateStart {
        date: String,
    },
    NeedsSectors {
        method: &'static str,
    },

    // Running a method.
    SoldUnquoted,
    NotBought,
    NothingEligible,
    AlwaysHeldIneligible,
    /// `exact`: the trades are the fit's own, with no lag and no whole shares.
    TurnoverAboveCap {
        cap: f64,
        exact: bool,
    },
    SolverFallback {
        answers: usize,
    },

    // Listing today's orders.
    #[cfg(any(target_arch = "wasm32", test))]
    ShareTooDear,
    #[cfg(any(target_arch = "wasm32", test))]
    OldPrice,
    #[cfg(any(target_arch = "wasm32", test))]
    OrdersAboveCap {
        turnover: f64,
    },
}

/// How a sentence takes in the series, files or dates concerned.
pub enum Wording {
    /// It is whole without them.
    Alone(String),
    /// "Lead: A, B."
    List(String),
    /// "Lead in A, B."
    In(String),
}

impl Kind {
    /// Its name in reports, which programs rely on; its severity; and its words.
    #[rustfmt::skip]
    pub(super) fn meaning(&self) -> (&'static str, Severity, Wording) {
        use Wording::{Alone, In, List};
        match self {
            Self::FileSkipped => ("file_skipped", Note,
                List("Files with no table of prices, sectors or members were skipped".into())),
            Self::OtherFieldSkipped => ("file_skipped", Note,
                List("Tables named after another field than the close were skipped".into())),
            Self::LegacyEncoding => ("encoding_guessed", Note,
                In("Names were read in a legacy encoding, so check their spelling".into())),
            Self::DateOrderBySpacing { order } => ("date_order_inferred", Note,
                In(format!("Dates were read {order}, the only order that spaces them evenly,"))),
            Self::DateOrderBorrowed => ("date_order_inferred", Note,
                In("The order of day and month was taken from files with the same header".into())),
            Self::DecimalGuessed { mark } => ("decimal_guessed", Warning,
                In(format!("Every mark has three digits after it, so a decimal {mark} is only a guess"))),
            Self::ReadAsReturns { form } => ("values_inferred", Note,
                In(format!("The values were read as {form}"))),
            Self::UndatedRowsSkipped => ("rows_skipped", Note,
                In("Rows with no date, such as totals and comments, were skipped".into())),
            Self::ColumnWithoutPrices => ("column_skipped", Note,
                List("Columns that hold no prices were left out".into())),
            Self::ColumnWithoutValues => ("column_skipped", Note,
                List("Columns with no values were left out".into())),
            Self::ZerosAsMissing => ("zeros_as_missing", Note,
                List("Zeros before the first price or after the last were read as missing".into())),
            Self::TwoForms => ("two_forms", Note,
                List("Stocks given in two forms use the one nearest to an adjusted close".into())),

            Self::IndexByName => ("index_inferred", Note,
                List("This series was taken as the index because of its name".into())),
            Self::IndexByFile => ("index_inferred", Note,
                List("This series was taken as the index because it has a file of its own".into())),
            Self::OtherIndex => ("other_index", Note,
                List("Other indices are not treated as stocks".into())),
            Self::DateWithoutIndex => ("dates_dropped", Note,
                List("Dates with no index value were dropped".into())),
            Self::DateWithoutQuotes => ("dates_dropped", Note,
                List("Dates with few or no stock prices were dropped".into())),
            Self::NeverQuoted => ("never_quoted", Warning,
                List("Stocks with no price on any of the index's dates are never held".into())),
            Self::GapFilled => ("gap_filled", Note,
                List("Gaps of up to five rows were filled with the last price".into())),
            Self::LongGap => ("long_gap", Note,
                List("Stocks with a longer gap are not eligible while it is in the window".into())),
            Self::TwoSectors => ("two_sectors", Note,
                List("Stocks listed in two sectors keep the first".into())),
            Self::NoSector => ("no_sector", Note,
                List("Stocks with no sector form one group".into())),
            Self::SectorsUnmatched => ("sectors_unmatched", Warning,
                List("No ticker in the sector table matches a stock".into())),
            Self::MemberWithoutPrices => ("member_without_prices", Note,
                List("Members of the index with no prices cannot be held".into())),
            Self::NeverMember => ("never_member", Note,
                List("Stocks that the membership table never lists are never held".into())),

            Self::Simulated => ("simulated", Note,
                Alone("This market is simulated. Its results say nothing about real stocks.".into())),
            Self::LikelySplit => ("suspect_price", Warning,
                List("These jumps look like splits that were not adjusted for".into())),
            Self::StalePrices { rows } => ("stale_price", Warning,
                List(format!("Prices that stay the same for {rows} rows or more may be stale"))),
            Self::SurvivorsOnly => ("survivors_only", Note,
                Alone("No stock delists or leaves the index. If these are today's members, the data \
                    holds survivors only, which flatters returns.".into())),
            Self::DividendsAgainstPriceIndex { index, certain } => ("price_index", Note,
                Alone(format!("The stocks {} dividends and {index} is a price index, so a tracker can \
                    drift above it by the dividend yield.", if *certain { "include" } else { "may include" }))),

            Self::YearAssumed => ("year_assumed", Note,
                Alone("The rows are numbered, not dated, so a year is taken to be 252 rows.".into())),
            Self::ShortHistory { window } => ("short_window", Note,
                Alone(format!("The history is short, so the window is half of it ({}) rather than \
                    three years.", count(*window, "return")))),
            Self::NoMonthEnd => ("no_month_end", Note,
                Alone("No month ends after the first window, so rebalances are counted in rows.".into())),
            Self::LateStart { date } => ("late_start", Note,
                Alone(format!("No stock is eligible before {date}, so the backtest starts there."))),
            Self::NeedsSectors { method } => ("method_not_run", Note,
                Alone(format!("{method} was not run. It {NEEDS_SECTORS}"))),

            Self::SoldUnquoted => ("sold_unquoted", Note,
                List("Holdings with no quote were sold at their last price".into())),
            Self::NotBought => ("not_bought", Note,
                List("Stocks with no quote on the day of the trade were left as cash".into())),
            Self::NothingEligible => ("nothing_eligible", Warning,
                List("No stock was eligible, so nothing was traded".into())),
            Self::AlwaysHeldIneligible => ("always_held_ineligible", Warning,
                List("Stocks to always hold were not eligible at some rebalances".into())),
            Self::TurnoverAboveCap { cap, exact } => ("turnover_above_cap", Warning,
                List(format!("Turnover broke the cap of {} because of forced sales{}",
                    percent(*cap), if *exact { "" } else { ", the lag or whole shares" }))),
            Self::SolverFallback { answers } => ("solver_fallback", Note,
                Alone(format!("Clarabel replaced {} that failed the fast solver's optimality check.",
                    count(*answers, "answer")))),

            #[cfg(any(target_arch = "wasm32", test))]
            Self::ShareTooDear => ("share_too_dear", Note,
                List("The capital does not stretch to a whole share of these stocks".into())),
            #[cfg(any(target_arch = "wasm32", test))]
            Self::OldPrice => ("old_price", Warning,
                List("The last known price of these stocks is older than this list".into())),
            #[cfg(any(target_arch = "wasm32", test))]
            Self::OrdersAboveCap { turnover } => ("turnover_above_cap", Warning,
                Alone(format!("Forced trades take the turnover to {}, above its cap.", percent(*turnover)))),
        }
    }

    pub(super) fn remedies(&self) -> Vec<Remedy> {
        match self {
            Self::YearAssumed => vec![Remedy::Override { key: "periods_per_year".into() }],
            _ => vec![],
        }
    }
}

/// Ends a sentence about something that groups by sector.
pub const NEEDS_SECTORS: &str =
    "needs a table of each stock's sector: add a file with the columns \"ticker\" and \"sector\".";
