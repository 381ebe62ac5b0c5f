use super::*;

#[test]
fn share_classes_match_in_any_spelling_but_never_by_accident() {
    let directory = Directory::of(["BRK_B", "A.B", "AB", "MMM US Equity"]);
    for find in [Directory::find, Directory::find_listed] {
        for name in ["BRK.B", "brk-b", "BRK/B", "BRKB", "BRK-B.US"] {
            assert_eq!(find(&directory, name), Some(0), "{name}");
        }
        assert_eq!(
            ["A-B", "ab", "MMM", "BRK.A"].map(|name| find(&directory, name)),
            [Some(1), Some(2), Some(3), None]
        );
    }
}

#[test]
fn a_list_may_lack_the_exchange_but_not_name_another() {
    let directory = Directory::of(["000001.SZ", "700", "SAN.MC", "BRK", "BAL"]);
    let names = ["1", "0700.HK", "san", "000001.SH", "SAN.PA", "BRK.B", "BA.L"];
    assert_eq!(
        names.map(|name| directory.find_listed(name)),
        [Some(0), Some(1), Some(2), None, None, None, None]
    );
    assert_eq!(directory.find("0700.HK"), None);
}

#[test]
fn every_way_to_write_a_listing_finds_it() {
    let spellings: [(&str, &[&str]); 11] = [
        ("BA.L", &["BA", "BA.", "ba.l", "LON:BA", "BA/ LN Equity", "BA LN", "BA:xlon", "BA.UK"]),
        ("BT-A.L", &["BT.A", "BT/A LN", "BTA"]),
        ("BBD-B.TO", &["BBD.B", "TSX:BBD.B", "BBD.B.TO"]),
        ("REI-UN.TO", &["REI.UN"]),
        ("NOVO-B.CO", &["NOVO B", "NOVOB DC"]),
        ("M&M.NS", &["M&M", "NSE:M&M", "M&M-EQ"]),
        ("0700.HK", &["00700", "700", "'00700", "HK.00700", "700 HK", "700.0", "00700.HK"]),
        ("7203.T", &["7203", "7,203", "7203.00", "7.203E+03", "TYO:7203", "7203 JP"]),
        ("005930.KS", &["5930", "A005930"]),
        ("600519.SS", &["600519.SH", "sh600519", "600519"]),
        ("DEC3.SA", &["3-Dec", "03-Dec"]),
    ];
    let directory = Directory::of(spellings.iter().map(|(name, _)| *name));
    for (place, (_, others)) in spellings.iter().enumerate() {
        for other in *others {
            assert_eq!(directory.find_listed(other), Some(place), "{other}");
        }
    }
}

#[test]
fn a_name_with_two_exchanges_in_it_means_the_local_one() {
    let name = |cell| listing::exchange_named(cell).map(|exchange| exchange.name);
    assert_eq!(name("Nyse Euronext - Euronext Paris"), Some("Paris"));
    assert_eq!(name("Nasdaq Omx Helsinki Ltd."), Some("Helsinki"));
    assert_eq!(name("New York Stock Exchange Inc."), Some("New York"));
    assert_eq!(["Nasdaq Omx Nordic", "-", ""].map(name), [None; 3]);
}

#[test]
fn terms_make_a_derivative_and_a_word_does_not() {
    let options =
        ["CALL ALFA INC $45 EXP 06/21/24", "ALFA 21JUN24 45 C", "ALFA Jun 21 '24 $45 Put"];
    assert_eq!(options.map(AssetKind::of_description), [Some(AssetKind::Option); 3]);
    assert_eq!(AssetKind::of_description("ALFA INC 4.5% 2030"), Some(AssetKind::Bond));
    let companies = ["Option Care Health", "Future plc", "Call Power", "Alphabet Class C", "3M"];
    assert_eq!(companies.map(AssetKind::of_description), [None; 5]);
}
