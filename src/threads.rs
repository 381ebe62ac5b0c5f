//! A second core for large markets. No result depends on whether there is one.

use crate::memory;
use std::thread;

/// With fewer stocks, a window's work is too short to be worth a thread.
const LEAST_ASSETS: usize = 300;
/// Work that is done side by side holds up to this many matrices at once.
const MATRICES: usize = 16;

/// The cores beside this one, for a market of this size. The page has none here: it uses workers.
pub fn spare(assets: usize) -> usize {
    if cfg!(target_arch = "wasm32") || assets < LEAST_ASSETS || !memory::has_room(MATRICES, assets)
    {
        return 0;
    }
    thread::available_parallelism().map_or(0, |cores| cores.get() - 1)
}

/// Does the same work on two jobs, side by side if a core is spare.
pub fn both<Job: Send, T: Send>(
    assets: usize,
    [first, second]: &mut [Job; 2],
    work: &(dyn Fn(&mut Job) -> T + Sync),
) -> [T; 2] {
    if cfg!(not(target_arch = "wasm32")) && spare(assets) > 0 {
        let done = thread::scope(|scope| {
            let helper = thread::Builder::new().spawn_scoped(scope, || work(second)).ok()?;
            let own = work(first);
            Some([own, helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))])
        });
        if let Some(done) = done {
            return done;
        }
    }
    [work(first), work(second)]
}

/// Does `work`, and meanwhile `extra`, but only if a core is spare.
pub fn beside<T>(assets: usize, extra: &(dyn Fn() + Sync), work: impl FnOnce() -> T) -> T {
    if cfg!(target_arch = "wasm32") || spare(assets) == 0 {
        return work();
    }
    thread::scope(|scope| {
        thread::Builder::new().spawn_scoped(scope, extra).ok();
        work()
    })
}
