//! The words that head columns.

/// Lower case, with nothing but letters and digits.
pub fn squashed(heading: &str) -> String {
    heading.chars().take(80).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A list of squashed words, from the most trusted down.
#[derive(Clone, Copy)]
pub struct Words(pub &'static str);

impl Words {
    pub fn rank(self, heading: &str) -> Option<usize> {
        let word = squashed(heading);
        self.0.split(' ').position(|known| known == word)
    }

    pub fn has(self, heading: &str) -> bool {
        self.rank(heading).is_some()
    }

    /// The column whose heading is the most trusted of these words.
    pub fn find<'a>(self, headings: impl IntoIterator<Item = (usize, &'a str)>) -> Option<usize> {
        headings
            .into_iter()
            .filter_map(|(column, heading)| Some((self.rank(heading)?, column)))
            .min()
            .map(|best| best.1)
    }
}

pub const DATE: Words = Words(
    "date dates datum fecha data дата 日期 日付 날짜 tarih dato datadate dlycaldt mthcaldt caldt tradedate tradingdate \
     tradingday pricedate observationdate effectivedate asofdate asof refdate namesdate datetime timestamp yyyymmdd \
     yyyymm dt time day tag jour week month quarter year period row t obs step",
);
pub const PERMANENT_ID: Words = Words("permno lpermno");
pub const TICKER: Words = Words(
    "ticker tickers symbol symbols tickersymbol stocksymbol issuerticker tic htick tsymbol ric tscode stockcode symbole \
     símbolo kürzel emittententicker 代码 股票代码 コード code isin cusip sedol wkn permno lpermno gvkey secid securityid \
     assetid stockid id identifier instrument security stock asset constituent member aktie name company series",
);
pub const SECTOR: Words = Words(
    "gicssector sector sectors sectorname gsector icbindustry sektor secteur settore setor branche 行业 業種 gics industry \
     industrygroup industryname group category",
);
pub const START: Words = Words(
    "start startdate from fromdate datefrom mbrstartdt begin begindate since validfrom effectivefrom first firstdate \
     entry entrydate joined added dateadded addeddate in indate von",
);
pub const END: Words = Words(
    "end enddate ending to todate dateto thru thrudate mbrenddt until validto effectiveto lastdate exit exitdate left \
     removed dateremoved removeddate out outdate bis",
);
pub const ADDED: Words =
    Words("addedticker tickeradded addedsymbol added add adds addition additions joined in");
pub const REMOVED: Words = Words(
    "removedticker tickerremoved removedsymbol removed remove removes removal removals deleted delete deletion deletions dropped drop left out",
);
pub const ACTION: Words = Words("action change event type changetype status");
pub const MEMBERS: Words = Words("tickers members constituents components symbols");
pub const DELISTING_RETURN: Words = Words("dlret delret");
/// What a raw price is divided by to undo splits.
pub const SPLIT_FACTOR: Words = Words("cfacpr dlycumfacpr ajexdi ajexm");

/// What a column says about a security, from the most wanted down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Adjusted,
    Close,
    Price,
    Return,
    /// CRSP's price, which is negative when it is the middle of bid and ask.
    SignedPrice,
    /// Open, volume and the like.
    Other,
}

const FIELDS: [(Field, Words); 6] = [
    (
        Field::Adjusted,
        Words(
            "adjclose adjusted adjustedclose closeadj closeadjusted adjclosingprice adjustedclosingprice adjprice \
             adjustedprice priceadjusted adjcloseprice adjustedcloseprice 5adjustedclose totreturnindexgrossdvds \
             totreturnindexnetdvds totalreturnindex totreturnind cierreajustado bereinigterschlusskurs 調整後終値",
        ),
    ),
    (
        Field::Close,
        Words(
            "close closelast closeprice closingprice priceclose closing 4close pxlast lastprice trpriceclose trdprc1 \
             zuletzt schluss schlusskurs letzter dernier clôture cloture último ultimo cierre chiusura fechamento slot \
             slotkoers zamkniecie zamknięcie şimdi 收盘 收盘价 終値 종가 prccd prccm",
        ),
    ),
    (
        Field::Price,
        Words(
            "price prices last value nav level indexlevel indexvalue px kurs preis cours prix precio prezzo preço цена settle",
        ),
    ),
    (
        Field::Return,
        Words(
            "ret dlyret mthret return returns totalreturn dailyreturn dailyreturns weeklyreturn monthlyreturn \
             simplereturn logreturn logreturns logret returnpct pctreturn rendite retadjustedprices",
        ),
    ),
    (Field::SignedPrice, Words("prc dlyprc mthprc")),
    (
        Field::Other,
        Words(
            "open high low volume vol volumes openint openinterest adjopen adjhigh adjlow adjvolume dividends dividend \
             stocksplits splits capitalgains change changepct pctchange chg vwap turnover bid ask pxopen pxhigh pxlow \
             pxvolume pxbid pxask marketcap mktcap curmktcap shrout retx per currency prevclose openprice highprice \
             lowprice eröffn eröffnung erster hoch tief volumen umsatz ouv ouverture plushaut plusbas apertura máximo \
             mínimo 开盘 最高 最低 成交量 始値 高値 安値 出来高",
        ),
    ),
];

/// The field that a heading names. Copies such as `Close.1`, and units such as `Close (USD)`, count.
pub fn field(heading: &str) -> Option<Field> {
    let find = |heading: &str| {
        let word = squashed(heading);
        FIELDS
            .iter()
            .find(|(_, words)| words.0.split(' ').any(|known| known == word))
            .map(|known| known.0)
    };
    let copy = heading.rsplit_once('.').filter(|(_, number)| number.parse::<u32>().is_ok());
    let unit = heading.split_once(['(', '[']).filter(|(_, unit)| unit.len() <= 4);
    find(heading).or_else(|| find(copy.or(unit)?.0))
}

/// Splits `ALFA.Adjusted`, `Close_ALFA` or `('Close', 'ALFA')` into the name and the field's heading.
pub fn name_and_field(heading: &str) -> Option<(&str, &str)> {
    let is_mark = |c: char| " ._-:|/,()'\"[]".contains(c);
    let cuts = heading.char_indices().take(80).filter(|&(_, c)| is_mark(c));
    let halves: Vec<_> = cuts
        .map(|(at, _)| (heading[..at].trim_matches(is_mark), heading[at..].trim_matches(is_mark)))
        .collect();
    let as_suffix = halves.iter().copied();
    let as_prefix = halves.iter().rev().map(|&(field, name)| (name, field));
    // `Close_LOW` has two fields in it, and the one in capitals is the ticker.
    let valid = as_suffix
        .chain(as_prefix)
        .filter(|(name, heading)| !name.is_empty() && field(heading).is_some());
    valid.min_by_key(|(_, heading)| heading.len() <= 4 && !heading.chars().any(char::is_lowercase))
}
