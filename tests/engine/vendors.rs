//! The clean market in the layouts of vendors in several countries. The figures are invented.

use crate::common::clean::{self, Bar, NAMES, table};
use crate::common::*;
use encoding_rs::{EUC_KR, Encoding, GBK, SHIFT_JIS};
use fewfolio::File;
use serde_json::json;

const STOCKS: [usize; 5] = [1, 2, 3, 4, 5];

fn encoded(name: &str, text: &str, encoding: &'static Encoding) -> File {
    let (bytes, _, had_errors) = encoding.encode(text);
    assert!(!had_errors);
    File::new(name, bytes)
}

/// The header, and then the lines from the last to the first.
fn newest_first(text: &str) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    lines[1..].reverse();
    lines.join("\r\n")
}

#[test]
fn csmar_gives_the_price_with_dividends_reinvested() {
    let header = "Stkcd,Trddt,Opnprc,Hiprc,Loprc,Clsprc,Dnshrtrd,Dretwd,Adjprcwd,Adjprcnd,Markettype,Capchgdt,Trdsta\n\
        证券代码,交易日期,日开盘价,日最高价,日最低价,日收盘价,日个股交易股数,考虑现金红利再投资的日个股回报率,\
        考虑现金红利再投资的收盘价的可比价格,不考虑现金红利的收盘价的可比价格,市场类型,最新股本变动日期,交易状态\n\
        没有单位,没有单位,元/股,元/股,元/股,元/股,股,没有单位,元/股,元/股,没有单位,没有单位,没有单位";
    let stocks = table(header, &STOCKS, |k, bar| {
        let raw = bar.close * if bar.ymd().1 == 1 { 1.03 } else { 1.0 };
        let prices = Bar { close: raw, ..*bar }.ohlc();
        let (change, adjusted) = (bar.percent() / 100.0, 7.0 * bar.close);
        format!(
            "00000{k},{},{prices},{},{change:.6},{adjusted:.2},{raw:.2},4,2023-06-30,1",
            bar.date, bar.volume
        )
    });
    let index = table("Indexcd,Trddt,Clsindex", &[0], |_, bar| {
        format!("000300,{},{}", bar.date, bar.close)
    });
    let files = [encoded("TRD_Dalyr.csv", &stocks, GBK), encoded("TRD_Index.csv", &index, GBK)];
    let found = inspect(&files, json!({"dividends": "as_given"})).unwrap();
    assert!(same_returns(&found, &inspect(&[clean::file()], json!({})).unwrap()));
    assert_eq!([&found["assets"][0]["name"], &found["index"]["name"]], ["000001", "000300"]);
}

#[test]
fn tushare_gives_the_close() {
    let header = "ts_code,trade_date,open,high,low,close,pre_close,change,pct_chg,vol,amount";
    let text = table(header, &[0, 1, 2, 3, 4, 5], |k, bar| {
        let code = if k == 0 { "000300.SH".into() } else { format!("60000{k}.SH") };
        let change =
            format!("{},{:.2},{:.4}", bar.previous, bar.close - bar.previous, bar.percent());
        format!("{code},{},{},{change},{}.25,90210.5", bar.digits(), bar.ohlc(), bar.volume)
    });
    clean::assert_is_read_from(&[File::new("daily.csv", newest_first(&text))]);
}

#[test]
fn the_daily_files_of_the_nse_give_the_close_of_the_ordinary_shares() {
    type Line = fn(&str, &str, &Bar) -> String;
    let old: Line = |symbol, segment, bar| {
        let (year, _, day) = bar.ymd();
        let month = bar.date.strftime("%b").to_string().to_uppercase();
        let (prices, volume) =
            (format!("{},{:.2},{}", bar.ohlc(), bar.high, bar.previous), bar.volume);
        format!(
            "{symbol},{segment},{prices},{volume},91234.5,{day:02}-{month}-{year},120,INE000A01010,"
        )
    };
    let new: Line = |symbol, segment, bar| {
        let prices = format!("{},{:.2},{}", bar.ohlc(), bar.high, bar.previous);
        format!(
            "{0},{0},CM,NSE,STK,1594,INE000A01010,{symbol},{segment},{prices},{1}",
            bar.date, bar.volume
        )
    };
    let layouts = [
        (
            "SYMBOL,SERIES,OPEN,HIGH,LOW,CLOSE,LAST,PREVCLOSE,TOTTRDQTY,TOTTRDVAL,TIMESTAMP,TOTALTRADES,ISIN,",
            old,
        ),
        (
            "TradDt,BizDt,Sgmt,Src,FinInstrmTp,FinInstrmId,ISIN,TckrSymb,SctySrs,OpnPric,HghPric,LwPric,ClsPric,LastPric,PrvsClsgPric,TtlTradgVol",
            new,
        ),
    ];
    let bars: Vec<_> = (0..6).map(clean::bars).collect();
    for (header, line) in layouts {
        let mut files = vec![clean::only(&[0])];
        for (row, day) in bars[0].iter().enumerate() {
            let mut lines = vec![header.into(), line("ALFA", "N1", &bars[3][row])];
            lines.extend(STOCKS.map(|k| line(NAMES[k], "EQ", &bars[k][row])));
            files.push(File::new(format!("cm{}bhav.csv", day.digits()), lines.join("\n")));
        }
        assert_eq!(of_assets(&clean::assert_is_read_from(&files), "name"), NAMES[1..]);
    }
}

