//! Links and study files, and running one again. `docs/sharing.md` describes the formats.

mod headline;
mod link;
mod migration;
mod replay;
mod verdict;
mod write;

pub use headline::Headline;
pub use link::{SharedStudy, hash_of_digests};
pub use migration::migrate_settings;
pub use replay::{Replay, replay, run_again};
pub use verdict::{Correction, Verdict};
pub use write::is_study_file;
