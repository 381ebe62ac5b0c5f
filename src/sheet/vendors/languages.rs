//! The languages. Where two have a word for one role, the earlier row's is trusted more.

use super::Field::{Adjusted, Close, Other, Price, Return};
use super::Meaning::{self, AroundTicker, Date, End, Holds, Sector, Start, Ticker, UnnamedSheet};
use super::Words;
use std::sync::LazyLock;

pub struct Language {
    /// Its words for each role, squashed. English headings are the common ones of `headings`.
    pub words: &'static [(Meaning, &'static str)],
    /// In order, with a slash between the spellings of one month. A date may cut them short.
    months: &'static str,
    weekdays: &'static str,
}

const PLAIN: Language = Language { words: &[], months: "", weekdays: "" };

pub static LANGUAGES: &[Language] = &[
    // English
    Language {
        words: &[],
        months: "january february march april may june july august september october november december",
        weekdays: "monday tuesday wednesday thursday friday saturday sunday",
    },
    // German
    Language {
        words: &[
            (Date, "datum"),
            (Ticker, "kürzel emittententicker"),
            (Sector, "sektor"),
            (Start, "von"),
            (End, "bis"),
            (Holds(Adjusted), "bereinigterschlusskurs"),
            (Holds(Close), "zuletzt schluss schlusskurs letzter"),
            (Holds(Price), "kurs preis"),
            (Holds(Return), "rendite"),
            (Holds(Other), "eröffn eröffnung erster hoch tief volumen umsatz"),
            (AroundTicker, "daten historische"),
            (UnnamedSheet, "tabelle"),
        ],
        months: "januar/jänner februar märz/maerz/mrz april mai juni juli august september oktober november dezember",
        weekdays: "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    },
    // French
    Language {
        words: &[
            (Sector, "secteur"),
            (Holds(Close), "dernier clôture cloture"),
            (Holds(Price), "cours prix"),
            (Holds(Other), "ouv ouverture plushaut plusbas"),
            (AroundTicker, "données historiques"),
            (UnnamedSheet, "feuil feuille"),
        ],
        months: "janvier février/fevrier mars avril mai juin juillet août/aout septembre octobre novembre décembre/decembre",
        weekdays: "lundi mardi mercredi jeudi vendredi samedi dimanche",
    },
    // Spanish
    Language {
        words: &[
            (Date, "fecha"),
            (Holds(Adjusted), "cierreajustado"),
            (Holds(Close), "último cierre"),
            (Holds(Price), "precio"),
            (Holds(Other), "apertura máximo mínimo"),
            (AroundTicker, "datos históricos"),
            (UnnamedSheet, "hoja"),
        ],
        months: "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        ..PLAIN
    },
    // Italian
    Language {
        words: &[
            (Date, "data"),
            (Sector, "settore"),
            (Holds(Close), "ultimo chiusura"),
            (Holds(Price), "prezzo"),
            (Holds(Other), "massimo minimo volumi"),
            (AroundTicker, "dati storici"),
            (UnnamedSheet, "foglio"),
        ],
        months: "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        ..PLAIN
    },
    // Portuguese
    Language {
        words: &[
            (Ticker, "código"),
            (Sector, "setor"),
            (Holds(Adjusted), "fechamentoajustado"),
            (Holds(Close), "fechamento"),
            (Holds(Other), "abertura máxima mínima"),
            (Holds(Price), "preço"),
            (AroundTicker, "dados"),
            (UnnamedSheet, "planilha"),
        ],
        months: "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        ..PLAIN
    },
    // Dutch
    Language {
        words: &[(Sector, "branche"), (Holds(Close), "slot slotkoers"), (UnnamedSheet, "blad")],
        months: "januari februari maart/mrt april mei juni juli augustus september oktober november december",
        ..PLAIN
    },
    // Polish
    Language {
        words: &[
            (Holds(Close), "zamkniecie zamknięcie ostatnio"),
            (Holds(Other), "otwarcie najwyzszy najwyższy najnizszy najniższy wolumen"),
            (AroundTicker, "dane historyczne"),
            (UnnamedSheet, "arkusz"),
        ],
        months: "styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca \
            lipiec/lipca sierpień/sierpnia wrzesień/września października listopada grudzień/grudnia",
        ..PLAIN
    },
    // Russian
    Language {
        words: &[
            (Date, "дата"),
            (Ticker, "тикер"),
            (Sector, "сектор отрасль"),
            (Holds(Close), "закрытие ценазакрытия"),
            (Holds(Price), "цена"),
            (Holds(Other), "откр открытие макс максимум мин минимум объём объем"),
            (AroundTicker, "прошлые данные"),
            (UnnamedSheet, "лист"),
        ],
        months: "январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля \
            августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря",
        ..PLAIN
    },
    // Chinese, simplified and traditional
    Language {
        words: &[
            (Date, "日期 交易日期 交易日 时间 年月日"),
            (Ticker, "代码 股票代码 证券代码 指数代码 成分券代码 代號 代碼 證券代號 股票代號"),
            (Sector, "行业 所属行业 行业名称 行業 產業別"),
            (Start, "纳入日期"),
            (End, "剔除日期"),
            (
                Holds(Adjusted),
                "复权收盘价 前复权收盘价 后复权收盘价 考虑现金红利再投资的收盘价的可比价格",
            ),
            (Holds(Close), "收盘 收盘价 日收盘价 收盘指数 收盤 收盤價 收市 收市價"),
            (Holds(Return), "收益率 日收益率"),
            (
                Holds(Other),
                "开盘 开盘价 最高 最高价 最低 最低价 昨收 前收盘 前收盘价 成交量 交易量 成交额 成交金额 \
                涨跌 涨跌额 涨跌幅 振幅 换手率 開盤 開盤價 最高價 最低價 成交股數 成交金額",
            ),
            (AroundTicker, "历史数据 歷史數據"),
            (UnnamedSheet, "工作表"),
        ],
        ..PLAIN
    },
    // Japanese
    Language {
        words: &[
            (Date, "日付 日付け 取引日 データ日付"),
            (Ticker, "コード 銘柄コード 証券コード"),
            (Sector, "業種 33業種区分 セクター"),
            (Holds(Adjusted), "調整後終値 終値調整値 調整済み終値"),
            (Holds(Close), "終値"),
            (Holds(Other), "始値 高値 安値 出来高 売買高 売買代金 前日比 変化率"),
            (AroundTicker, "過去データ 過去のデータ"),
            (UnnamedSheet, "シート"),
        ],
        ..PLAIN
    },
    // Korean
    Language {
        words: &[
            (Date, "날짜 일자 거래일 거래일자"),
            (Ticker, "종목코드 단축코드 티커"),
            (Sector, "업종 업종명 섹터"),
            (Holds(Adjusted), "수정종가 수정주가"),
            (Holds(Close), "종가"),
            (
                Holds(Other),
                "시가 고가 저가 거래량 거래대금 대비 전일비 등락률 변동 시가총액 상장주식수",
            ),
            (AroundTicker, "과거 데이터"),
            (UnnamedSheet, "시트"),
        ],
        ..PLAIN
    },
    // Turkish
    Language {
        words: &[
            (Date, "tarih"),
            (Holds(Close), "şimdi kapanış"),
            (Holds(Other), "açılış yüksek düşük hacim"),
        ],
        months: "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
        ..PLAIN
    },
    // Swedish, Danish and Norwegian
    Language {
        words: &[(Date, "dato"), (Holds(Close), "stängningskurs slutkurs sluttkurs lukkekurs")],
        months: "januari februari marts april maj juni juli augusti september oktober november desember",
        ..PLAIN
    },
];

/// Headings in the languages that write a decimal comma.
pub const WITH_DECIMAL_COMMA: Words = Words(
    "stück stückzahl stk anzahl menge bestand quantité qté cantidad títulos quantità quantidade \
     aantal antal antall ilość datum fecha dato tarih дата kurs schlusskurs zuletzt cours cierre chiusura",
);

/// The eras of Japan and Taiwan, each with the year before its first.
pub const ERAS: [(&str, i32); 4] = [("令和", 2018), ("平成", 1988), ("昭和", 1925), ("民國", 1911)];

/// Each month's names, in all the languages.
pub static MONTHS: LazyLock<[Words; 12]> = LazyLock::new(|| std::array::from_fn(names_of_month));

pub static WEEKDAYS: LazyLock<Words> = LazyLock::new(|| {
    let lists: Vec<&str> = LANGUAGES.iter().map(|language| language.weekdays).collect();
    Words::joined(&lists)
});

fn names_of_month(month: usize) -> Words {
    let mut names = vec![];
    for language in LANGUAGES {
        let spellings = language.months.split(' ').nth(month).unwrap_or_default();
        names.extend(spellings.split('/'));
    }
    Words::joined(&names)
}