#[test]
fn tradingview_names_the_stock_in_the_files_name() {
    let file = |k: usize| {
        let text = table("time,open,high,low,close,Volume,Volume MA", &[k], |_, bar| {
            let opening = (bar.date - jiff::civil::date(1970, 1, 1)).get_days() * 86_400 + 52_200;
            format!("{opening},{},{},NaN", bar.ohlc(), bar.volume)
        });
        let symbol = if k == 0 { "SP_SPX".into() } else { format!("NASDAQ_{}", NAMES[k]) };
        File::new(format!("{symbol}, 1D.csv"), text)
    };
    let found = clean::assert_is_read_from(&(0..6).map(file).collect::<Vec<_>>());
    assert_eq!(of_assets(&found, "name"), NAMES[1..]);
}

#[test]
fn stooq_is_read_in_bulk_and_in_polish() {
    let bulk = "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>";
    let stocks = table(bulk, &STOCKS, |k, bar| {
        format!("{}.US,D,{},000000,{},{},0", NAMES[k], bar.digits(), bar.ohlc(), bar.volume)
    });
    let polish = "Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen";
    let index = table(polish, &[0], |_, bar| format!("{},{},{}", bar.date, bar.ohlc(), bar.volume));
    clean::assert_is_read_from(&[File::new("data.txt", stocks), File::new("wig20_d.csv", index)]);
}

#[test]
fn investing_com_is_read_in_three_scripts_and_their_encodings() {
    type Spelling = fn((i32, u8, u8)) -> String;
    let sites: [(&str, &str, &str, Spelling, &Encoding); 3] = [
        (
            "日期,收盘,开盘,高,低,交易量,涨跌幅",
            "历史数据",
            "沪深300",
            |(y, m, d)| format!("{y}年{m}月{d}日"),
            GBK,
        ),
        (
            "日付け,終値,始値,高値,安値,出来高,変化率 %",
            " 過去データ",
            "日経平均株価",
            |(y, m, d)| format!("{y}/{m:02}/{d:02}"),
            SHIFT_JIS,
        ),
        (
            "날짜,종가,시가,고가,저가,거래량,변동 %",
            " 과거 데이터",
            "코스피",
            |(y, m, d)| format!("{y}- {m:02}- {d:02}"),
            EUC_KR,
        ),
    ];
    for (header, title, index, spelt, encoding) in sites {
        let file = |k: usize| {
            let text = table(header, &[k], |_, bar| {
                let Bar { close, open, high, low, .. } = bar;
                format!(
                    "\"{}\",{close},{open:.2},{high:.2},{low:.2},1.20M,{:.2}%",
                    spelt(bar.ymd()),
                    bar.percent()
                )
            });
            let name = format!("{}{title}.csv", if k == 0 { index } else { NAMES[k] });
            encoded(&name, &newest_first(&text), encoding)
        };
        let found = clean::assert_is_read_from(&(0..6).map(file).collect::<Vec<_>>());
        assert_eq!(of_assets(&found, "name"), NAMES[1..]);
        assert_eq!(found["index"]["name"], index);
        assert_names(&found["files"][0]["format"].to_string(), &[encoding.name()]);
    }
}

#[test]
fn google_sheets_gives_a_date_and_a_close_under_each_ticker() {
    let bars: Vec<_> = (0..6).map(clean::bars).collect();
    for (words, time) in [("Date,Close", " 16:00:00"), ("Fecha,Cierre", " 16.00.00")] {
        let mut text = format!("INDEXSP:.INX,,{},,GONE,\n", NAMES[1..].join(",,"));
        text += &format!("{},#N/A,\n", [words; 6].join(","));
        for row in 0..41 {
            for bar in bars.iter().map(|bars| bars[row]) {
                let (year, month, day) = bar.ymd();
                text += &format!("{month}/{day}/{year}{time},{},", bar.close);
            }
            text += ",\n";
        }
        let found = clean::assert_is_read_from(&[File::new("Untitled - Sheet1.csv", text)]);
        assert_eq!(of_assets(&found, "name"), NAMES[1..]);
        assert_eq!(finding(&found, "column_skipped")["subjects"][0], "GONE");
    }
}
