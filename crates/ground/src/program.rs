//! The ground program, in flat arrays so that a rule costs no allocation.
//!
//! Rules are in the order of grounding, not of the text: sort by [`Rule::source`] to show them.
//! Body literals are in the order written, without the comparisons.

use crate::{Compound, Term, TermView, Terms};
use fages_report::Grounding;
use fages_syntax::ast::{Sign, Signature};
use std::ops::Index;

/// An atom of the ground program, numbered from 0. A classical literal `-p` is an atom of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CompoundId(pub u32);

impl Atom {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An atom, aggregate or conditional literal under none, one or two `not`s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Atom(Atom),
    /// In bodies. The only one in a condition is the `{ p(1); p(2) } >= 1` that stands for `p(_)` in
    /// an element of an aggregate, in a rule whose head is on no positive cycle.
    Compound(CompoundId),
}

impl Literal {
    #[inline]
    pub fn new(sign: Sign, subject: Subject) -> Self {
        Self(match subject {
            Subject::Atom(atom) => atom.0 << 3 | sign as u32,
            Subject::Compound(id) => id.0 << 3 | 4 | sign as u32,
        })
    }

    #[inline]
    pub fn sign(self) -> Sign {
        match self.0 & 3 {
            0 => Sign::Positive,
            1 => Sign::Not,
            _ => Sign::NotNot,
        }
    }

    #[inline]
    pub fn subject(self) -> Subject {
        match self.0 & 4 {
            0 => Subject::Atom(Atom(self.0 >> 3)),
            _ => Subject::Compound(CompoundId(self.0 >> 3)),
        }
    }

    /// The atom, whatever the sign.
    #[inline]
    pub fn atom(self) -> Option<Atom> {
        (self.0 & 4 == 0).then_some(Atom(self.0 >> 3))
    }

    /// The atom, if this is one without `not`.
    #[inline]
    pub fn positive_atom(self) -> Option<Atom> {
        (self.0 & 7 == 0).then_some(Atom(self.0 >> 3))
    }
}

/// A list of literals; `program[slice]` reads it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slice {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Slice {
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    pub id: RuleId,
    /// The index of the statement that this is an instance of.
    pub source: usize,
    pub head: Head<'a>,
    pub body: &'a [Literal],
}

/// `1 { p : c; q } 2 :- b.` is ground as `{p} :- b, c.`, `{q} :- b.` and a constraint for the bounds.
#[derive(Clone, Copy, Debug)]
pub enum Head<'a> {
    Falsum,
    Atom(Atom),
    Choice(Atom),
    /// Sorted by atom, and then by element.
    Disjunction(&'a [Disjunct]),
}

/// `atom : condition` in a disjunctive head. It counts only where its condition holds.
#[derive(Clone, Copy, Debug)]
pub struct Disjunct {
    pub atom: Atom,
    /// The written element that this is an instance of. As in clingo, the instances of one element
    /// with one atom are a single disjunct, `(c → atom) ∧ ¬¬c`, where `c` joins their conditions by ∨.
    pub element: u32,
    pub condition: Slice,
}

impl Disjunct {
    /// Whether the two are parts of a single disjunct.
    pub fn joins(&self, other: &Self) -> bool {
        (self.atom, self.element) == (other.atom, other.element)
    }
}

