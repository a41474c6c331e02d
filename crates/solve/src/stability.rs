//! What must be checked, beyond the completion, for a model to be an answer set.
//!
//! For a tight program: nothing, by Fages' theorem. Otherwise every unfounded set has one inside a
//! single component of positive recursion. [`Loops`] finds those. Components with head cycles, or
//! with recursion that a [`Network`] cannot spell out, also get the exact check of [`Minimality`] on
//! each whole model.

use crate::loops::Loops;
use crate::minimality::Minimality;
use crate::network::Network;
use crate::pulse::beat_at;
use crate::{Encoding, Settings};
use fages_ground::{
    Atom, Components, CompoundId, Disjunct, Head, Lists, Program, Rule, Slice, Subject,
};
use fages_report::Limit;
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Stability {
    pub loops: Loops,
    pub minimality: Option<Minimality>,
}

/// Positive dependency. The first vertices are the atoms. A disjunctive rule and a list of elements
/// get a hub each, so that m heads over n atoms take m + n edges and not m · n.
#[derive(Default)]
struct Graph {
    vertices: u32,
    edges: Vec<(u32, u32)>,
    /// Those of the lists of elements.
    hubs: FxHashMap<u32, u32>,
}

impl Graph {
    #[inline(never)]
    fn components(program: &Program) -> Components {
        let mut graph = Self { vertices: program.atom_count() as u32, ..Self::default() };
        for rule in program.rules() {
            let from = match rule.head {
                Head::Falsum => continue,
                Head::Atom(atom) | Head::Choice(atom) => atom.0,
                Head::Disjunction(disjuncts) => graph.disjunction(program, disjuncts),
            };
            for literal in rule.body.iter().filter(|literal| literal.sign() == Sign::Positive) {
                let to = match literal.subject() {
                    Subject::Atom(atom) => atom.0,
                    Subject::Compound(id) => graph.compound(program, program.original(id)),
                };
                graph.edges.push((from, to));
            }
        }
        Components::new(&Lists::new(graph.vertices as usize, &graph.edges))
    }

    /// A new vertex that depends on the positive atoms of `conditions`.
    fn hub(&mut self, program: &Program, conditions: &mut dyn Iterator<Item = Slice>) -> u32 {
        let hub = self.vertices;
        self.vertices += 1;
        let atoms = conditions.flat_map(|each| &program[each]).filter_map(|it| it.positive_atom());
        self.edges.extend(atoms.map(|atom| (hub, atom.0)));
        hub
    }

    #[inline(never)]
    fn disjunction(&mut self, program: &Program, disjuncts: &[Disjunct]) -> u32 {
        let hub = self.hub(program, &mut disjuncts.iter().map(|each| each.condition));
        self.edges.extend(disjuncts.iter().map(|each| (each.atom.0, hub)));
        hub
    }

    #[inline(never)]
    fn compound(&mut self, program: &Program, id: CompoundId) -> u32 {
        self.hubs.get(&id.0).copied().unwrap_or_else(|| {
            let hub = self.hub(program, &mut program[id].slices());
            self.hubs.insert(id.0, hub);
            hub
        })
    }
}

impl Stability {
    pub fn new(program: &Rc<Program>, encoding: &mut Encoding, settings: &Settings) -> Self {
        let components = Graph::components(program);
        if components.cyclic.contains(&true) {
            Self::with_cycles(program, &components, encoding, settings)
        } else {
            Self::default()
        }
    }

    #[inline(never)]
    fn with_cycles(
        program: &Rc<Program>,
        components: &Components,
        encoding: &mut Encoding,
        settings: &Settings,
    ) -> Self {
        let component = |atom: Atom| components.of[atom.index()];
        let cyclic = |atom: &Atom| components.on_cycle(atom.index());
        let limit = settings.limits.get(Limit::Clauses);
        let mut network = Network::new(program, encoding, program.atoms().filter(cyclic), limit);
        let mut hard = vec![false; components.cyclic.len()];
        for rule in program.rules().filter(|rule| rule.head.atoms().any(|atom| cyclic(&atom))) {
            beat_at(rule.id.0 as usize);
            let mut heads: Vec<u32> = rule.head.atoms().map(component).collect();
            heads.sort_unstable();
            let shared =
                |own: u32| heads.get(heads.partition_point(|&other| other < own) + 1) == Some(&own);
            for head in rule.head.atoms().filter(cyclic) {
                let own = component(head);
                let inside = |atom: Atom| component(atom) == own;
                // With a head cycle, another true head atom may be unfounded along with this one.
                let lit = if shared(own) {
                    network.encoding.body(program, rule.id)
                } else {
                    network.encoding.support(program, rule.id, head)
                };
                let is_whole = network.add_rule(head, lit, rule.body, &inside);
                hard[own as usize] = hard[own as usize]
                    || shared(own)
                    || !is_whole
                    || recurses_through_head(program, rule, &inside);
            }
        }
        let is_hard = |atom: Atom| hard[component(atom) as usize];
        let minimality = hard
            .contains(&true)
            .then(|| Minimality::new(program, network.encoding, &is_hard, settings));
        Self { loops: network.finish(), minimality }
    }
}

/// Whether the rule depends on an atom `inside` through the condition of a disjunct.
fn recurses_through_head(program: &Program, rule: Rule<'_>, inside: &dyn Fn(Atom) -> bool) -> bool {
    let Head::Disjunction(disjuncts) = rule.head else { return false };
    let conditions = disjuncts.iter().flat_map(|each| &program[each.condition]);
    conditions.filter_map(|literal| literal.positive_atom()).any(inside)
}
