//! Every kind of finding: its name, its severity, its words and its remedies.

use super::Severity::{self, Note, Warning};
use super::fund::FundFinding;
use super::prices::{Change, Suspect, as_index, listed};
use super::{Limit, Obstacle, Overrun, Remedy};
use crate::text::{brief, count, percent, quoted};

/// What was found, with the figures that its sentence quotes.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    // Reading the files.
    FileSkipped,
    /// `cause` names the file and the place.
    FileUnusable {
        cause: String,
    },
    MoreFilesUnusable,
    OtherFieldSkipped,
    SecondTable {
        row: usize,
    },
    OverrideUnused,
    FieldInferred {
        heading: String,
        reason: &'static str,
    },
    ColumnInferred {
        heading: String,
        holds: &'static str,
    },
    NamedAfterFile {
        name: String,
    },
    MoreStocksThanStated {
        stated: usize,
        found: usize,
    },
    RowsCounted,
    ZoneInferred,
    OtherSegments {
        heading: String,
    },
    StrayColumn,
    MembersInferred,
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
    IndexFund(Vec<String>),
    IndexCopy(String),
    Fund(FundFinding),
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
    SuspectPrice(Severity, Suspect),
    MoreSuspects {
        severity: Severity,
        can_repair: bool,
    },
    /// `later`: the index's values belong a row later. `around` is a date, if only some are off.
    DatesShifted {
        index: String,
        later: bool,
        around: Option<String>,
    },
    Repaired {
        name: String,
        changes: Vec<Change>,
    },
    SplitApplied {
        name: String,
        changes: Vec<Change>,
    },
    SplitUnused,
    MoveConfirmed,
    Excluded,
    IndexShifted {
        later: bool,
    },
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
    ShortWindow {
        window: usize,
    },
    /// `of`: the methods concerned, unless all are.
    ShortHistory {
        rows: usize,
        of: &'static str,
    },
    /// `followed`: yearly figures follow the calendar, and not the count of rows.
    UnusualYear {
        rows: f64,
        usual: f64,
        followed: bool,
    },
    NoMonthEnd,
    StartInWindow {
        date: String,
    },
    LateStart {
        date: String,
    },
    NeedsSectors {
        method: &'static str,
    },

    // Running a method.
    SoldUnquoted,
    /// The quotes come back within five rows.
    SoldInGap,
    NotBought,
    NothingEligible,
    AlwaysHeldIneligible,
    KeptUnquoted,
    PutOff,
    IdleCash {
        whole_shares: bool,
    },
    BandGaveWay,
    FloorGaveWay {
        floor: f64,
    },
    TurnoverAboveCap {
        cap: f64,
        cause: Overrun,
    },
    FeasibleFallback,
    OutOfReach {
        limit: Limit,
        obstacle: Obstacle,
    },
    LossUnused,
    SolverFallback {
        answers: usize,
    },

    // Listing today's orders.
    ShareTooDear,
    OldPrice,
    OldData {
        date: String,
        days: i32,
    },
    LeftAlone,
    PriceDiffers,
    SoldIneligible,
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
            Self::FileUnusable { cause } => ("file_skipped", Warning,
                Alone(format!("A file was skipped. {cause}"))),
            Self::MoreFilesUnusable => ("file_skipped", Warning,
                List("More files could not be read, and were skipped".into())),
            Self::SecondTable { row } => ("rows_skipped", Warning,
                In(format!("Only the first table was read, and not the one from row {row} on,"))),
            Self::OverrideUnused => ("override_unused", Note,
                List("Settings for files that are not here were not used".into())),
            Self::FieldInferred { heading, reason } => ("field_inferred", Note,
                In(format!("The prices were read from {heading}, {reason},"))),
            Self::ColumnInferred { heading, holds } => ("column_inferred", Note,
                In(format!("Going by the cells, {heading} was read as the {holds}"))),
            Self::NamedAfterFile { name } => ("name_inferred", Note,
                List(format!("Different series were all called {}, so they are named after their files", quoted(name)))),
            Self::MoreStocksThanStated { stated, found } => ("column_inferred", Note,
                In(format!("The first line counts {stated} stocks, but {found} were found and read"))),
            Self::RowsCounted => ("rows_numbered", Warning,
                In("No column holds dates, so the rows were numbered from the top, as the oldest,".into())),
            Self::ZoneInferred => ("zone_inferred", Note,
                In("Unix times fall on Sundays in UTC, so they were read as days east of Greenwich".into())),
            Self::OtherSegments { heading } => ("rows_skipped", Note,
                List(format!("Rows whose {} is not that of ordinary shares were skipped", quoted(heading)))),
            Self::StrayColumn => ("column_skipped", Note,
                List("Columns that hold a volume, a yield or a rate were left out".into())),
            Self::MembersInferred => ("membership_inferred", Note,
                In("Dates and tickers with no known header were read as the index's members".into())),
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
            Self::IndexFund(_) => ("index_fund", Note,
                List("Series that move as the index does are funds on it, and were left out".into())),
            Self::IndexCopy(_) => ("index_fund", Warning,
                List("This stock is an exact copy of the index, so holding it shows nothing".into())),
            Self::Fund(finding) => finding.meaning(),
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
            Self::SuspectPrice(severity, suspect) => ("suspect_price", *severity, Alone(suspect.in_words())),
            Self::MoreSuspects { severity, .. } => ("suspect_price", *severity,
                List("More prices jump as no others do".into())),
            Self::DatesShifted { index, later, around } => ("dates_shifted", Warning,
                Alone(format!("{} looks a day off{}: it makes the stocks' moves one row {} they \
                    do. Dates written in another time zone are the usual cause.", as_index(index),
                    around.as_ref().map_or(String::new(), |date| format!(" around {date}")),
                    if *later { "before" } else { "after" }))),
            Self::Repaired { name, changes } => ("price_repaired", Note,
                Alone(format!("{name} was repaired: {}.", listed(changes)))),
            Self::SplitApplied { name, changes } => ("split_applied", Note,
                Alone(format!("{name} was adjusted for a split: {}.", listed(changes)))),
            Self::SplitUnused => ("split_unused", Note,
                List("Splits that fall outside a stock's prices changed nothing".into())),
            Self::MoveConfirmed => ("move_confirmed", Note,
                List("These moves were accepted as real".into())),
            Self::Excluded => ("stock_excluded", Note,
                List("Stocks were left out, as set".into())),
            Self::IndexShifted { later } => ("index_shifted", Note,
                List(format!("The index was moved one row {}, as set", if *later { "later" } else { "earlier" }))),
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
            Self::UnusualYear { rows, usual, followed } => ("calendar_years", Note,
                Alone(format!("The dates have {} rows a year, not {}, {}.", brief(*rows, 1), brief(*usual, 1),
                    if *followed { "so yearly figures follow the calendar" } else { "but yearly figures count rows, as set" }))),
            Self::ShortHistory { rows, of } => ("short_history", Note,
                List(format!("Stocks with under {} of history were left out{of}", count(*rows, "row")))),
            Self::ShortWindow { window } => ("short_window", Note,
                Alone(format!("The history is short, so the window is half of it ({}) rather than \
                    three years.", count(*window, "return")))),
            Self::NoMonthEnd => ("no_month_end", Note,
                Alone("No month ends after the first window, so rebalances are counted in rows.".into())),
            Self::LateStart { date } => ("late_start", Note,
                Alone(format!("No stock is eligible before {date}, so the backtest starts there."))),
            Self::StartInWindow { date } => ("late_start", Warning,
                Alone(format!("The first window is not full by the chosen start, so the first rebalance is at {date}."))),
            Self::NeedsSectors { method } => ("method_not_run", Note,
                Alone(format!("{method} was not run. It {NEEDS_SECTORS}"))),

            Self::SoldUnquoted => ("sold_unquoted", Note,
                List("Holdings with no quote were sold at their last price".into())),
            Self::SoldInGap => ("sold_unquoted", Warning,
                List("Holdings were sold at their last price during a holiday or a short halt".into())),
            Self::NotBought => ("not_bought", Note,
                List("Stocks with no quote on the day of the trade were left as cash".into())),
            Self::NothingEligible => ("nothing_eligible", Warning,
                List("No stock was eligible, so nothing was traded".into())),
            Self::AlwaysHeldIneligible => ("always_held_ineligible", Warning,
                List("Stocks to always hold were not eligible at some rebalances".into())),
            Self::KeptUnquoted => ("kept_unquoted", Note,
                List("Holdings with no quote on the day of the trade were kept as they were".into())),
            Self::PutOff => ("not_bought", Note,
                List("Purchases were put off, since a holding with no quote still had their place".into())),
            Self::IdleCash { .. } => ("idle_cash", Warning,
                List("Much of the account was left in cash, which does not follow the index".into())),
            Self::BandGaveWay => ("limit_gave_way", Note,
                List("Staying fully invested within the other limits took trades inside the no-trade band".into())),
            Self::FloorGaveWay { floor } => ("limit_gave_way", Note,
                List(format!("The other limits left an always-held stock less than {}", percent(*floor)))),
            Self::TurnoverAboveCap { cap, cause } => ("turnover_above_cap", Warning,
                List(format!("Turnover broke the cap of {} because of {}", percent(*cap), cause.in_words()))),
            Self::OutOfReach { limit, obstacle } => ("limit_out_of_reach", Warning,
                List(format!("{} was out of reach {}", limit.in_words(), obstacle.in_words()))),
            Self::LossUnused => ("loss_unused", Warning,
                Alone("Trades are weighed by squared error, so the chosen loss was not used.".into())),
            Self::FeasibleFallback => ("feasible_fallback", Warning,
                List("The solver did not settle, so the weights meet the limits but may not be the best".into())),
            Self::SolverFallback { answers } => ("solver_fallback", Note,
                Alone(format!("Clarabel replaced {} that failed the fast solver's optimality check.",
                    count(*answers, "answer")))),

            Self::ShareTooDear => ("share_too_dear", Note,
                List("The capital does not stretch to a whole share of these stocks".into())),
            Self::OldPrice => ("old_price", Warning,
                List("The last known price of these stocks is older than this list".into())),
            Self::OldData { date, days } => ("old_price", Warning,
                Alone(format!("The last prices are from {date}, {} ago. Add fresh ones before you trade.",
                    count(*days as usize, "day")))),
            Self::LeftAlone => ("left_alone", Note,
                List("Holdings with no prices in the data are neither counted nor traded".into())),
            Self::PriceDiffers => ("price_differs", Warning,
                List("The positions and the data are over a fifth apart on the price of these stocks. \
                    Check for a split, another currency or old prices".into())),
            Self::SoldIneligible => ("sold_ineligible", Note,
                List("Holdings that are not in the index, or have too little history, are sold".into())),

        }
    }

    pub(super) fn remedies(&self) -> Vec<Remedy> {
        match self {
            Self::YearAssumed => vec![Remedy::Override { key: "periods_per_year".into() }],
            Self::UnusualYear { followed: false, .. } => {
                vec![Remedy::apply("calendar_years", true, "follow the calendar")]
            }
            Self::SuspectPrice(_, suspect) => suspect.remedies(),
            Self::MoreSuspects { can_repair: true, .. } => {
                vec![Remedy::apply("input.repair", true, "repair the prices")]
            }
            Self::DatesShifted { later, around: None, .. } => {
                vec![Remedy::apply(
                    "input.index_shift",
                    if *later { 1 } else { -1 },
                    "line up the index",
                )]
            }
            Self::IndexFund(names) => {
                vec![Remedy::apply("input.keep", names.clone(), "hold them as stocks")]
            }
            Self::IndexCopy(name) => {
                vec![Remedy::apply("input.exclude", vec![name.clone()], "leave it out")]
            }
            Self::Fund(FundFinding::Unused { name, .. }) => {
                vec![Remedy::apply("index", name.clone(), "track the fund")]
            }
            Self::LossUnused => vec![Remedy::apply("trading", "all", "trade every holding")],
            Self::SoldInGap => vec![Remedy::apply("unquoted", "keep", "keep them")],
            Self::IdleCash { whole_shares: true } => {
                vec![Remedy::raise("capital"), Remedy::other("hold fewer stocks")]
            }
            _ => vec![],
        }
    }
}

/// Ends a sentence about something that groups by sector.
pub const NEEDS_SECTORS: &str =
    "needs a table of each stock's sector: add a file with the columns \"ticker\" and \"sector\".";
