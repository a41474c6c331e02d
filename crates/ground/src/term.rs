//! Ground terms, interned: two terms are equal exactly when their handles are.
//!
//! Terms can be deep, so nothing here recurses on them.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;
use std::fmt;
use std::rc::Rc;

/// A small integer (lowest bit set) or the place of a node in [`Terms`].
/// Its `Ord` is arbitrary; clingo's order is [`Terms::compare`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub(crate) u32);

/// An interned identifier or string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

/// The kind of a node with its name and classical sign: all but the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Functor(u32);

const FUNCTION: u32 = 0;
const NEGATED: u32 = 1;
const STRING: u32 = 2;
const LARGE_NUMBER: u32 = 3;
const INFIMUM: u32 = 4;
const SUPREMUM: u32 = 5;

// A node is these words, then its arguments.
const ARITY: usize = 1;
const SIZE: usize = 2;
const TAG: usize = 3;
const HEADER: usize = 4;

impl Functor {
    pub(crate) const TUPLE: Self = Self(FUNCTION);

    pub(crate) fn negated_if(self, negated: bool) -> Self {
        Self(self.0 ^ u32::from(negated))
    }

    pub(crate) fn complement(self) -> Self {
        Self(self.0 ^ NEGATED)
    }
}

impl Term {
    pub(crate) const ZERO: Self = Self(1);
    pub(crate) const ONE: Self = Self(3);
    pub const INFIMUM: Self = Self(0);
    pub const SUPREMUM: Self = Self((HEADER as u32) << 1);

    #[inline]
    pub(crate) fn small(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(i64::from(self.0 as i32 >> 1))
    }

    #[inline]
    fn place(self) -> usize {
        (self.0 >> 1) as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermView<'a> {
    Infimum,
    Number(i64),
    String(&'a str),
    /// A constant has no arguments, and a tuple has the empty name.
    Function {
        negated: bool,
        name: &'a str,
        arguments: &'a [Term],
    },
    Supremum,
}

#[derive(Clone, Debug)]
pub struct Terms {
    /// Header words are stored as `Term`s too, so that a node is one run of memory.
    words: Vec<Term>,
    nodes: HashTable<(u32, Term)>,
    texts: Vec<Rc<str>>,
    names: FxHashMap<Rc<str>, Name>,
}

#[inline]
pub fn mix(hash: u64, word: u32) -> u64 {
    (hash.rotate_left(26) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline]
fn hash_node(functor: Functor, arguments: &[Term]) -> u32 {
    let hash = arguments.iter().fold(mix(0, functor.0), |hash, term| mix(hash, term.0));
    (hash >> 32) as u32
}

/// hashbrown reads both ends of a hash, and only its low half on 32-bit targets.
#[inline]
pub fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            words: Vec::new(),
            nodes: HashTable::new(),
            texts: Vec::new(),
            names: FxHashMap::default(),
        };
        terms.name("");
        terms.node(Functor(INFIMUM), &[]);
        terms.node(Functor(SUPREMUM), &[]);
        terms
    }
}

impl Terms {
    pub fn name(&mut self, text: &str) -> Name {
        if let Some(&name) = self.names.get(text) {
            return name;
        }
        let name = Name(self.texts.len() as u32);
        let text: Rc<str> = text.into();
        self.texts.push(text.clone());
        self.names.insert(text, name);
        name
    }

    #[inline]
    pub fn number(&mut self, value: i64) -> Term {
        if (-(1 << 30)..1 << 30).contains(&value) {
            return Term((value as u32) << 1 | 1);
        }
        let halves = [(value >> 24) as u32, value as u32 & 0xff_ffff];
        self.node(Functor(LARGE_NUMBER), &halves.map(|half| Term(half << 1 | 1)))
    }

    pub fn string(&mut self, text: &str) -> Term {
        let name = self.name(text);
        self.node(Functor(name.0 << 3 | STRING), &[])
    }

    pub fn function(&mut self, name: &str, arguments: &[Term]) -> Term {
        let functor = self.functor_named(name);
        self.node(functor, arguments)
    }

    pub(crate) fn has_name(&self, text: &str) -> bool {
        self.names.contains_key(text)
    }

    pub(crate) fn functor_named(&mut self, name: &str) -> Functor {
        Functor(self.name(name).0 << 3 | FUNCTION)
    }

    /// `-term`, for a constant, function or tuple.
    pub(crate) fn complement(&mut self, term: Term) -> Option<Term> {
        let functor = self.functor(term)?.complement();
        let arguments = self.stored_arguments(term).to_vec();
        Some(self.node(functor, &arguments))
    }

    /// `p`, if `term` is `-p` and `p` exists.
    pub(crate) fn without_minus(&self, term: Term) -> Option<Term> {
        let functor = self.functor(term).filter(|functor| functor.0 & 7 == NEGATED)?;
        self.find(functor.complement(), self.stored_arguments(term))
    }

