//! What the pictures of a model read: the predicates, and which atoms are true, sure or possible.

use crate::fit::SHOWN;
use crate::words;
use fages_ground::{Atom, AtomSet, Head, Lists, Program, RuleId, Term};
use fages_load::Loaded;
use fages_mapping::{Predicate, Predicates};
use fages_report::picture::{Choices, Picture};
use fages_syntax::ast::{self, BodyItem, LiteralKind, StatementKind};

pub struct World<'a> {
    pub loaded: &'a Loaded,
    pub program: &'a Program,
    pub model: Option<&'a AtomSet>,
    /// A model to draw beside it. Predicates and places are then chosen for both at once.
    pub rival: Option<&'a AtomSet>,
    pub choices: &'a Choices,
    /// Those with one to three arguments, each with its possible atoms, which may be none.
    pub predicates: Vec<Predicate>,
    /// The atoms that follow from the facts with no choice and no negation.
    pub sure: AtomSet,
    /// The place of the predicate that has the shape of a graph's edges.
    pub edges: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Needed,
    /// "none" is offered too, and beats a score of 0.
    Optional,
}

impl<'a> World<'a> {
    pub fn new(
        loaded: &'a Loaded,
        model: Option<&'a AtomSet>,
        rival: Option<&'a AtomSet>,
        choices: &'a Choices,
    ) -> Self {
        let program = &*loaded.program;
        let possible = derivable(program, Derivable::Possibly, &|_| true);
        let drawable = |atom: &Atom| {
            (possible.contains(*atom) || model.iter().chain(&rival).any(|set| set.contains(*atom)))
                && (1..=3).contains(&program.terms().arguments(program.term(*atom)).len())
        };
        let predicates = Predicates::new(program, &mut program.atoms().filter(drawable)).list;
        let sure = derivable(program, Derivable::Surely, &|_| true);
        let mut world =
            Self { loaded, program, model, rival, choices, predicates, sure, edges: None };
        // A graph stays a graph when its last edge goes, since the rules still speak of edges.
        for statement in &loaded.statements {
            if let StatementKind::Rule { head, body } = &statement.kind {
                let in_head = match head {
                    ast::Head::Aggregate(aggregate) => &aggregate.elements[..],
                    _ => &[],
                };
                let in_body = body.iter().filter_map(|item| match item {
                    BodyItem::Literal(literal) => Some(literal),
                    _ => None,
                });
                for literal in in_head.iter().flat_map(|element| &element.condition).chain(in_body)
                {
                    if let LiteralKind::Atom(atom) = &literal.kind
                        && !atom.negated
                    {
                        world.include(&atom.name, atom.arguments[0].len());
                    }
                }
            }
        }
        world
    }

    /// Adds a predicate with no atoms, unless it is there or the menus are full.
    pub fn include(&mut self, name: &str, arity: usize) {
        let signature = ast::Signature { negated: false, name: name.to_owned(), arity };
        let is_new = || self.predicates.iter().all(|known| known.signature != signature);
        if (1..=3).contains(&arity) && self.predicates.len() < 100 && is_new() {
            self.predicates.push(Predicate { signature, atoms: Vec::new() });
        }
    }

    /// In the model, or without one sure.
    pub fn holds(&self, atom: Atom) -> bool {
        self.model.unwrap_or(&self.sure).contains(atom)
    }

    /// In the model or in its rival.
    pub fn holds_in_either(&self, atom: Atom) -> bool {
        self.holds(atom) || self.rival.is_some_and(|rival| rival.contains(atom))
    }

