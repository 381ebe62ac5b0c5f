//! The world's stock markets. Exchanges that give a ticker to the same company share a row.

use super::Words;

#[derive(Debug)]
pub struct Exchange {
    /// As a message names it.
    pub name: &'static str,
    /// The first letters of its own companies' ISINs.
    pub country: &'static str,
    pub currency: &'static str,
    /// What follows a ticker after a dot: Yahoo's first, and then other vendors'.
    pub suffixes: Words,
    /// What follows it after a space, at Bloomberg.
    pub codes: Words,
    /// Words in its names, with its ISO 10383 codes and those of brokers.
    pub names: Words,
}

impl PartialEq for Exchange {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

const fn exchange(
    [name, country, currency, suffixes, codes, names]: [&'static str; 6],
) -> Exchange {
    let (suffixes, codes, names) = (Words(suffixes), Words(codes), Words(names));
    Exchange { name, country, currency, suffixes, codes, names }
}

/// New York is last, since "Nasdaq" and "NYSE" are in the names of European exchanges too.
#[rustfmt::skip]
pub static EXCHANGES: [Exchange; 35] = [
    exchange(["London", "GB", "GBP", "l uk ln", "ln", "london lse lon xlon"]),
    exchange(["Frankfurt", "DE", "EUR", "de f gy gr", "gy gr", "xetra frankfurt deutsche etr fra xetr xfra ibis fwb tradegate"]),
    exchange(["Paris", "FR", "EUR", "pa fp fr", "fp", "paris epa xpar sbf"]),
    exchange(["Amsterdam", "NL", "EUR", "as nl", "na", "amsterdam ams xams aeb eam"]),
    exchange(["Brussels", "BE", "EUR", "br", "bb", "brussels bruxelles ebr xbru"]),
    exchange(["Lisbon", "PT", "EUR", "ls", "pl", "lisbon eli xlis"]),
    exchange(["Madrid", "ES", "EUR", "mc sm es", "sm sq", "madrid bme xmad"]),
    exchange(["Milan", "IT", "EUR", "mi im", "im", "milan milano italiana bit xmil bvme"]),
    exchange(["Vienna", "AT", "EUR", "vi", "av", "vienna wien wiener vie xwbo"]),
    exchange(["Dublin", "IE", "EUR", "ir", "id", "dublin irish xdub"]),
    exchange(["Helsinki", "FI", "EUR", "he", "fh", "helsinki hel xhel"]),
    exchange(["Zurich", "CH", "CHF", "sw", "sw se vx", "swiss zurich six swx xswx ebs"]),
    exchange(["Copenhagen", "DK", "DKK", "co", "dc", "copenhagen cph xcse"]),
    exchange(["Stockholm", "SE", "SEK", "st", "ss", "stockholm sto xsto sfb"]),
    exchange(["Oslo", "NO", "NOK", "ol", "no", "oslo xosl"]),
    exchange(["Warsaw", "PL", "PLN", "wa", "pw", "warsaw wse gpw xwar"]),
    exchange(["Istanbul", "TR", "TRY", "is", "ti", "istanbul bist xist"]),
    exchange(["Tel Aviv", "IL", "ILS", "ta", "it", "aviv tase tlv xtae"]),
    exchange(["Johannesburg", "ZA", "ZAR", "jo", "sj", "johannesburg jse xjse"]),
    exchange(["Toronto", "CA", "CAD", "to v ne", "cn ct", "toronto tsx tsxv xtse"]),
    exchange(["Mexico", "MX", "MXN", "mx", "mm", "mexicana mexico bmv xmex"]),
    exchange(["São Paulo", "BR", "BRL", "sa", "bz", "paulo bovespa b3 bvmf xbsp"]),
    exchange(["Sydney", "AU", "AUD", "ax", "au at", "asx australian xasx"]),
    exchange(["Wellington", "NZ", "NZD", "nz", "nz", "zealand nzx nze xnze"]),
    exchange(["Mumbai", "IN", "INR", "ns bo", "in is ib", "india bombay nse bse bom xnse xbom"]),
    exchange(["Tokyo", "JP", "JPY", "t jp", "jp jt", "tokyo tyo tsej xtks 東証"]),
    exchange(["Hong Kong", "HK", "HKD", "hk", "hk", "hong hkex hkg sehk xhkg"]),
    exchange(["Shanghai", "CN", "CNY", "ss sh xshg", "cg c1", "shanghai sse sha xshg 上海"]),
    exchange(["Shenzhen", "CN", "CNY", "sz xshe", "cs c2", "shenzhen szse she xshe 深圳"]),
    exchange(["Seoul", "KR", "KRW", "ks kq", "ks kp kq", "korea krx kospi kosdaq xkrx"]),
    exchange(["Taipei", "TW", "TWD", "tw two", "tt", "taiwan taipei twse tpe xtai"]),
    exchange(["Singapore", "SG", "SGD", "si", "sp", "singapore sgx xses"]),
    exchange(["Jakarta", "ID", "IDR", "jk", "ij", "indonesia idx xidx"]),
    exchange(["Bangkok", "TH", "THB", "bk", "tb", "thailand bkk xbkk"]),
    exchange(["New York", "US", "USD", "us o oq n uw uq", "us un uw uq", "york nyse nasdaq amex arca nysearca bats cboe xnys xnas"]),
];

/// Operators of several of those. Their name alone says nothing.
pub const OPERATORS: Words = Words("euronext omx nordic");
