//! The ways in which the atoms on cycles can be derived, as [`Loops`] wants them.
//!
//! A recursive aggregate or conditional literal that can only gain from more atoms is spelt out with
//! nodes of its own, which are like atoms with rules. Unfounded sets through it then show during the
//! search. Left to the minimality check, they would be ruled out one whole model at a time.

use crate::loops::{Loops, Support};
use crate::{Encoding, Lit};
use fages_ground::{Aggregate, Atom, Compound, CompoundId, Literal, Program, Subject};
use fages_syntax::ast::{AggregateFunction, Relation, Sign};
use rustc_hash::FxHashMap;

/// The most partial sums that are spelt out for one program.
const ROOM: u64 = 200_000;

/// A literal, and the nodes of the component that must have been derived before it counts.
#[derive(Clone)]
struct Way {
    lit: Lit,
    needs: Vec<u32>,
}

const AT_ONCE: Way = Way { lit: Lit::TRUE, needs: Vec::new() };

type Inside<'a> = &'a dyn Fn(Atom) -> bool;

pub struct Network<'a> {
    program: &'a Program,
    pub encoding: &'a mut Encoding,
    nodes: Vec<Lit>,
    supports: Vec<Support>,
    needs: Vec<(u32, u32)>,
    /// The node of each atom that has one.
    numbers: Vec<u32>,
    /// What each recursive compound literal needs, unless it cannot be spelt out.
    compounds: FxHashMap<u32, Option<Vec<u32>>>,
    room: u64,
}

impl<'a> Network<'a> {
    /// With a node for each of `atoms`. It stays well below the `limit` on clauses.
    pub fn new(
        program: &'a Program,
        encoding: &'a mut Encoding,
        atoms: impl Iterator<Item = Atom>,
        limit: u64,
    ) -> Self {
        const CLAUSES_A_SUM: u64 = 16;
        let (mut nodes, mut numbers) = (Vec::new(), vec![0; program.atom_count()]);
        for atom in atoms {
            numbers[atom.index()] = nodes.len() as u32;
            nodes.push(encoding.atom(atom));
        }
        let room = ROOM.min((limit / 2).saturating_sub(encoding.cnf.size()) / CLAUSES_A_SUM);
        let (supports, needs, compounds) = Default::default();
        Self { program, encoding, nodes, supports, needs, numbers, compounds, room }
    }

    pub fn finish(self) -> Loops {
        Loops::new(self.nodes, self.supports, &self.needs, self.encoding.cnf.variables())
    }

    /// Lets `head` be derived where `lit` holds, after what `body` needs of the atoms `inside` its
    /// component. Returns false if the body needs more than can be said.
    pub fn add_rule(&mut self, head: Atom, lit: Lit, body: &[Literal], inside: Inside<'_>) -> bool {
        if lit == Lit::FALSE {
            return true;
        }
        let (own, mut is_whole) = (self.supports.len() as u32, true);
        self.supports.push(Support { head: self.numbers[head.index()], lit });
        for literal in body.iter().filter(|literal| literal.sign() == Sign::Positive) {
            match literal.subject() {
                Subject::Atom(atom) if inside(atom) => {
                    self.needs.push((own, self.numbers[atom.index()]))
                }
                Subject::Compound(id) if self.program.positive_within(id).any(inside) => {
                    is_whole &= self.need_compound(own, id, inside)
                }
                _ => {}
            }
        }
        is_whole
    }

    #[inline(never)]
    fn need_compound(&mut self, support: u32, id: CompoundId, inside: Inside<'_>) -> bool {
        if !self.compounds.contains_key(&id.0) {
            let needs = self.spell_out(id, inside);
            self.compounds.insert(id.0, needs);
        }
        let needs = &self.compounds[&id.0];
        self.needs.extend(needs.iter().flatten().map(|&node| (support, node)));
        needs.is_some()
    }

    fn spell_out(&mut self, id: CompoundId, inside: Inside<'_>) -> Option<Vec<u32>> {
        let program = self.program;
        let implications = match &program[id] {
            Compound::Aggregate(aggregate) => return self.lower_bound(aggregate, inside),
            Compound::Conditional(implications) => implications,
        };
        let mut needs = Vec::new();
        for each in implications {
            let condition = self.after(&AT_ONCE, &program[each.condition], inside)?;
            if !condition.needs.is_empty() {
                return None;
            }
            let mut ways = vec![Way { lit: !condition.lit, ..AT_ONCE }];
            for literal in program[each.consequent].chunks(1) {
                ways.push(self.after(&AT_ONCE, literal, inside)?);
            }
            needs.extend(self.any(ways).needs);
        }
        Some(needs)
    }

    /// An upper bound that holds in a model holds in its subsets too, so only the lower one needs anything.
    fn lower_bound(&mut self, aggregate: &Aggregate, inside: Inside<'_>) -> Option<Vec<u32>> {
        let (program, mut least) = (self.program, 0);
        let number = |term| program.terms().as_number(term);
        if matches!(aggregate.function, AggregateFunction::Min | AggregateFunction::Max) {
            return None;
        }
        for &(relation, bound) in &aggregate.guards {
            least = least.max(match relation {
                Relation::NotEqual => return None,
                Relation::Less | Relation::LessEqual => 0,
                _ => number(bound)? + i64::from(relation == Relation::Greater),
            });
        }
        let sums = (least.max(1) as u64).saturating_mul(aggregate.elements.len() as u64);
        self.room = self.room.checked_sub(sums)?;
        // For each sum below the bound, how some of the tuples so far make it.
        let (mut partial, mut enough) = (vec![None; least.max(1) as usize], Vec::new());
        partial[0] = Some(AT_ONCE);
        for tuple in aggregate.tuples() {
            let weight = usize::try_from(number(tuple[0].weight)?).ok()?;
            for sum in (0..partial.len()).rev() {
                let Some(before) = partial[sum].clone() else { continue };
                let mut ways = Vec::new();
                for element in tuple {
                    ways.push(self.after(&before, &program[element.condition], inside)?);
                }
                match partial.get_mut(sum + weight) {
                    Some(_) if weight == 0 => {}
                    Some(reached) => {
                        ways.extend(reached.take());
                        *reached = Some(self.any(ways));
                    }
                    None => enough.append(&mut ways),
                }
            }
        }
        Some(if least > 0 { self.any(enough).needs } else { Vec::new() })
    }

    /// `before`, and then all these literals. `None` if one is compound.
    fn after(&mut self, before: &Way, literals: &[Literal], inside: Inside<'_>) -> Option<Way> {
        let mut needs = before.needs.clone();
        for literal in literals {
            let atom = literal.atom()?;
            if literal.sign() == Sign::Positive && inside(atom) {
                needs.push(self.numbers[atom.index()]);
            }
        }
        let all = self.encoding.all(self.program, literals);
        Some(Way { lit: self.encoding.cnf.and(&[before.lit, all]), needs })
    }

    /// One way for all of these, by a new node if there are several.
    fn any(&mut self, mut ways: Vec<Way>) -> Way {
        ways.retain(|way| way.lit != Lit::FALSE);
        if ways.len() == 1 {
            return ways.remove(0);
        }
        let lits: Vec<Lit> = ways.iter().map(|way| way.lit).collect();
        let (head, lit) = (self.nodes.len() as u32, self.encoding.cnf.or(&lits));
        self.nodes.push(lit);
        for Way { lit, needs } in ways {
            self.needs.extend(needs.iter().map(|&node| (self.supports.len() as u32, node)));
            self.supports.push(Support { head, lit });
        }
        Way { lit, needs: vec![head] }
    }
}
