//! A few rows of a long table whose ticker is spelt otherwise than on the rest.

use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::input::identity::Listing;
use crate::input::series::{Point, Series};
use crate::text::{count, quoted};

/// A ticker on no more rows than this, and on a tenth of another's at most, may be a slip.
const FEW_ROWS: usize = 5;
/// With more such tickers than this, they are short lives and no slips.
const MOST_SLIPS: usize = 200;

/// Joins rows that spell the same ticker another way, and warns of those that only fill its gap.
pub fn mend(all: &mut Vec<Series>, findings: &mut Findings) {
    let is_slip =
        |series: &Series| series.id.is_none() && (1..=FEW_ROWS).contains(&series.points.len());
    let slips: Vec<usize> = (0..all.len()).filter(|&place| is_slip(&all[place])).collect();
    if slips.len() > MOST_SLIPS {
        return;
    }
    for &slip in slips.iter().rev() {
        let has_room = |host: &&Series| has_room_for(host, &all[slip]);
        let is_same =
            |host: &Series| has_room(&host) && is_same_ticker(&host.name, &all[slip].name);
        if let Some(host) = all.iter().position(is_same) {
            let mut rows = std::mem::take(&mut all[slip]);
            findings.add_about(joined(&rows, &all[host]), &all[host].name);
            all[host].points.append(&mut rows.points);
            all[host].beside.append(&mut rows.beside);
            all[host].order();
            all.remove(slip);
        } else if let Some(host) =
            all.iter().filter(has_room).find(|host| fills_gaps(host, &all[slip]))
        {
            findings.add_about(perhaps_misspelt(&all[slip], host), &host.name);
        }
    }
}

fn has_room_for(host: &Series, slip: &Series) -> bool {
    let is_free = |point: &Point| place_of(point, host).is_err();
    host.points.len() >= 10 * slip.points.len() && slip.points.iter().all(is_free)
}

fn place_of(point: &Point, host: &Series) -> Result<usize, usize> {
    host.points.binary_search_by_key(&point.stamp, |known| known.stamp)
}

fn is_same_ticker(one: &str, other: &str) -> bool {
    let (one, other) = (Listing::of(one), Listing::of(other));
    one.stem == other.stem && one.exchange.zip(other.exchange).is_none_or(|(a, b)| a == b)
}

/// Whether each row is next to one of the host's, in time and in price.
fn fills_gaps(host: &Series, slip: &Series) -> bool {
    let (first, last) = host.span();
    let step = f64::from(last - first) / host.points.len() as f64;
    slip.points.iter().all(|point| {
        let place = place_of(point, host).unwrap_or_else(|place| place);
        let is_inside = (1..host.points.len()).contains(&place);
        let neighbour = host.points[place.min(host.points.len() - 1)];
        let is_near = f64::from(point.stamp.abs_diff(neighbour.stamp)) <= FEW_ROWS as f64 * step;
        let is_alike = (point.value / neighbour.value - 1.0).abs() < 0.2;
        is_near && if host.returns { is_inside } else { is_alike }
    })
}

fn whereabouts(slip: &Series) -> String {
    let (rows, first) = (count(slip.points.len(), "row"), slip.points[0].row + 1);
    format!("{}, row {first}: {} is on only {rows}", slip.source, quoted(&slip.name))
}

fn joined(slip: &Series, host: &Series) -> Diagnostic {
    note("ticker_misspelt").sentence(format!(
        "{}, and was read as {}.",
        whereabouts(slip),
        host.name
    ))
}

fn perhaps_misspelt(slip: &Series, host: &Series) -> Diagnostic {
    let (slip, host) = (whereabouts(slip), &host.name);
    warning("ticker_misspelt")
        .sentence(format!("{slip}, where {host} has none. It may be {host} misspelt, but was read as a stock of its own."))
        .offering([Remedy::other("correct the ticker in the file")])
}
