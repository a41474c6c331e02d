//! Ground heads whose disjuncts are conjunctions, in a size that is polynomial in theirs.
//!
//! Such a head asks that some disjunct be true. It supports a set of atoms from outside exactly if
//! every true disjunct has an atom in the set, and only sets within one component of positive
//! dependency matter. So each component gets rules of its own, for the case that no disjunct is true
//! which avoids it. These have the models and answer sets of the rules for all picks.

use super::disjunction::Alternative;
use super::{Grounder, Result};
use crate::program::{StoredHead, StoredRule};
use crate::schema::RuleSchema;
use crate::term::Functor;
use crate::{Aggregate, Slice, Subject, Term};
use crate::{Atom, Components, CompoundId, Element, Head, Lists, Literal, Rule, RuleId};
use fages_syntax::ast::Sign;
use rustc_hash::FxHashSet;

/// An instance that waits until the rest of the program is known.
pub struct Wide<'a> {
    pub rule: &'a RuleSchema,
    pub body: Slice,
    pub alternatives: Vec<Alternative>,
}

/// An atom of a wide head.
struct Member {
    /// The place of its disjunct, and the tuple that counts that disjunct.
    disjunct: usize,
    tuple: Term,
    atom: Atom,
    component: u32,
}

/// The shifting of one instance.
struct Shift<'s, 'a> {
    grounder: &'s mut Grounder<'a>,
    wide: &'s Wide<'a>,
    /// Counts the true disjuncts.
    count: Aggregate,
}

/// Writes out the instances that have waited.
pub(super) fn shift_all(grounder: &mut Grounder<'_>) -> Result {
    let all = std::mem::take(&mut grounder.wide);
    if all.is_empty() {
        return Ok(());
    }

    let components = atom_components(grounder, &all)?;
    for wide in &all {
        shift(grounder, wide, &components)?;
    }
    Ok(())
}

#[inline(never)]
fn atom_components<'a>(grounder: &mut Grounder<'a>, all: &[Wide<'a>]) -> Result<Components> {
    let mut edges = Vec::new();
    let mut vertices = grounder.domain.atoms.len() as u32;
    // No aggregate is known to share its elements yet.
    grounder.out.originals = (0..grounder.out.compounds.len() as u32).map(CompoundId).collect();

    for at in 0..grounder.out.rule_count() + all.len() {
        let Grounder { out, domain, .. } = &*grounder;
        let mut heads = Vec::new();
        let rule = match at.checked_sub(out.rule_count()).map(|at| &all[at]) {
            None => out.rule(RuleId(at as u32)),
            Some(wide) => {
                heads.extend(wide.alternatives.iter().flat_map(|each| &each.atoms));
                Rule { id: RuleId(0), source: 0, head: Head::Falsum, body: &out[wide.body] }
            }
        };
        heads.extend(rule.head.atoms());
        heads.retain(|atom| {
            domain.tables[domain.atoms[atom.index()].predicate as usize].cycle.is_some()
        });

        let before = edges.len();
        if !heads.is_empty() {
            edges.extend(heads.iter().map(|head| (head.0, vertices)));
            out.positive_atoms(rule, |atom| edges.push((vertices, atom.0)));
            vertices += 1;
        }
        grounder.budget.extra_words += 2 * (edges.len() - before);
        grounder.spend(1 + edges.len() - before)?;
    }

    grounder.out.originals.clear();
    grounder.budget.extra_words -= 2 * edges.len();
    Ok(Components::new(&Lists::new(vertices as usize, &edges)))
}

#[inline(never)]
fn shift<'a>(grounder: &mut Grounder<'a>, wide: &Wide<'a>, components: &Components) -> Result {
    grounder.rule = wide.rule;
    let mut elements = Vec::new();
    let mut members = Vec::new();
    for (disjunct, each) in wide.alternatives.iter().enumerate() {
        // Disjuncts with the same atoms have one tuple, and count once.
        let terms = each.atoms.iter().map(|atom| grounder.domain.atoms[atom.index()].term);
        let tuple = grounder.out.terms.node(Functor::TUPLE, &terms.collect::<Vec<_>>());
        let mut all: Vec<_> = literals(Sign::Positive, each.atoms.iter().copied()).collect();
        all.extend(&grounder.out[each.condition]);
        elements.push(Element { tuple, weight: Term::ONE, condition: grounder.slice(&all) });

        for &atom in &each.atoms {
            members.push(Member { disjunct, tuple, atom, component: components.of[atom.index()] });
        }
    }
    members.sort_by_key(|member| member.component);
    elements.sort_by_key(|element| element.tuple.0);

    let count = grounder.count(elements);
    let none = grounder.at_least(Sign::Not, count.clone(), 1);
    let at_most_one = grounder.at_least(Sign::Not, count.clone(), 2);
    wide.add_rule(grounder, StoredHead::Falsum, &[none])?;

    let mut shift = Shift { grounder, wide, count };
    for group in members.chunk_by(|a, b| a.component == b.component) {
        shift.support(group, at_most_one)?;
    }
    Ok(())
}

impl Shift<'_, '_> {
    /// Adds the rules that support the members of one component.
    fn support(&mut self, group: &[Member], at_most_one: Literal) -> Result {
        let parts = self.parts(group)?;
        let Self { grounder, wide, count } = self;
        let tuples: FxHashSet<Term> = group.iter().map(|member| member.tuple).collect();

        if tuples.len() == 1 {
            for part in &parts {
                let extra = [&grounder.out[part.condition], &[at_most_one]].concat();
                for &atom in &part.atoms {
                    wide.add_rule(grounder, StoredHead::Choice(atom), &extra)?;
                }
            }
            return Ok(());
        }

        grounder.budget.extra_words += 4 * count.elements.len();
        let others = count.elements.iter().filter(|element| !tuples.contains(&element.tuple));
        let others = grounder.count(others.copied().collect());
        let no_other = grounder.at_least(Sign::Not, others, 1);
        grounder.each_pick(&parts, &mut |grounder, head| wide.add_rule(grounder, head, &[no_other]))
    }

    /// The disjuncts that meet a component, each with its other atoms as conditions.
    fn parts(&mut self, group: &[Member]) -> Result<Vec<Alternative>> {
        let mut parts = Vec::new();
        for own in group.chunk_by(|a, b| a.disjunct == b.disjunct) {
            let whole = &self.wide.alternatives[own[0].disjunct];
            self.grounder.spend(whole.atoms.len())?;

            let others =
                whole.atoms.iter().copied().filter(|&atom| own.len() > 1 || atom != own[0].atom);
            let mut condition = self.grounder.out[whole.condition].to_vec();
            condition.extend(literals(Sign::NotNot, others));
            let atoms = own.iter().map(|member| member.atom).collect();
            parts.push(Alternative { condition: self.grounder.slice(&condition), atoms, ..*whole });
        }
        Ok(parts)
    }
}

impl Wide<'_> {
    /// Adds a rule with this instance's body and `extra` literals.
    fn add_rule(&self, grounder: &mut Grounder<'_>, head: StoredHead, extra: &[Literal]) -> Result {
        let body = [&grounder.out[self.body], extra].concat();
        let rule = StoredRule { source: self.rule.source, head, body: grounder.slice(&body) };
        grounder.out.rules.push(rule);
        grounder.spend(body.len())
    }
}

fn literals(sign: Sign, atoms: impl Iterator<Item = Atom>) -> impl Iterator<Item = Literal> {
    atoms.map(move |atom| Literal::new(sign, Subject::Atom(atom)))
}
