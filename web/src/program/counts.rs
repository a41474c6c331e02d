//! Each rule's number of ground instances, for the editor's margin.

use crate::ask::use_query;
use crate::state::App;
use fages_link::Choice;
use fages_report::InstancesQuery;
use yew::prelude::*;

pub const COUNTS_IN_MARGIN: Choice<bool> = Choice::new("work.margin");

/// As `offset, count, offset, count, …`. `None` while the counts on display are the latest to be had.
#[hook]
pub fn use_counts(app: &App) -> Option<Vec<u32>> {
    let is_wanted = app.document.choices.get(COUNTS_IN_MARGIN);
    let asked = use_query(is_wanted.then_some(InstancesQuery), None);
    if !is_wanted {
        return Some(Vec::new());
    }
    let all = asked.current().filter(|_| !app.is_stale())?;
    Some(all.iter().flat_map(|rule| [rule.source.from, rule.count]).collect())
}
