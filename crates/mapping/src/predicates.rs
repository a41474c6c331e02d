//! Ground atoms, grouped by predicate.

use fages_ground::{Atom, Program, TermView};
use rustc_hash::FxHashMap;

pub struct Predicate {
    /// With the minus of classical negation.
    pub name: String,
    pub arity: usize,
    /// `on/3`
    pub signature: String,
    pub atoms: Vec<Atom>,
}

impl Predicate {
    /// One with no atoms yet.
    pub fn new(name: String, arity: usize) -> Self {
        Self { signature: format!("{name}/{arity}"), name, arity, atoms: Vec::new() }
    }
}

pub struct Predicates {
    /// In the order of their first atoms.
    pub list: Vec<Predicate>,
    /// The place in `list` of each of the program's atoms that was given.
    pub of: Vec<Option<u32>>,
}

impl Predicates {
    pub fn new(program: &Program, atoms: &mut dyn Iterator<Item = Atom>) -> Self {
        let mut found = Self { list: Vec::new(), of: vec![None; program.atom_count()] };
        let mut places = FxHashMap::default();
        for atom in atoms {
            if let TermView::Function { negated, name, arguments } =
                program.terms().view(program.term(atom))
            {
                let place = *places.entry((negated, name, arguments.len())).or_insert_with(|| {
                    let minus = if negated { "-" } else { "" };
                    found.list.push(Predicate::new(format!("{minus}{name}"), arguments.len()));
                    found.list.len() - 1
                });
                found.list[place].atoms.push(atom);
                found.of[atom.index()] = Some(place as u32);
            }
        }
        found
    }
}