impl<'a> Head<'a> {
    /// Each atom of the head, once.
    pub fn atoms(self) -> impl Iterator<Item = Atom> + 'a {
        let (single, disjuncts) = match self {
            Self::Falsum => (None, &[][..]),
            Self::Atom(atom) | Self::Choice(atom) => (Some(atom), &[][..]),
            Self::Disjunction(disjuncts) => (None, disjuncts),
        };
        let groups = disjuncts.chunk_by(|a, b| a.atom == b.atom);
        single.into_iter().chain(groups.map(|group| group[0].atom))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StoredHead {
    Falsum,
    Atom(Atom),
    Choice(Atom),
    Disjunction(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StoredRule {
    pub source: u32,
    pub head: StoredHead,
    pub body: Slice,
}

/// `:~ body. [weight@priority, tuple]`. Equal weight, priority and tuple are paid once.
#[derive(Clone, Copy, Debug)]
pub struct WeakConstraint {
    pub source: usize,
    pub weight: i64,
    pub priority: i64,
    pub tuple: Term,
    pub body: Slice,
}

impl WeakConstraint {
    pub(crate) fn key(&self) -> (i64, i64, Term) {
        (-self.priority, self.weight, self.tuple)
    }
}

/// `#show term : body.`
#[derive(Clone, Copy, Debug)]
pub struct ShownTerm {
    pub term: Term,
    pub body: Slice,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) terms: Terms,
    pub(crate) atoms: Vec<Term>,
    pub(crate) known: Vec<Option<bool>>,
    pub(crate) rules: Vec<StoredRule>,
    pub(crate) literals: Vec<Literal>,
    pub(crate) disjunctions: Vec<Vec<Disjunct>>,
    pub(crate) compounds: Vec<Compound>,
    /// For each compound literal, the first with the same elements.
    pub(crate) originals: Vec<CompoundId>,
    pub(crate) complementary: Vec<(Atom, Atom)>,
    pub(crate) weak_constraints: Vec<WeakConstraint>,
    pub(crate) shown_terms: Vec<ShownTerm>,
    /// `None` shows every atom.
    pub(crate) shown_signatures: Option<Vec<(crate::term::Functor, usize)>>,
    pub(crate) constants: Vec<(String, Term)>,
    pub(crate) spans: Vec<fages_syntax::Span>,
    pub(crate) grounding: Grounding,
    pub(crate) models_may_be_missing: bool,
    pub(crate) has_stand_in: bool,
    pub(crate) looping: Vec<usize>,
    pub(crate) relied_on: Vec<usize>,
}

impl Program {
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The grounding that made it, which is bottom-up if a pruned one passed its budget.
    pub fn grounding(&self) -> Grounding {
        self.grounding
    }

    /// Whether a loop, or the whole program, was ground bottom-up where pruned grounding was asked
    /// for. The answer sets are then complete, but not the other models of the completion.
    pub fn models_may_be_missing(&self) -> bool {
        self.models_may_be_missing
    }

    /// Under pruned grounding, the statements whose instances could form a positive cycle. May repeat.
    pub fn looping(&self) -> &[usize] {
        &self.looping
    }

    /// Whether a variable ranged over a finite stand-in for an infinite universe.
    pub fn has_stand_in(&self) -> bool {
        self.has_stand_in
    }

    /// The statements on whose account grounding has dropped or rewritten the instances of others.
    /// Without their own instances, the rest of the ground program is not that of the rest of the text.
    pub fn relied_on(&self) -> &[usize] {
        &self.relied_on
    }

    pub(crate) fn rely_on(&mut self, source: u32) {
        if !self.relied_on.contains(&(source as usize)) {
            self.relied_on.push(source as usize);
        }
    }

    /// The value of a `#const` name, or of a constant given from outside.
    pub fn constant(&self, name: &str) -> Option<Term> {
        self.constants.iter().find(|constant| constant.0 == name).map(|constant| constant.1)
    }

    /// The place in the text of the statement with this index.
    pub fn span(&self, source: usize) -> fages_syntax::Span {
        self.spans[source]
    }

    pub fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    /// Every atom that occurs in the ground program.
    pub fn atoms(&self) -> impl DoubleEndedIterator<Item = Atom> + Clone + use<> {
        (0..self.atoms.len() as u32).map(Atom)
    }

    #[inline]
    pub fn term(&self, atom: Atom) -> Term {
        self.atoms[atom.index()]
    }

    /// The `name/arity` of `atom`.
    pub fn signature(&self, atom: Atom) -> Signature {
        let (negated, name, arity) = self.signature_key(atom);
        Signature { negated, name: name.into(), arity }
    }

    /// Equal for atoms of one predicate, and cheaper to get than their [`Self::signature`].
    pub fn signature_key(&self, atom: Atom) -> (bool, &str, usize) {
        match self.terms.view(self.term(atom)) {
            TermView::Function { negated, name, arguments } => (negated, name, arguments.len()),
            _ => (false, "", 0),
        }
    }

    /// The truth that grounding found the atom to have in every model of the completion, if any.
    pub fn known_truth(&self, atom: Atom) -> Option<bool> {
        self.known[atom.index()]
    }

    /// The atom that `term` is, if it occurs in the program.
    pub fn atom_of(&self, term: Term) -> Option<Atom> {
        self.terms.tag(term).map(Atom)
    }

    /// The value of a written term, if it has one and the program knows it.
    pub fn find(&self, term: &fages_syntax::ast::Term) -> Option<Term> {
        let mut limits = fages_report::Limits::default();
        limits.integer = u64::MAX;
        let mut scratch = Terms::default();
        let value =
            crate::lower::fold(term, &mut scratch, &limits, &Default::default(), None).ok()?;
        self.terms.find_equal(&scratch, value)
    }

    pub(crate) fn complement_of_negated(&self, atom: Atom) -> Option<Atom> {
        self.atom_of(self.terms.without_minus(self.term(atom))?)
    }

    /// The terms, ready for another grounding.
    pub(crate) fn into_terms(mut self) -> Terms {
        self.atoms.iter().for_each(|&term| self.terms.set_tag(term, None));
        self.terms
    }

    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    #[inline(always)]
    pub fn rule(&self, id: RuleId) -> Rule<'_> {
        let rule = &self.rules[id.0 as usize];
        let head = match rule.head {
            StoredHead::Falsum => Head::Falsum,
            StoredHead::Atom(atom) => Head::Atom(atom),
            StoredHead::Choice(atom) => Head::Choice(atom),
            StoredHead::Disjunction(at) => Head::Disjunction(&self.disjunctions[at as usize]),
        };
        Rule { id, source: rule.source as usize, head, body: &self[rule.body] }
    }

    #[inline]
    pub fn rules(&self) -> impl DoubleEndedIterator<Item = Rule<'_>> + Clone {
        (0..self.rules.len() as u32).map(|id| self.rule(RuleId(id)))
    }

