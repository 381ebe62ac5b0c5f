//! The words that head columns: the common ones, with each vendor's and language's in their place.

use super::languages::LANGUAGES;
use super::words::readings;
use super::{VENDORS, Words, brokers, funds, securities};
use std::sync::LazyLock;

/// What a word can stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Date,
    Ticker,
    Sector,
    /// Of a spell in the index.
    Start,
    End,
    DelistingReturn,
    /// A return that has the delisting return in it already.
    WithDelisting,
    /// The part of an exchange in which a row's symbol traded.
    Segment,
    /// What a raw price is divided by to undo splits.
    SplitFactor,
    /// What a share is paid.
    Dividend,
    /// What a price is multiplied by to include its dividends.
    ReturnFactor,
    Holds(Field),
    /// Download pages put these around a ticker in a file's name.
    AroundTicker,
    /// What a spreadsheet calls a sheet that nobody has named, without its number.
    UnnamedSheet,
}

/// What a column says about a security, from the most wanted down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Adjusted,
    Close,
    Price,
    Return,
    /// A price that is negative when it is the middle of bid and ask.
    SignedPrice,
    /// Open, volume and the like.
    Other,
}

fn of_vendors(role: Meaning) -> String {
    words_for(role, VENDORS.iter().flat_map(|vendor| vendor.words).collect())
}

fn of_languages(role: Meaning) -> String {
    words_for(role, LANGUAGES.iter().flat_map(|language| language.words).collect())
}

fn words_for(role: Meaning, entries: Vec<&(Meaning, &str)>) -> String {
    let lists: Vec<&str> =
        entries.iter().filter(|entry| entry.0 == role).map(|entry| entry.1).collect();
    lists.join(" ")
}

/// The common words for a role, then the vendors', then the languages'.
fn extended(common: &str, role: Meaning) -> Words {
    Words::joined(&[common, &of_vendors(role), &of_languages(role)])
}

pub static DATE: LazyLock<Words> = LazyLock::new(|| {
    Words::joined(&[
        "date dates exdate exdividenddate exdivdate",
        &of_languages(Meaning::Date),
        &of_vendors(Meaning::Date),
        "tradedate tradingdate tradingday pricedate observationdate effectivedate asofdate asof",
        "refdate namesdate datetime timestamp yyyymmdd yyyymm dt time day tag jour week month",
        "quarter year period row t obs step",
    ])
});

pub static TICKER: LazyLock<Words> = LazyLock::new(|| {
    Words::joined(&[
        "ticker tickers symbol symbols tickersymbol stocksymbol issuerticker",
        "holdingticker holdingsticker stockticker securityticker",
        &of_vendors(Meaning::Ticker),
        "stockcode symbole símbolo",
        &of_languages(Meaning::Ticker),
        "code isin cusip sedol wkn permno lpermno gvkey secid securityid assetid stockid id",
        "identifier instrument security stock asset constituent member aktie name company series",
    ])
});

pub static SECTOR: LazyLock<Words> = LazyLock::new(|| {
    Words::joined(&[
        "gicssector sector sectors sectorname",
        &of_vendors(Meaning::Sector),
        "icbindustry",
        &of_languages(Meaning::Sector),
        "gics industry industrygroup industryname group category",
    ])
});

pub static START: LazyLock<Words> = LazyLock::new(|| {
    Words::joined(&[
        "start startdate from fromdate datefrom",
        &of_vendors(Meaning::Start),
        "begin begindate since validfrom effectivefrom first firstdate entry entrydate joined",
        "added dateadded addeddate in indate",
        &of_languages(Meaning::Start),
    ])
});

pub static END: LazyLock<Words> = LazyLock::new(|| {
    Words::joined(&[
        "end enddate ending to todate dateto thru thrudate",
        &of_vendors(Meaning::End),
        "until validto effectiveto lastdate exit exitdate left removed dateremoved removeddate",
        "out outdate",
        &of_languages(Meaning::End),
    ])
});

