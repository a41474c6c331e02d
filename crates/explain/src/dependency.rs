//! The positive dependency graph, in size proportional to the program.
//!
//! An edge leads from a head to what it depends on. A shared aggregate and a disjunctive rule each
//! get a vertex of their own, a hub, so that m heads over n atoms cost m + n edges and not m · n.
//! The atoms are the first vertices, and every cycle passes through one.

use crate::originals;
use fages_ground::{
    Atom, AtomSet, Components, Head, Lists, Literal, Program, Rule, RuleId, Subject,
};
use fages_syntax::ast::Sign;

pub(crate) struct Dependencies {
    pub atoms: usize,
    pub pairs: Vec<(u32, u32)>,
    /// For each pair that starts at an atom, the rule that makes it.
    pub rules: Vec<RuleId>,
    pub edges: Lists,
    pub components: Components,
}

impl Dependencies {
    /// The graph of all rules.
    pub fn of(program: &Program) -> Self {
        Self::new(program, None, &|_| true)
    }

    /// The graph of the rules that `include` accepts, among the atoms of `within`.
    pub fn new(
        program: &Program,
        within: Option<&AtomSet>,
        include: &dyn Fn(Rule<'_>) -> bool,
    ) -> Self {
        let atoms = program.atom_count();
        let inside = |atom: &Atom| within.is_none_or(|set| set.contains(*atom));
        let target = |literal: &Literal| literal.positive_atom().filter(inside).map(|atom| atom.0);
        let (mut pairs, mut rules) = (Vec::new(), Vec::new());
        let originals = originals(program);
        let mut seen = vec![false; originals.len()];
        let mut vertices = atoms + seen.len();
        for rule in program.rules() {
            let from = match rule.head {
                Head::Atom(atom) | Head::Choice(atom) if inside(&atom) && include(rule) => atom.0,
                Head::Disjunction(disjuncts) if include(rule) => {
                    let hub = vertices as u32;
                    vertices += 1;
                    pairs.extend(rule.head.atoms().filter(inside).map(|atom| (atom.0, hub)));
                    let conditions = disjuncts.iter().flat_map(|each| &program[each.condition]);
                    pairs.extend(conditions.filter_map(target).map(|to| (hub, to)));
                    hub
                }
                _ => continue,
            };
            for literal in rule.body {
                if let Some(to) = target(literal) {
                    pairs.push((from, to));
                } else if let (Sign::Positive, Subject::Compound(id)) =
                    (literal.sign(), literal.subject())
                {
                    let id = originals[id.0 as usize];
                    let hub = atoms as u32 + id.0;
                    pairs.push((from, hub));
                    if !std::mem::replace(&mut seen[id.0 as usize], true) {
                        let inner = program[id].slices().flat_map(|slice| &program[slice]);
                        pairs.extend(inner.filter_map(target).map(|to| (hub, to)));
                    }
                }
            }
            rules.resize(pairs.len(), rule.id);
        }
        let edges = Lists::new(vertices, &pairs);
        let components = Components::new(&edges);
        Self { atoms, pairs, rules, edges, components }
    }

    /// The atoms of a component with a cycle, from which no other such component can be reached.
    /// Empty if the graph has no cycle.
    pub fn lowest_loop(&self) -> Vec<Atom> {
        let Some(lowest) = self.components.cyclic.iter().position(|&cyclic| cyclic) else {
            return Vec::new();
        };
        let inside = |atom: &Atom| self.components.of[atom.index()] as usize == lowest;
        (0..self.atoms as u32).map(Atom).filter(inside).collect()
    }
}
