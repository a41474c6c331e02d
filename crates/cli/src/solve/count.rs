//! Counts answer sets that `--quiet` hides. To name each and send it on would cost more than the search.

use super::Step;
use crate::watch::Worker;
use fages_engine::Loaded;
use fages_solve::{Effort, Outcome, Scope, Search, Target};
use fages_syntax::Diagnostic;
use std::ops::ControlFlow;

/// A count is sent when it has grown by this part, so that is the most that an interrupted run misses.
const PART: usize = 1000;

/// Returns whether nothing is left, and the work that it took.
pub fn answer_sets(
    loaded: &Loaded,
    scope: &Scope,
    worker: &Worker<Step>,
) -> Result<(bool, Option<Effort>), Diagnostic> {
    let scope = Scope { projection: loaded.projection()?, ..scope.clone() };
    let program = loaded.program.clone();
    let mut search = Search::within(program, Target::AnswerSets, &scope, &loaded.settings)?;

    let mut count = 0;
    let mut sent = 0;
    let outcome = search.run(&mut |_| {
        count += 1;
        if count > sent + sent / PART {
            sent = count;
            worker.send(Step::Counted(count))?;
        }
        ControlFlow::Continue(())
    });

    if count > 0 {
        _ = worker.send(Step::Counted(count));
    }
    Ok((outcome? == Outcome::Exhausted, search.effort()))
}
