use super::report::{Request, chart};
use super::*;
use crate::sheet::File;
use crate::{Settings, run};

fn look() -> Look {
    Look { width: 600.0, height: 400.0, scale: 2.0, titled: true, ..Look::default() }
}

fn report(rows: usize) -> crate::report::Report {
    let line = |t: usize| format!("{t},{},{},{}\n", 100 + t * t % 7, 50 + t % 5, 20 + t % 3);
    let text = "week,<img src=x onerror=alert(1)>,A,B\n".to_string()
        + &(0..rows).map(line).collect::<String>();
    let json = r#"{"index": "<img src=x onerror=alert(1)>", "methods": [{"kind": "cluster"}, {"kind": "cluster"}]}"#;
    run(&[File::new("prices.csv", text)], &Settings::from_json(json).unwrap()).unwrap()
}

#[test]
fn every_chart_draws_and_reads_out_even_from_the_shortest_backtest() {
    for report in [report(4), report(60)] {
        let method = 0;
        for request in [
            Request::Overlay,
            Request::Paper { method },
            Request::Holdings,
            Request::Budgets { method },
            Request::Errors { method },
            Request::Fees,
        ] {
            let chart = chart(&report, &request).unwrap();
            let svg = chart.to_svg(&look());
            assert!(
                svg.contains("&lt;img src=x") && !svg.contains("<img") && !svg.contains("NaN"),
                "{request:?}"
            );
            assert!(
                !chart.read_at(&look(), [300.0, 200.0]).unwrap().rows.is_empty(),
                "{request:?}"
            );
            assert!(chart.table().len() > 1, "{request:?}");
        }
    }
}

#[test]
fn the_read_out_at_the_right_edge_is_the_last_value() {
    let report = report(60);
    let readout =
        chart(&report, &Request::Overlay).unwrap().read_at(&look(), [599.0, 150.0]).unwrap();
    assert_eq!(readout.title, "59");
    assert_eq!(readout.rows[0][1], crate::text::grouped(report.methods[0].metrics.final_value, 0));
}