    pub fn arguments(&self, atom: Atom) -> &'a [Term] {
        self.program.terms().arguments(self.program.term(atom))
    }

    /// The term as an integer, if it is one.
    pub fn number(&self, term: Term) -> Option<i64> {
        self.program.terms().as_number(term)
    }

    /// The term as it is printed.
    pub fn name(&self, term: Term) -> String {
        words::term(self.program, term)
    }

    /// Whether the predicate can differ from one model to the next.
    pub fn varies(&self, predicate: &Predicate) -> bool {
        predicate.atoms.iter().any(|&atom| !self.sure.contains(atom))
    }

    pub fn is_shown(&self, predicate: &Predicate) -> bool {
        predicate.atoms.first().is_some_and(|&atom| self.program.is_shown(atom))
    }

    /// Whether the predicate is what a reader looks at: it is shown, and it varies.
    pub fn is_answer(&self, predicate: &Predicate) -> bool {
        self.is_shown(predicate) && self.varies(predicate)
    }

    /// The merit that a predicate has if `#show` lets it through.
    pub fn show_merit(&self, predicate: &Predicate) -> u32 {
        SHOWN * u32::from(self.is_shown(predicate))
    }

    /// Offers a choice among the predicates that have a score, and returns the user's or else the
    /// first with the best score.
    pub fn pick(
        &self,
        picture: &mut Picture,
        setting: (&str, &str),
        role: Role,
        score: &dyn Fn(&Predicate) -> Option<u32>,
    ) -> Option<&Predicate> {
        let mut offered = vec![None; usize::from(role == Role::Optional)];
        let (mut guess, mut best) = (0, 0);
        for predicate in &self.predicates {
            let Some(score) = score(predicate) else { continue };
            if score > best {
                (guess, best) = (offered.len(), score);
            }
            offered.push(Some(predicate));
        }
        offered.first()?;
        let name = |each: &Predicate| each.signature.to_string();
        let names: Vec<_> = offered.iter().map(|each| each.map_or("none".into(), name)).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        offered[words::choose(picture, self.choices, setting, &names, guess)]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Derivable {
    /// By definite rules alone.
    Surely,
    /// With every choice taken, and every literal but the positive atoms granted.
    Possibly,
}

/// The atoms that the `used` rules derive.
pub fn derivable(program: &Program, how: Derivable, used: &dyn Fn(RuleId) -> bool) -> AtomSet {
    let mut missing = vec![0u32; program.rule_count()];
    let (mut uses, mut ready) = (Vec::new(), Vec::new());
    for rule in program.rules().filter(|rule| used(rule.id)) {
        let needed = rule.body.iter().filter_map(|literal| literal.positive_atom());
        let count = needed.clone().count();
        let definite = matches!(rule.head, Head::Atom(_)) && count == rule.body.len();
        if definite || how == Derivable::Possibly && !matches!(rule.head, Head::Falsum) {
            uses.extend(needed.map(|atom| (atom.0, rule.id.0)));
            missing[rule.id.0 as usize] = count as u32;
            ready.extend((count == 0).then_some(rule.id.0));
        }
    }
    let uses = Lists::new(program.atom_count(), &uses);
    let mut derived = AtomSet::empty(program);
    while let Some(rule) = ready.pop() {
        for atom in program.rule(RuleId(rule)).head.atoms().filter(|&atom| derived.insert(atom)) {
            for &user in &uses[atom.index()] {
                missing[user as usize] -= 1;
                ready.extend((missing[user as usize] == 0).then_some(user));
            }
        }
    }
    derived
}

/// Distinct terms in clingo's order, which gives each a number.
pub struct Ranked<'a> {
    program: &'a Program,
    pub terms: Vec<Term>,
}

impl<'a> Ranked<'a> {
    pub fn new(program: &'a Program, mut terms: Vec<Term>) -> Self {
        program.terms().sort(&mut terms);
        Self { program, terms }
    }

    /// The number of the term, if it is one of these.
    pub fn rank(&self, term: Term) -> Option<usize> {
        self.terms.binary_search_by(|&other| self.program.terms().compare(other, term)).ok()
    }

    /// The ranks of the first two arguments.
    pub fn pair(&self, arguments: &[Term]) -> Option<(u32, u32)> {
        let [from, to, ..] = *arguments else { return None };
        Some((self.rank(from)? as u32, self.rank(to)? as u32))
    }
}
