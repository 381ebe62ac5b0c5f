//! The vendors. Where two have a word for one role, the earlier row's is trusted more.

use super::Field::{Adjusted, Close, Other, Return, SignedPrice};
use super::Meaning::{
    AroundTicker, Date, DelistingReturn, Dividend, End, Holds, ReturnFactor, Sector, Segment,
    SplitFactor, Start, Ticker, WithDelisting,
};
use super::{Identifier, Vendor, Words};

/// No words of its own, and no quirks.
const PLAIN: Vendor = Vendor {
    words: &[],
    identifier: None,
    missing_codes: &[],
    missing_returns: &[],
    error_marks: &[],
    blank_headings: &[],
    heading_marks: &[],
    digit_marks: &[],
    event_words: &[],
    security_tags: &[],
    index_tags: &[],
    ticker_suffixes: &[],
    exchange_suffixes: &[],
    title_suffixes: &[],
    cash_sectors: &[],
    share_segments: &[],
};

pub static VENDORS: &[Vendor] = &[
    // Compustat's companies
    Vendor { words: &[(Date, "datadate"), (Ticker, "tic"), (Sector, "gsector")], ..PLAIN },
    // CRSP
    Vendor {
        words: &[
            (Date, "dlycaldt mthcaldt caldt"),
            (Ticker, "htick tsymbol"),
            (Start, "mbrstartdt"),
            (End, "mbrenddt"),
            (DelistingReturn, "dlret delret"),
            (WithDelisting, "dlyret mthret"),
            (SplitFactor, "cfacpr dlycumfacpr"),
            (Dividend, "divamt dlyorddivamt dlynonorddivamt"),
            (Holds(Return), "dlyret mthret"),
            (Holds(SignedPrice), "prc dlyprc mthprc"),
            (Holds(Other), "shrout retx"),
        ],
        identifier: Some(Identifier {
            name: "PERMNO",
            headings: Words("permno lpermno"),
            tickers: Words("ticker tsymbol htick tic symbol"),
            missing_codes: &[-44.0, -55.0, -66.0, -77.0, -88.0, -99.0],
            missing_letters: true,
        }),
        missing_returns: &[-55.0, -66.0, -77.0, -88.0, -99.0],
        ..PLAIN
    },
    // Compustat's prices. In a file merged with CRSP, CRSP's split factor wins.
    Vendor {
        words: &[
            (SplitFactor, "ajexdi ajexm"),
            (ReturnFactor, "trfd trfm"),
            (Dividend, "divd dvpsxm"),
            (Holds(Close), "prccd prccm"),
        ],
        ..PLAIN
    },
    // Refinitiv
    Vendor {
        words: &[(Ticker, "ric"), (Holds(Close), "trpriceclose trdprc1")],
        ticker_suffixes: &[".O", ".OQ", ".N"],
        ..PLAIN
    },
    // Tushare
    Vendor {
        words: &[
            (Ticker, "tscode"),
            (ReturnFactor, "adjfactor"),
            (Holds(Other), "preclose pctchg adjfactor"),
        ],
        ..PLAIN
    },
    // CSMAR
    Vendor {
        words: &[
            (Date, "trddt trdmnt"),
            (Ticker, "stkcd indexcd"),
            (Holds(Adjusted), "adjprcwd"),
            (Holds(Close), "clsprc mclsprc clsindex"),
            (Holds(Return), "dretwd mretwd"),
            (
                Holds(Other),
                "opnprc hiprc loprc dnshrtrd dnvaltrd dsmvosd dsmvtll dretnd adjprcnd precloseprice",
            ),
        ],
        ..PLAIN
    },
    // The National Stock Exchange of India, in its old and new daily files
    Vendor {
        words: &[
            (Date, "traddt"),
            (Ticker, "tckrsymb"),
            (Segment, "series sctysrs"),
            (Holds(Close), "clspric lastpric"),
            (
                Holds(Other),
                "opnpric hghpric lwpric prvsclsgpric sttlmpric ttltradgvol ttltrfval tottrdqty \
                tottrdval totaltrades totaltradedquantity",
            ),
        ],
        share_segments: &["EQ", "BE", "BZ", "SM", "ST"],
        ..PLAIN
    },
    // Bloomberg
    Vendor {
        words: &[
            (Holds(Adjusted), "totreturnindexgrossdvds totreturnindexnetdvds"),
            (Holds(Close), "pxlast"),
            (Holds(Other), "pxopen pxhigh pxlow pxvolume pxbid pxask curmktcap"),
        ],
        security_tags: &[" Equity", " Index"],
        index_tags: &[" index", "_index"],
        exchange_suffixes: &[".EQUITY"],
        ..PLAIN
    },
    // Datastream
    Vendor { words: &[(Holds(Adjusted), "totreturnind")], error_marks: &["$$ER"], ..PLAIN },
    // Kenneth French's library, whose codes others use too
    Vendor { missing_codes: &[-99.99, -999.0, -9999.0, -999.99], ..PLAIN },
    // Yahoo Finance and yfinance
    Vendor {
        words: &[(Holds(Other), "stocksplits capitalgains")],
        event_words: &["Dividend", "Split"],
        ..PLAIN
    },
    // Stooq
    Vendor {
        words: &[(Holds(Other), "openint per"), (AroundTicker, "us")],
        ticker_suffixes: &[".US"],
        title_suffixes: &["_d"],
        ..PLAIN
    },
    // EODHD
    Vendor { index_tags: &[".indx"], ..PLAIN },
    // Alpha Vantage
    Vendor {
        words: &[
            (Holds(Adjusted), "5adjustedclose"),
            (Holds(Close), "4close"),
            (Dividend, "7dividendamount"),
        ],
        ..PLAIN
    },
    // Tiingo
    Vendor { words: &[(Dividend, "divcash")], ..PLAIN },
    // Nasdaq
    Vendor { words: &[(Holds(Close), "closelast"), (AroundTicker, "historicaldata")], ..PLAIN },
    // TradingView
    Vendor { words: &[(AroundTicker, "1d 1w 1m nasdaq nyse bats amex dly")], ..PLAIN },
    // Macrotrends
    Vendor { words: &[(AroundTicker, "macrotrends")], ..PLAIN },
    // iShares
    Vendor { cash_sectors: &["Cash and"], ..PLAIN },
    // Spreadsheets
    Vendor { error_marks: &["#"], ..PLAIN },
    // pandas
    Vendor { blank_headings: &["Unnamed: "], ..PLAIN },
    // NumPy
    Vendor { heading_marks: &["# "], ..PLAIN },
    // R
    Vendor { words: &[(Holds(Return), "retadjustedprices")], digit_marks: &["X"], ..PLAIN },
];
