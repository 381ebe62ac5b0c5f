//! Odd containers open, and one unusable file or column never sinks the rest.

use crate::common::*;
use fewfolio::File;
use serde_json::json;

#[test]
fn a_column_of_a_vendors_errors_is_left_out_by_name() {
    for error in
        ["#N/A Invalid Security", "$$ER: E100 INVALID CODE", "Unable to resolve identifier"]
    {
        for rows in [1, 41] {
            let mut lines: Vec<String> =
                clean::text().lines().map(|line| format!("{line},")).collect();
            lines[0] += "GONE";
            lines[1..=rows].iter_mut().for_each(|line| *line += error);
            let found = clean::assert_is_read_from(&[File::new("prices.csv", lines.join("\n"))]);
            assert_eq!(finding(&found, "column_skipped")["subjects"], json!(["GONE"]), "{error}");
        }
    }
}

#[test]
fn every_kind_of_unusable_file_is_skipped_with_a_finding() {
    let packed = gzipped(clean::text().as_bytes());
    let strays = [
        File::new("cut.csv.gz", &packed[..packed.len() / 2]),
        File::new("cut.zip", &zipped(&[clean::file()])[..200]),
        File::new("cut.xls", [0xd0, 0xcf, 0x11, 0xe0, 0, 0, 0, 0]),
        File::new("page.csv", "<html><body>Error 429: too many requests</body></html>"),
        File::new("header.csv", "Date,Open,High,Low,Close,Volume\n"),
        File::new("empty.csv", ""),
        File::new("picture.csv", [0x89, b'P', b'N', b'G', 0, 0, 0, 1]),
        File::new("quote.csv", "a,b\n\"1,2\n3,4\n"),
        File::new("ranks.csv", "row,A,B\n1,5,6\n2,6,7\n3,7,9"),
    ];
    for stray in strays {
        let found = clean::assert_is_read_from(&[stray.clone(), clean::file()]);
        assert_eq!(finding(&found, "file_skipped")["subjects"], json!([stray.name]));
        assert_names(
            &inspect(std::slice::from_ref(&stray), json!({})).unwrap_err(),
            &[&stray.name],
        );
    }
}

#[test]
fn one_stocks_bad_file_is_skipped_but_the_indexs_is_refused() {
    let mut files = folder(&root().join("tests/inputs/yahoo_file_per_ticker"));
    let spoilt =
        String::from_utf8(files[0].bytes.clone()).unwrap().replace("2024-01-10", "2024-13-40");
    files.push(File::new("FOXT.csv", spoilt.clone()));
    let found = clean::assert_is_read_from(&files);
    let skipped = finding(&found, "file_skipped");
    assert_eq!(skipped["severity"], "warning");
    assert_names(&skipped["message"].to_string(), &["FOXT.csv, row 8, column 1", "2024-13-40"]);

    files.retain(|file| !file.name.contains("GSPC") && file.name != "FOXT.csv");
    files.push(File::new("^GSPC.csv", spoilt));
    assert_names(&inspect(&files, json!({})).unwrap_err(), &["^GSPC.csv, row 8"]);
}

#[test]
fn a_gzip_may_be_padded_with_zeros() {
    let padded = [gzipped(clean::text().as_bytes()), vec![0; 3000]].concat();
    clean::assert_is_read_from(&[File::new("prices.csv.gz", padded)]);
}

#[test]
fn a_zip_may_name_its_members_in_a_legacy_encoding() {
    let encoded =
        |name: &str, encoding: &'static encoding_rs::Encoding| encoding.encode(name).0.to_vec();
    let names = [
        ("沪深300", encoded("沪深300", encoding_rs::GBK)),
        ("日経平均株価", encoded("日経平均株価", encoding_rs::SHIFT_JIS)),
        ("코스피", encoded("코스피", encoding_rs::EUC_KR)),
        ("Börsenwert", b"B\x94rsenwert".to_vec()),
    ];
    let levels = clean::table("Date,Close", &[0], |_, bar| format!("{},{}", bar.date, bar.close));
    for (name, bytes) in names {
        let stand_in = "~".repeat(bytes.len());
        let index = File::new(format!("{stand_in}.csv"), levels.clone());
        let mut archive = zipped(&[index, clean::only(&[1, 2, 3, 4, 5])]);
        while let Some(at) = archive.windows(bytes.len()).position(|run| run == stand_in.as_bytes())
        {
            archive[at..at + bytes.len()].copy_from_slice(&bytes);
        }
        assert_eq!(
            clean::assert_is_read_from(&[File::new("all.zip", archive)])["index"]["name"],
            name
        );
    }
}

/// One record of a binary workbook. Its type and its length have seven bits to a byte.
fn record(kind: usize, parts: &[&[u8]]) -> Vec<u8> {
    let short =
        |n: usize| if n < 128 { vec![n as u8] } else { vec![n as u8 | 128, (n >> 7) as u8] };
    let body = parts.concat();
    [short(kind), short(body.len()), body].concat()
}

fn wide(text: &str) -> Vec<u8> {
    let units = text.encode_utf16().flat_map(u16::to_le_bytes);
    (text.len() as u32).to_le_bytes().into_iter().chain(units).collect()
}

fn binary_sheet(csv: &str) -> Vec<u8> {
    let corners = [0_u32, 41, 0, 6].map(u32::to_le_bytes).concat();
    let mut records = vec![record(0x81, &[]), record(0x94, &[&corners]), record(0x91, &[])];
    for (row, line) in (0_u32..).zip(csv.lines()) {
        records.push(record(0, &[&row.to_le_bytes(), &[0; 13]]));
        for (column, cell) in (0_u64..).zip(line.split(',')) {
            records.push(match cell.parse::<f64>() {
                Ok(number) => record(5, &[&column.to_le_bytes(), &number.to_le_bytes()]),
                Err(_) => record(6, &[&column.to_le_bytes(), &wide(cell)]),
            });
        }
    }
    [records.concat(), record(0x92, &[]), record(0x82, &[])].concat()
}

#[test]
fn an_xlsb_may_have_a_chart_sheet() {
    let (mut book, mut links) = (vec![record(0x83, &[]), record(0x8f, &[])], String::new());
    for (id, name, kind) in [("rId1", "Chart1", "chartsheet"), ("rId2", "Prices", "worksheet")] {
        book.push(record(0x9c, &[&[0, 0, 0, 0, 1, 0, 0, 0], &wide(id), &wide(name)]));
        let schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        links += &format!(
            r#"<Relationship Id="{id}" Type="{schema}/{kind}" Target="{kind}s/sheet1.bin"/>"#
        );
    }
    book.extend([record(0x90, &[]), record(0x84, &[])]);
    let parts = [
        File::new("xl/workbook.bin", book.concat()),
        File::new("xl/_rels/workbook.bin.rels", format!("<Relationships>{links}</Relationships>")),
        File::new("xl/chartsheets/sheet1.bin", [record(0x81, &[]), record(0x82, &[])].concat()),
        File::new("xl/worksheets/sheet1.bin", binary_sheet(&clean::text())),
    ];
    clean::assert_is_read_from(&[File::new("prices.xlsb", zipped(&parts))]);
}
