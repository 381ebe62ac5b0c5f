//! How many stocks each group needs for the limits to be met. The search repairs a set one stock
//! at a time, which can stall; this settles whether there is a set at all.

use super::limits::SLACK;
use super::nearest::total;
use super::region::{Region, Span};

/// One group's stocks.
#[derive(Clone, Copy, Default)]
struct Table {
    /// What those that are seated can weigh together.
    reach: Span,
    /// Seated by choice.
    chosen: usize,
    /// Allowed, but not seated.
    waiting: usize,
    band: Span,
}

impl Table {
    fn span(&self) -> Span {
        (self.reach.0.max(self.band.0), self.reach.1.min(self.band.1))
    }

    fn with_one_more(&self, (low, high): Span) -> Option<Self> {
        let reach = (self.reach.0 + low, self.reach.1 + high);
        let waiting = self.waiting.checked_sub(1)?;
        Some(Self { reach, chosen: self.chosen + 1, waiting, band: self.band })
    }

    fn is_overfull(&self) -> bool {
        self.reach.0 > self.band.1 + SLACK
    }
}

impl Region<'_> {
    /// For each group, how many stocks to hold beside those that are required. `None` if no
    /// numbers meet the limits on holdings, weights and groups.
    pub fn seating(&self) -> Option<Vec<usize>> {
        let one = (self.limits.min_weight, self.limits.max_weight);
        let mut tables = self.tables();
        for table in &mut tables {
            while table.reach.1 < table.band.0 - SLACK {
                *table = table.with_one_more(one)?;
            }
        }
        let required = self.required.iter().filter(|&&required| required).count();
        let seated = required + tables.iter().map(|table| table.chosen).sum::<usize>();
        for _ in 0..=self.limits.max_holdings.checked_sub(seated)? {
            let (least, most) = total(tables.iter().map(Table::span));
            if least > 1.0 + SLACK || tables.iter().any(Table::is_overfull) {
                return None;
            } else if most >= 1.0 - SLACK {
                return Some(tables.iter().map(|table| table.chosen).collect());
            }
            let (group, larger) = most_useful(&tables, one, 1.0 + SLACK - least)?;
            tables[group] = larger;
        }
        None
    }

    /// With only the required stocks seated.
    fn tables(&self) -> Vec<Table> {
        let mut tables: Vec<Table> =
            self.bands.iter().map(|&band| Table { band, ..Table::default() }).collect();
        for (asset, &group) in self.labels.iter().enumerate() {
            let table = &mut tables[group];
            if self.required[asset] {
                table.reach = total([table.reach, self.bounds[asset]].into_iter());
            } else if self.allowed[asset] {
                table.waiting += 1;
            }
        }
        tables
    }
}

/// The group whose next seat lets the total rise most. Ties go to the one that forces it up least,
/// which must be by no more than `room`.
fn most_useful(tables: &[Table], one: Span, room: f64) -> Option<(usize, Table)> {
    let (mut best, mut best_merit) = (None, 0.0);
    for (group, table) in tables.iter().enumerate() {
        let Some(larger) = table.with_one_more(one) else { continue };
        let (forced, gained) = (larger.span().0 - table.span().0, larger.span().1 - table.span().1);
        let merit = gained - 1e-9 * forced;
        if !larger.is_overfull() && forced <= room && merit > best_merit {
            (best, best_merit) = (Some((group, larger)), merit);
        }
    }
    best
}
