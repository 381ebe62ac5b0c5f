//! Links and study files, and running one again. `docs/sharing.md` describes the formats.

mod headline;
mod link;
mod replay;
mod write;

pub use headline::Headline;
pub use link::{SharedStudy, hash_of_digests};
pub use replay::{Replay, replay, run_again};
pub use write::is_study_file;
