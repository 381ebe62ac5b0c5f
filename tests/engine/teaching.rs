//! The answers in `docs/teaching.md` are what its links compute.

use crate::common::*;
use fewfolio::{Metrics, Report};

fn percent(fraction: f64) -> String {
    format!("{:.2}%", 100.0 * fraction).replace('-', "−")
}

fn each(report: &Report, figure: fn(&Metrics) -> String) -> Vec<String> {
    report.methods.iter().map(|method| figure(&method.metrics)).collect()
}

#[test]
fn every_exercise_has_the_answer_that_its_link_gives() {
    let answers: [fn(&Report) -> Vec<String>; 5] = [
        |report| {
            assert_eq!(report.methods[0].metrics.holdings, report.methods[1].metrics.holdings);
            vec![
                format!("{:.0}", report.methods[1].metrics.holdings),
                percent(report.methods[1].metrics.tracking_error.unwrap()),
            ]
        },
        |report| {
            report.methods.iter().map(|method| method.rebalances[0].holdings.to_string()).collect()
        },
        |report| each(report, |metrics| percent(metrics.tracking_difference)),
        |report| each(report, |metrics| percent(metrics.tracking_error.unwrap())),
        |report| {
            [
                report.methods[0].metrics.in_sample_error,
                report.methods[0].metrics.tracking_error.unwrap(),
            ]
            .map(percent)
            .into()
        },
    ];
    let text = std::fs::read_to_string(root().join("docs/teaching.md")).unwrap();
    let exercises: Vec<&str> = text.split("\n### ").skip(1).collect();
    assert_eq!(exercises.len(), answers.len());
    for (exercise, answer) in exercises.into_iter().zip(answers) {
        let link = exercise.split(['(', ')']).find(|part| part.contains("#v=1")).unwrap();
        let replay = fewfolio::replay(link.as_bytes(), &[]).unwrap();
        assert_eq!(replay.expected_fingerprint.as_ref(), Some(&replay.report.fingerprint));
        let stated: Vec<&str> = exercise.split("**").skip(1).step_by(2).collect();
        assert_eq!(stated, answer(&replay.report));
    }
}
