//! All that the files hold, before it is made one market.

use super::Source;
use super::merge::Gathered;
use super::money::{Rates, SideTables};
use super::skipped::Skipped;
use super::tables::own::{OwnKind, OwnSheet};
use super::tables::{Fund, Membership, Sectors, Splits};
use crate::finding::Findings;

#[derive(Default)]
pub struct Contents {
    pub series: Gathered,
    pub side_tables: SideTables,
    pub splits: Splits,
    pub rates: Rates,
    pub sectors: Sectors,
    pub membership: Membership,
    /// Tables that look like membership, each with its file's name.
    pub guessed_members: Vec<(String, Membership)>,
    pub funds: Vec<Fund>,
    /// The funds' dated lists, read as membership.
    pub fund_members: Membership,
    pub own_sheets: Vec<OwnSheet>,
    /// The sheets that could be a method's own, though none names them.
    pub unclaimed: Vec<(String, OwnKind)>,
    pub sources: Vec<Source>,
    pub skipped: Skipped,
    pub unmatched_keys: Vec<String>,
    pub findings: Findings,
    /// The file to name in an error that is no one file's fault.
    pub largest: String,
}
