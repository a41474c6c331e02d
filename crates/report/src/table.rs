//! A set of atoms as a table for each predicate.

use crate::Line;
use serde::{Deserialize, Serialize};

/// Each atom of a set is in one of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Portion {
    /// What `#show` displays, facts aside.
    #[default]
    Shown,
    /// What `#show` hides, facts aside.
    Hidden,
    Facts,
}

/// The tables of one portion of the set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TablesQuery {
    pub portion: Portion,
    /// The set to mark differences from, as atom numbers.
    pub before: Option<Vec<u32>>,
    /// The user's choices: a table's title, the column to sort it by, and its first row to give.
    pub choices: Vec<(String, u32, u32)>,
    /// The tables have the screen to themselves, so a page of them is long.
    pub whole: bool,
}

impl TablesQuery {
    /// How many rows of a table are given at once.
    pub fn rows(&self) -> u32 {
        if self.whole { 20 * Table::ROWS } else { Table::ROWS }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tables {
    pub tables: Vec<Table>,
    /// How many further tables were cut.
    pub omitted: u32,
    /// The sizes of the other two portions.
    pub hidden: u32,
    pub facts: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// `take/2`, or a few words if it has several predicates.
    pub title: String,
    /// The program's variable for each argument, or else its position.
    pub columns: Vec<String>,
    pub sorted_by: u32,
    /// [`TablesQuery::rows`] of `total` rows, from `start`, with a part for each cell. A row that the set
    /// before lacks is marked as holding, and one that only the set before has as struck.
    pub rows: Vec<Line>,
    pub start: u32,
    pub total: u32,
}

impl Table {
    pub const ROWS: u32 = 30;
}