pub const ADDED: Words =
    Words("addedticker tickeradded addedsymbol added add adds addition additions joined in");
pub const REMOVED: Words = Words(
    "removedticker tickerremoved removedsymbol removed remove removes removal removals deleted delete deletion deletions dropped drop left out",
);
pub const ACTION: Words = Words("action change event type changetype status");
pub const MEMBERS: Words = Words("tickers members constituents components symbols");

pub static DELISTING_RETURN: LazyLock<Words> =
    LazyLock::new(|| extended("", Meaning::DelistingReturn));
pub static WITH_DELISTING: LazyLock<Words> = LazyLock::new(|| extended("", Meaning::WithDelisting));
pub static SEGMENT: LazyLock<Words> = LazyLock::new(|| extended("", Meaning::Segment));
pub static SPLIT_FACTOR: LazyLock<Words> = LazyLock::new(|| extended("", Meaning::SplitFactor));
pub static DIVIDEND: LazyLock<Words> = LazyLock::new(|| {
    let common = "dividend dividends dividendamount dividendpershare cashdividend div divs dividende dividenden dividendes dividendo dividendos";
    extended(common, Meaning::Dividend)
});
pub static RETURN_FACTOR: LazyLock<Words> = LazyLock::new(|| extended("", Meaning::ReturnFactor));
pub static UNNAMED_SHEET: LazyLock<Words> =
    LazyLock::new(|| extended("sheet data", Meaning::UnnamedSheet));

pub static AROUND_TICKER: LazyLock<Words> = LazyLock::new(|| {
    let common = "download data historical history daily weekly monthly adjusted price prices \
        quotes stock etf export chart xnas xnys log return returns";
    extended(common, Meaning::AroundTicker)
});

const COMMON_FIELDS: [(Field, &str); 6] = [
    (
        Field::Adjusted,
        "adjclose adjusted adjustedclose closeadj closeadjusted adjclosingprice \
         adjustedclosingprice adjprice adjustedprice priceadjusted adjcloseprice \
         adjustedcloseprice totalreturnindex",
    ),
    (Field::Close, "close closeprice closingprice priceclose closing lastprice officialclose"),
    (Field::Price, "price prices last value nav level indexlevel indexvalue px settle"),
    (
        Field::Return,
        "ret return returns totalreturn dailyreturn dailyreturns weeklyreturn monthlyreturn \
         simplereturn logreturn logreturns logret returnpct pctreturn",
    ),
    (Field::SignedPrice, ""),
    (
        Field::Other,
        "open high low volume vol volumes openinterest adjopen adjhigh adjlow adjvolume dividends \
         dividend splits change changepct pctchange chg vwap turnover bid ask marketcap mktcap \
         currency prevclose previousclose openprice highprice lowprice",
    ),
];

static FIELDS: LazyLock<[(Field, Words); 6]> = LazyLock::new(|| {
    COMMON_FIELDS.map(|(field, common)| (field, extended(common, Meaning::Holds(field))))
});

/// Headings that only a table of dividends has. The first are of the day that counts.
pub const EX_DATE: Words = Words("exdate exdividenddate exdivdate exeffdate exdividend extag");
pub const OF_DIVIDENDS: Words =
    Words("dividendtype paydate paymentdate payabledate declarationdate");
/// What such a table may call the dividend.
pub const AMOUNT: Words =
    Words("cashamount amount grossamount amountpershare dps cash rate value betrag montant");

/// The ratio of a split, on its day alone.
pub const SPLITS: Words = Words("stocksplits splits split splitratio splitcoefficient splitfactor");
/// The column of tickers, in a table of indices alone.
pub const INDEX_CODE: Words = Words("indexcd indexcode indexid 指数代码");
/// Shares traded.
pub const VOLUME: Words = Words(
    "volume vol pxvolume totaltradedquantity tottrdqty dnshrtrd cshtrd dlyvol volumen 成交量 出来高 거래량",
);
/// How the headings of chartists' indicators start, before any digits.
pub const INDICATORS: Words = Words(
    "ma sma ema wma rsi macd macdsignal macdhist signal atr adx cci obv roc mom momentum stoch kdj \
     bb boll bollinger upper lower volatility",
);

