//! The languages. Where two have a word for one role, the earlier row's is trusted more.

use super::Field::{Adjusted, Close, Other, Price, Return};
use super::Role::{self, AroundTicker, Date, End, Holds, Sector, Start, Ticker, UnnamedSheet};
use super::Words;
use std::sync::LazyLock;

pub struct Language {
    /// Its words for each role, squashed. English headings are the common ones of `headings`.
    pub words: &'static [(Role, &'static str)],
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
            (AroundTicker, "dati storici"),
            (UnnamedSheet, "foglio"),
        ],
        months: "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        ..PLAIN
    },
    // Portuguese
    Language {
        words: &[
            (Sector, "setor"),
            (Holds(Close), "fechamento"),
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
    Language { words: &[(Holds(Close), "zamkniecie zamknięcie")], ..PLAIN },
    // Russian
    Language { words: &[(Date, "дата"), (Holds(Price), "цена")], ..PLAIN },
    // Chinese
    Language {
        words: &[
            (Date, "日期"),
            (Ticker, "代码 股票代码"),
            (Sector, "行业"),
            (Holds(Close), "收盘 收盘价"),
            (Holds(Other), "开盘 最高 最低 成交量"),
        ],
        ..PLAIN
    },
    // Japanese
    Language {
        words: &[
            (Date, "日付"),
            (Ticker, "コード"),
            (Sector, "業種"),
            (Holds(Adjusted), "調整後終値"),
            (Holds(Close), "終値"),
            (Holds(Other), "始値 高値 安値 出来高"),
        ],
        ..PLAIN
    },
    // Korean
    Language { words: &[(Date, "날짜"), (Holds(Close), "종가")], ..PLAIN },
    // Turkish
    Language { words: &[(Date, "tarih"), (Holds(Close), "şimdi")], ..PLAIN },
    // Danish and Norwegian
    Language { words: &[(Date, "dato")], ..PLAIN },
];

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
