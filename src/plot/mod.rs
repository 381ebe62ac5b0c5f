//! Charts: what each shows, and how any of them is laid out, drawn and read.

mod axis;
mod chart;
pub mod coverage;
mod draw;
pub mod excerpt;
mod frame;
pub mod frontier;
pub mod lesson;
mod look;
mod readout;
pub mod report;
mod sweep;
mod table;
pub mod tax_curve;

pub use chart::Chart;
pub use look::Look;
#[cfg(test)]
pub use readout::Readout;

#[cfg(test)]
mod tests;
