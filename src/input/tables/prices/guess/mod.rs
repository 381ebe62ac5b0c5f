//! What the numbers show where the headings say too little. There are three rules.
//!
//! 1. A level stays near the one before it, and a return does not: `returns`.
//! 2. One security's prices keep together, and its close leads to the next row's: `bars`.
//! 3. Among prices, a count leaps, a rate changes its sign, and a yield mirrors its price: `strays`.
//!
//! `close` and `grids` apply the second to a table. Where it leaves a choice, they ask.

mod bars;
pub mod returns;
pub mod strays;

pub mod close;

pub mod grids;
