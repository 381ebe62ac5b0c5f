//! A ledger's trades as plain numbers. The page keeps them beside a method's report, and hands
//! them back for the export. As JSON they would outweigh the report.

use crate::account::{Entry, Event, Ledger, Trade};

pub fn pack(ledger: &Ledger) -> Vec<f64> {
    let mut numbers = vec![];
    for entry in ledger.entries() {
        if let Some(&Trade { asset, shares, price, fee, position }) = entry.trade() {
            numbers.extend([entry.row as f64, asset as f64, shares, price, fee, position]);
        }
    }
    numbers
}

pub fn unpack(numbers: &[f64]) -> Vec<Entry> {
    let mut entries = vec![];
    for &[row, asset, shares, price, fee, position] in numbers.as_chunks().0 {
        let trade = Trade { asset: asset as usize, shares, price, fee, position };
        entries.push(Entry { row: row as usize, event: Event::Trade(trade) });
    }
    entries
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::export;
    use crate::study::{Settings, Study, example::simulate};

    #[test]
    fn exported_trades_add_up_to_the_reported_fees() {
        let data = simulate(1, "quick", 3).unwrap();
        let json = r#"{"lag": 2, "fee_bps": 7, "whole_shares": true, "methods": [{"kind": "compact", "no_trade_band": 0.004}]}"#;
        let study = Study::new(&data, &Settings::from_json(json).unwrap()).unwrap();
        let (outcome, ledger) = &study.run(&data.market, &[0], &mut Default::default(), &|_| {})[0];
        let report = outcome.as_ref().unwrap();

        let csv = export::trades(&data.market, &[(report.name.clone(), unpack(&pack(ledger)))]);
        let lines: Vec<Vec<&str>> =
            csv.lines().skip(1).map(|line| line.split(',').collect()).collect();
        let fee = |cells: &Vec<&str>| 5.0 + 7e-4 * cells[5].parse::<f64>().unwrap().abs();
        assert!((lines.iter().map(fee).sum::<f64>() - report.metrics.fees).abs() < 1e-6);
        assert_eq!(lines[0][..2], ["Compact", &report.rebalances[0].trade_date]);
    }
}
