//! The atoms met so far, those that may be true, and indexes on them.

use super::Truth;
use crate::schema::TableKey;
use crate::term::mix;
use crate::{Atom, Term, Terms};
use rustc_hash::FxHashMap;

pub const NO_ROW: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct AtomState {
    pub term: Term,
    pub predicate: u32,
    /// Its place in the order of derivation, from 1; 0 if it is not in the domain.
    pub stamp: u32,
    pub fact: bool,
    /// The loop whose self-supporting atoms it rests on, among the origins from 1; 0 if none.
    pub origin: u16,
}

/// The way from an atom down to one of its subterms, as argument positions.
pub type Path = Vec<u32>;

/// Chains together, in order of derivation, the rows whose subterms at `paths` hash alike.
/// A chain may hold other rows too: the join matches every row anyway.
pub struct RowIndex {
    paths: Vec<Path>,
    /// The first and last row of each chain.
    chains: FxHashMap<u32, (u32, u32)>,
    pub next: Vec<u32>,
}

#[derive(Default)]
pub struct Table {
    /// Each row is an atom's number, then its arguments.
    pub rows: Vec<Term>,
    pub width: usize,
    pub len: u32,
    /// How many of the rows are facts.
    facts: u32,
    pub indexes: Vec<RowIndex>,
    /// No more atoms will come.
    pub complete: bool,
    /// In the component of positive recursion being ground.
    pub recursive: bool,
    /// Its component of positive dependency, if that has a cycle.
    pub cycle: Option<u32>,
}

pub struct Domain {
    pub atoms: Vec<AtomState>,
    /// The domain in the order of derivation.
    pub derived: Vec<Atom>,
    pub tables: Vec<Table>,
    pub words: usize,
}

impl Domain {
    pub fn new(predicates: &[TableKey]) -> Self {
        let table = |predicate: &TableKey| Table { width: predicate.arity + 1, ..Table::default() };
        Self {
            atoms: Vec::new(),
            derived: Vec::new(),
            tables: predicates.iter().map(table).collect(),
            words: 0,
        }
    }

    #[inline]
    pub fn atom(&mut self, terms: &mut Terms, predicate: u32, term: Term) -> Atom {
        Atom(terms.tag(term).unwrap_or_else(|| {
            let number = self.atoms.len() as u32;
            self.atoms.push(AtomState { term, predicate, stamp: 0, fact: false, origin: 0 });
            terms.set_tag(term, Some(number));
            number
        }))
    }

    #[inline]
    pub fn derive(&mut self, terms: &Terms, atom: Atom) {
        if !self.contains(atom) {
            self.add_row(terms, atom);
        }
    }

    /// `atom` must have been derived.
    pub fn make_fact(&mut self, atom: Atom) {
        let state = &mut self.atoms[atom.index()];
        if !std::mem::replace(&mut state.fact, true) {
            self.tables[state.predicate as usize].facts += 1;
        }
    }

    #[inline(never)]
    fn add_row(&mut self, terms: &Terms, atom: Atom) {
        let state = &mut self.atoms[atom.index()];
        self.derived.push(atom);
        state.stamp = self.derived.len() as u32;
        let table = &mut self.tables[state.predicate as usize];
        table.rows.push(Term(atom.0));
        table.rows.extend(terms.stored_arguments(state.term).iter().copied());
        table.len += 1;
        self.words += table.width;
    }

    /// Whether every atom that the predicate will ever have is a fact.
    pub fn has_only_facts(&self, predicate: u32) -> bool {
        let table = &self.tables[predicate as usize];
        table.complete && table.facts == table.len
    }

    #[inline]
    pub fn contains(&self, atom: Atom) -> bool {
        self.atoms[atom.index()].stamp != 0
    }

    #[inline]
    pub fn truth(&self, atom: Atom) -> Truth {
        match self.atoms[atom.index()] {
            AtomState { fact: true, .. } => Truth::True,
            AtomState { stamp: 0, predicate, .. } if self.tables[predicate as usize].complete => {
                Truth::False
            }
            _ => Truth::Open,
        }
    }

    pub fn index(&mut self, predicate: u32, paths: Vec<Path>) -> usize {
        let indexes = &mut self.tables[predicate as usize].indexes;
        indexes.iter().position(|index| index.paths == paths).unwrap_or_else(|| {
            indexes.push(RowIndex { paths, chains: FxHashMap::default(), next: Vec::new() });
            indexes.len() - 1
        })
    }

    /// The first row of the chain for `hash`. An index takes in new rows only when it is read.
    #[inline]
    pub fn first_row(&mut self, terms: &Terms, predicate: u32, index: usize, hash: u64) -> u32 {
        let table = &mut self.tables[predicate as usize];
        let index = &mut table.indexes[index];
        for row in index.next.len() as u32..table.len {
            index.add(terms, &table.rows[row as usize * table.width + 1..][..table.width - 1]);
            self.words += 2;
        }
        index.chains.get(&((hash >> 32) as u32)).map_or(NO_ROW, |chain| chain.0)
    }
}

impl RowIndex {
    #[inline(never)]
    fn add(&mut self, terms: &Terms, arguments: &[Term]) {
        let row = self.next.len() as u32;
        self.next.push(NO_ROW);
        let hash = self.paths.iter().try_fold(0, |hash, path| {
            let step = |term, &at: &u32| terms.arguments(term).get(at as usize).copied();
            Some(mix(hash, path[1..].iter().try_fold(arguments[path[0] as usize], step)?.0))
        });
        // A row of another shape can match no pattern that uses this index.
        let Some(hash) = hash else { return };
        let chain = self.chains.entry((hash >> 32) as u32).or_insert((row, row));
        if chain.1 != row {
            self.next[chain.1 as usize] = row;
            chain.1 = row;
        }
    }
}