    pub fn compound_count(&self) -> usize {
        self.compounds.len()
    }

    /// The first compound literal with the same elements as `id`. `N = #count{…}` grounds to an
    /// aggregate for each N, so reading them one by one would take quadratic time.
    #[inline]
    pub fn original(&self, id: CompoundId) -> CompoundId {
        self.originals[id.0 as usize]
    }

    /// The pairs `(p, -p)`. No rule says that a set must be consistent; the solver adds that.
    pub fn complementary(&self) -> &[(Atom, Atom)] {
        &self.complementary
    }

    /// The weak constraints in groups that are paid once, from the highest priority down.
    pub fn weak_constraints(&self) -> impl Iterator<Item = &[WeakConstraint]> {
        self.weak_constraints.chunk_by(|a, b| a.key() == b.key())
    }

    /// Whether there is anything to optimise.
    pub fn has_costs(&self) -> bool {
        !self.weak_constraints.is_empty()
    }

    pub fn shown_terms(&self) -> &[ShownTerm] {
        &self.shown_terms
    }

    /// Whether `#show` lets this atom be displayed.
    pub fn is_shown(&self, atom: Atom) -> bool {
        let matches =
            |&(functor, arity): &_| self.terms.parts(self.term(atom), functor, arity).is_some();
        self.shown_signatures.as_ref().is_none_or(|shown| shown.iter().any(matches))
    }
}

impl Index<Slice> for Program {
    type Output = [Literal];

    #[inline]
    fn index(&self, slice: Slice) -> &[Literal] {
        &self.literals[slice.start as usize..slice.end as usize]
    }
}

impl Index<CompoundId> for Program {
    type Output = Compound;

    fn index(&self, id: CompoundId) -> &Compound {
        &self.compounds[id.0 as usize]
    }
}
