//! Whether two methods differ by more than chance.

use crate::backtest::MethodReport;
use crate::backtest::intervals::{Intervals, Resampled};
use crate::text::{range, signed};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// The first method's figures less the second's.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Gap {
    pub methods: [String; 2],
    pub intervals: Intervals,
    /// What the intervals mean, in words.
    pub message: String,
}

/// Each pair once, in the order of the methods.
pub fn between(methods: &[MethodReport], resampled: &[Resampled]) -> Vec<Gap> {
    let mut gaps = vec![];
    for (place, own) in resampled.iter().enumerate() {
        for (other, its) in resampled.iter().enumerate().skip(place + 1) {
            let (methods, intervals) = ([&methods[place], &methods[other]], own.less(its));
            let names = methods.map(|method| method.name.clone());
            gaps.push(Gap { methods: names, intervals, message: words(methods, intervals) });
        }
    }
    gaps
}

/// The side of zero that an interval is on. `Equal` if it covers zero.
pub fn side([low, high]: [f64; 2]) -> Ordering {
    // Two solvers can give the same portfolio with other last digits.
    const ROUNDING: f64 = 1e-7;
    if low > ROUNDING {
        Ordering::Greater
    } else if high < -ROUNDING {
        Ordering::Less
    } else {
        Ordering::Equal
    }
}

pub fn negated([low, high]: [f64; 2]) -> [f64; 2] {
    [-high, -low]
}

fn words([first, second]: [&MethodReport; 2], intervals: Intervals) -> String {
    let (first, second) = (&first.name, &second.name);
    let Intervals { tracking_error: error, tracking_difference: difference } = intervals;
    let closeness = match side(error) {
        Ordering::Less => {
            format!("{first} tracks more closely than {second}, by {}", range(negated(error)))
        }
        Ordering::Greater => {
            format!("{second} tracks more closely than {first}, by {}", range(error))
        }
        Ordering::Equal => format!(
            "{first} and {second} cannot be told apart by tracking error: the gap may be from {} to {}",
            signed(error[0]),
            signed(error[1])
        ),
    };
    let growth = match side(difference) {
        Ordering::Greater => format!("{first} grew faster, by {} a year", range(difference)),
        Ordering::Less => format!("{second} grew faster, by {} a year", range(negated(difference))),
        Ordering::Equal => "Their growth cannot be told apart".into(),
    };
    format!("{closeness}. {growth}.")
}
