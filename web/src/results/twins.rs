//! Models that `#show` displays alike, and the rows that they fold into.

use fages_report::Model;
use std::collections::HashMap;
use std::rc::Rc;

/// Models that differ only in hidden atoms, by their places in the list.
#[derive(Debug, PartialEq)]
pub struct Twins {
    /// The one whose row stands for all.
    pub head: usize,
    pub others: Vec<usize>,
}

/// In the order of the list. An answer set stands for those that are none.
pub fn twins(listed: &[Rc<Model>]) -> Vec<Twins> {
    let mut groups: Vec<Twins> = Vec::new();
    let mut by_look = HashMap::new();
    for (place, model) in listed.iter().enumerate() {
        let at = *by_look.entry(&model.look).or_insert(groups.len());
        match groups.get_mut(at) {
            None => groups.push(Twins { head: place, others: Vec::new() }),
            Some(group)
                if model.verdict.is_answer_set() && !listed[group.head].verdict.is_answer_set() =>
            {
                group.others.insert(0, group.head);
                group.head = place;
            }
            Some(group) => group.others.push(place),
        }
    }
    groups.sort_by_key(|group| group.head);
    groups
}

/// What a row has to do with others.
#[derive(Clone, Debug, PartialEq)]
pub enum Kin {
    None,
    /// So many rows fold into it, of which so many are not answer sets.
    Head {
        others: usize,
        rejected: usize,
        is_open: bool,
    },
    /// It looks like the model at this place.
    Like(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub place: usize,
    pub kin: Kin,
}

/// A row for each model, in the order of the list.
pub fn unfolded(listed: &[Rc<Model>]) -> Vec<Row> {
    let mut first_alike = HashMap::new();
    let mut rows = Vec::new();
    for (place, model) in listed.iter().enumerate() {
        let first = *first_alike.entry(&model.look).or_insert(place);
        rows.push(Row { place, kin: if first == place { Kin::None } else { Kin::Like(first) } });
    }
    rows
}

/// A row for each group, followed by its other models if it `is_open`.
pub fn folded(listed: &[Rc<Model>], is_open: impl Fn(&Twins) -> bool) -> Vec<Row> {
    let mut rows = Vec::new();
    for group in twins(listed) {
        let Twins { head, others } = &group;
        if others.is_empty() {
            rows.push(Row { place: *head, kin: Kin::None });
            continue;
        }

        let is_open = is_open(&group);
        let rejected = others.iter().filter(|&&it| !listed[it].verdict.is_answer_set()).count();
        rows.push(Row { place: *head, kin: Kin::Head { others: others.len(), rejected, is_open } });
        if is_open {
            rows.extend(others.iter().map(|&place| Row { place, kin: Kin::Like(*head) }));
        }
    }
    rows
}