/// Closes that give way to the official one, where a table has both.
pub const LAST_TRADE: Words =
    Words("lastprice lastpric zuletzt letzter dernier último ultimo şimdi");

/// The ends of headings over figures that are no prices.
pub const QUANTITIES: Words = Words(
    "yield yld volume vol turnover dividend dividends split splits splitratio marketcap mktcap \
     sharesoutstanding rate peratio eps beta weight volumen dividende dividendenrendite rendement \
     成交量 股息率 出来高 利回り 거래량",
);
/// Whole headings of that kind.
pub const NOT_PRICES: Words = Words(
    "volume dividend dividends dividendyield yield splits stocksplits splitratio marketcap \
     sharesoutstanding riskfree riskfreerate interestrate exchangerate inflation 成交量 出来高 거래량",
);

fn exact_field(heading: &str) -> Option<Field> {
    for word in readings(heading) {
        if let Some(&(field, _)) = FIELDS.iter().find(|(_, words)| words.lists(&word)) {
            return Some(field);
        }
    }
    None
}

/// Whether a heading means anything to the readers.
pub fn is_known(heading: &str) -> bool {
    let lists = [*DATE, *TICKER, *SECTOR, *START, *END];
    field(heading).is_some() || lists.iter().any(|words| words.has(heading))
}

/// The same, with the words of funds, members and accounts.
pub fn heads_any_list(heading: &str) -> bool {
    let of_holdings = [brokers::QUANTITY, brokers::VALUE, securities::DESCRIPTION];
    let mut lists = [ADDED, REMOVED, ACTION, MEMBERS, *DIVIDEND].into_iter().chain(of_holdings);
    is_known(heading)
        || lists.any(|words| words.has(heading))
        || funds::WEIGHT_PARTS.are_in(heading)
}

/// `Close` of `Close.1`, which is how pandas and R tell a repeated heading from the first.
pub fn original_of(heading: &str) -> Option<&str> {
    let (original, number) = heading.rsplit_once('.')?;
    number.parse::<u32>().is_ok().then_some(original)
}

/// `Close ` of `Close (USD)`.
fn without_unit(heading: &str) -> Option<&str> {
    let (before, unit) = heading.split_once(['(', '['])?;
    (unit.len() <= 4).then_some(before)
}

/// The field that a heading names. Copies such as `Close.1`, and units such as `Close (USD)`, count.
pub fn field(heading: &str) -> Option<Field> {
    let bare = original_of(heading).or(without_unit(heading));
    exact_field(heading).or_else(|| exact_field(bare?))
}

/// The same, if a series can be made of that field.
pub fn usable_field(heading: &str) -> Option<Field> {
    field(heading).filter(|&field| field != Field::Other)
}

/// Splits `ALFA.Adjusted`, `Close_ALFA` or `('Close', 'ALFA')` into the name and the field's heading.
pub fn name_and_field(heading: &str) -> Option<(&str, &str)> {
    let is_mark = |c: char| " ._-:|/,()'\"[]".contains(c);
    let mut halves = vec![];
    for (at, _) in heading.char_indices().take(80).filter(|&(_, c)| is_mark(c)) {
        let (before, after) = heading.split_at(at);
        halves.push((before.trim_matches(is_mark), after.trim_matches(is_mark)));
    }
    let field_last = halves.iter().copied();
    let field_first = halves.iter().rev().map(|&(field, name)| (name, field));
    let is_valid = |&(name, heading): &(&str, &str)| !name.is_empty() && field(heading).is_some();
    // `Close_LOW` has two fields in it, and the one in capitals is the ticker.
    let is_like_a_ticker = |word: &str| word.len() <= 4 && !word.chars().any(char::is_lowercase);
    let splits = field_last.chain(field_first).filter(is_valid);
    splits.min_by_key(|(_, heading)| is_like_a_ticker(heading))
}