    /// The term here that equals `term` of `other`. It recurses, so `term` must be a written one.
    pub(crate) fn find_equal(&self, other: &Self, term: Term) -> Option<Term> {
        if term.small().is_some() {
            return Some(term);
        }
        let functor = other.words[term.place()].0;
        let name = self.names.get(&other.texts[(functor >> 3) as usize])?;
        let parts = other.stored_arguments(term).iter().map(|&part| self.find_equal(other, part));
        self.find(Functor(name.0 << 3 | functor & 7), &parts.collect::<Option<Vec<_>>>()?)
    }

    #[inline]
    pub(crate) fn node(&mut self, functor: Functor, arguments: &[Term]) -> Term {
        self.find(functor, arguments).unwrap_or_else(|| self.insert(functor, arguments))
    }

    #[inline(never)]
    fn insert(&mut self, functor: Functor, arguments: &[Term]) -> Term {
        let hash = hash_node(functor, arguments);
        let term = Term((self.words.len() as u32) << 1);
        let size = arguments.iter().fold(1u32, |sum, &part| sum.saturating_add(self.size(part)));
        self.words.extend([functor.0, arguments.len() as u32, size, u32::MAX].map(Term));
        self.words.extend_from_slice(arguments);
        self.nodes.insert_unique(widen(hash), (hash, term), |entry| widen(entry.0));
        term
    }

    #[inline(never)]
    pub(crate) fn find(&self, functor: Functor, arguments: &[Term]) -> Option<Term> {
        let hash = hash_node(functor, arguments);
        // A loop, because `==` on slices calls memcmp, which is slow in wasm.
        let same = |&(other, term): &(u32, Term)| {
            other == hash
                && self
                    .parts(term, functor, arguments.len())
                    .is_some_and(|parts| parts.iter().zip(arguments).all(|(a, b)| a == b))
        };
        self.nodes.find(widen(hash), same).map(|entry| entry.1)
    }

    /// The arguments of `term`, if it has this functor and arity.
    #[inline]
    pub(crate) fn parts(&self, term: Term, functor: Functor, arity: usize) -> Option<&[Term]> {
        if term.0 & 1 == 1 {
            return None;
        }
        let node = self.words.get(term.place()..term.place() + HEADER + arity)?;
        (node[0].0 == functor.0 && node[ARITY].0 as usize == arity).then(|| &node[HEADER..])
    }

    /// The functor of a constant, function or tuple.
    #[inline]
    pub(crate) fn functor(&self, term: Term) -> Option<Functor> {
        let word = (term.0 & 1 == 0).then(|| self.words[term.place()].0)?;
        (word & 7 <= NEGATED).then_some(Functor(word))
    }

    /// The arguments of a function or tuple; no other term has any.
    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        match self.functor(term) {
            Some(_) => self.stored_arguments(term),
            None => &[],
        }
    }

    #[inline]
    pub(crate) fn stored_arguments(&self, term: Term) -> &[Term] {
        let start = term.place() + HEADER;
        &self.words[start..start + self.words[term.place() + ARITY].0 as usize]
    }

    #[inline]
    pub fn as_number(&self, term: Term) -> Option<i64> {
        term.small().or_else(|| {
            let halves = self.parts(term, Functor(LARGE_NUMBER), 2)?;
            Some(halves[0].small()? << 24 | halves[1].small()?)
        })
    }

    /// The number of symbols in the term as printed.
    #[inline]
    pub(crate) fn size(&self, term: Term) -> u32 {
        term.small().map_or_else(|| self.words[term.place() + SIZE].0, |_| 1)
    }

    /// The number of the atom that this node is, kept in the node to save a second look-up.
    #[inline]
    pub(crate) fn tag(&self, term: Term) -> Option<u32> {
        let tag = (term.0 & 1 == 0).then(|| self.words[term.place() + TAG].0)?;
        (tag != u32::MAX).then_some(tag)
    }

    pub(crate) fn set_tag(&mut self, term: Term, tag: Option<u32>) {
        self.words[term.place() + TAG] = Term(tag.unwrap_or(u32::MAX));
    }

    /// `p` or `-p`.
    pub(crate) fn functor_text(&self, functor: Functor) -> String {
        let minus = if functor.0 & 7 == NEGATED { "-" } else { "" };
        format!("{minus}{}", self.texts[(functor.0 >> 3) as usize])
    }

    /// Whether `term` is one of these, and not one that only a later copy has.
    pub(crate) fn has(&self, term: Term) -> bool {
        term.small().is_some() || term.place() < self.words.len()
    }

    pub(crate) fn stored_words(&self) -> usize {
        self.words.len()
    }

    pub fn view(&self, term: Term) -> TermView<'_> {
        if let Some(number) = self.as_number(term) {
            return TermView::Number(number);
        }
        let functor = self.words[term.place()].0;
        let name = &*self.texts[(functor >> 3) as usize];
        match functor & 7 {
            INFIMUM => TermView::Infimum,
            SUPREMUM => TermView::Supremum,
            STRING => TermView::String(name),
            kind => TermView::Function {
                negated: kind == NEGATED,
                name,
                arguments: self.stored_arguments(term),
            },
        }
    }

    /// The term as clingo prints it.
    pub fn display(&self, term: Term) -> impl fmt::Display {
        fmt::from_fn(move |out| self.write(out, term))
    }
}
