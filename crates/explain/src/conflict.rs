//! Why a program has no answer set: a minimal set of constraints, or failing that of formulas.
//!
//! Each member is a literal to assume. A member stays only if the solver finds a model without it.

use crate::{Loop, Prepared, Verdict, verdict};
use fages_ground::{Atom, Head, RuleId};
use fages_solve::{Encoding, Lit, Settings, Solver};
use fages_syntax::Diagnostic;
use rustc_hash::FxHashSet;

/// Bounds the number of SAT calls times the size of the program.
const WORK: usize = 30_000_000;
/// So few are left out in turn at once. If all are needed, that saves proving the conflict again.
const FEW_RULES: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub blame: Blame,
    /// False if the budget ran out before every member was shown to be needed.
    pub minimal: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Blame {
    /// With these ground constraints and no others there is still no answer set. Neither one of
    /// them nor one of their source rules can be spared.
    Constraints(Vec<RuleId>),
    /// There is no answer set even without constraints: these formulas have no model.
    Formulas(Vec<Member>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Member {
    /// The completion's formula for an atom.
    Formula(Atom),
    /// That a disjunction of conditional atoms is satisfied.
    Rule(RuleId),
    /// ¬(p ∧ -p)
    Consistency(Atom, Atom),
    LoopFormula(Loop),
}

/// How far a conflict among constraints is narrowed down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// To source rules, each with all its instances.
    Rules,
    Instances,
}

/// What the search for a conflict may take.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub settings: Settings,
    /// The solver's steps in all.
    pub steps: u64,
    /// The steps for proving the conflict again. If they run out, the rest gets only as many.
    pub proof: u64,
    pub depth: Depth,
}

/// The conflict in a program that is known to have no answer set. `None` if one turns up after all,
/// or if no constraint is to blame and the budget runs out.
pub fn conflict(prepared: &Prepared, allowance: Allowance) -> Result<Option<Conflict>, Diagnostic> {
    let (program, completion) = (&*prepared.program, prepared.completion());
    let (constraints, disjunctions): (Vec<RuleId>, Vec<RuleId>) = completion
        .disjuncts(None)
        .iter()
        .partition(|&&id| matches!(program.rule(id).head, Head::Falsum));
    let mut members: Vec<Member> = completion.atoms().map(Member::Formula).collect();
    members.extend(disjunctions.into_iter().map(Member::Rule));
    members.extend(program.complementary().iter().map(|&(p, minus)| Member::Consistency(p, minus)));

    let (mut encoding, formulas) = encode(prepared, &members)?;
    formulas.iter().for_each(|&formula| encoding.cnf.clause(&[formula]));
    let mut ground = Vec::new();
    let mut groups = Vec::new();
    for group in constraints.chunk_by(|&a, &b| program.rule(a).source == program.rule(b).source) {
        let start = ground.len();
        for &id in group {
            let satisfied = encoding.satisfied(program, id);
            ground.push(selector(&mut encoding, &[satisfied]));
        }
        groups.push((selector(&mut encoding, &ground[start..]), start..ground.len()));
    }
    let budget = Some(allowance.steps);
    let solver =
        Solver::for_answer_sets(prepared.program.clone(), encoding, &allowance.settings, budget);
    let mut shrinker = Shrinker::new(prepared, solver, allowance);
    let statements: Vec<Lit> = groups.iter().map(|group| group.0).collect();
    let needed = if allowance.depth == Depth::Rules && statements.len() <= FEW_RULES {
        Some(shrinker.drop_spare(&statements, (0..statements.len()).collect())?)
    } else {
        shrinker.shrink(&statements)?
    };
    let Some(needed) = needed else { return Ok(None) };
    if needed.is_empty() {
        return formulas_to_blame(prepared, members, allowance);
    }
    let mut instances: Vec<usize> = needed.iter().flat_map(|&at| groups[at].1.clone()).collect();
    if allowance.depth == Depth::Instances && shrinker.is_unproved {
        // With an assumption for each instance, the proof would be harder still.
        shrinker.minimal = false;
    } else if allowance.depth == Depth::Instances {
        let assumed: Vec<Lit> = instances.iter().map(|&at| ground[at]).collect();
        let Some(needed) = shrinker.shrink(&assumed)? else { return Ok(None) };
        instances = needed.into_iter().map(|at| instances[at]).collect();
    }
    let blame = Blame::Constraints(instances.into_iter().map(|at| constraints[at]).collect());
    Ok(Some(Conflict { blame, minimal: shrinker.minimal }))
}

/// Adds loop formulas to `members` until they have no model, and shrinks them.
fn formulas_to_blame(
    prepared: &Prepared,
    mut members: Vec<Member>,
    mut allowance: Allowance,
) -> Result<Option<Conflict>, Diagnostic> {
    let settings = allowance.settings;
    // Each round encodes the program anew.
    for _ in 0..=calls(prepared) / 20 {
        let (mut encoding, formulas) = encode(prepared, &members)?;
        let assumed: Vec<Lit> = formulas.iter().map(|&f| selector(&mut encoding, &[f])).collect();
        let mut solver = Solver::new(encoding, &settings, Some(allowance.steps));
        match solver.solve(&assumed)? {
            Some(true) => {
                let model = solver.model(&prepared.program);
                match verdict(&prepared.program, &model, &settings)? {
                    Verdict::Unfounded { innermost, .. } => {
                        members.push(Member::LoopFormula(innermost));
                    }
                    _ => break,
                }
                allowance.steps = allowance.steps.saturating_sub(solver.spent());
            }
            Some(false) => {
                let mut shrinker = Shrinker::new(prepared, solver, allowance);
                return Ok(shrinker.shrink(&assumed)?.map(|needed| Conflict {
                    blame: Blame::Formulas(needed.iter().map(|&at| members[at].clone()).collect()),
                    minimal: shrinker.minimal,
                }));
            }
            None => break,
        }
    }
    Ok(None)
}

/// A literal for each member, with nothing asserted.
fn encode(prepared: &Prepared, members: &[Member]) -> Result<(Encoding, Vec<Lit>), Diagnostic> {
    let program = &*prepared.program;
    let mut encoding = Encoding::definitions(program, &prepared.settings.limits)?;
    let mut literals = Vec::new();
    for member in members {
        literals.push(match *member {
            Member::Formula(atom) => {
                let mut disjunct = |id| {
                    let chosen = matches!(program.rule(id).head, Head::Choice(_));
                    let own = if chosen { encoding.atom(atom) } else { Lit::TRUE };
                    let support = encoding.support(program, id, atom);
                    encoding.cnf.and(&[support, own])
                };
                let rules = prepared.completion().disjuncts(Some(atom)).iter();
                let all: Vec<Lit> = rules.map(|&id| disjunct(id)).collect();
                let (left, right) = (encoding.atom(atom), encoding.cnf.or(&all));
                let both = [encoding.cnf.or(&[!left, right]), encoding.cnf.or(&[left, !right])];
                encoding.cnf.and(&both)
            }
            Member::Rule(id) => encoding.satisfied(program, id),
            Member::Consistency(p, minus) => {
                let both = [encoding.atom(p), encoding.atom(minus)];
                !encoding.cnf.and(&both)
            }
            Member::LoopFormula(ref atoms) => atoms.encode(prepared, &mut encoding),
        });
    }
    Ok((encoding, literals))
}

/// A new variable that implies `literals`, so that no two members share an assumption.
fn selector(encoding: &mut Encoding, literals: &[Lit]) -> Lit {
    let selector = encoding.cnf.fresh();
    literals.iter().for_each(|&literal| encoding.cnf.clause(&[!selector, literal]));
    selector
}

fn calls(prepared: &Prepared) -> usize {
    WORK / (prepared.program.rule_count() + prepared.program.atom_count() + 1000)
}

struct Shrinker {
    solver: Solver,
    steps: u64,
    proof: u64,
    /// Those ran out.
    is_unproved: bool,
    calls_left: usize,
    minimal: bool,
}

impl Shrinker {
    fn new(prepared: &Prepared, solver: Solver, Allowance { steps, proof, .. }: Allowance) -> Self {
        Self {
            solver,
            steps,
            proof,
            is_unproved: false,
            calls_left: calls(prepared),
            minimal: true,
        }
    }

    /// One call gets at most half the steps that are left, so that a hard one does not starve the rest.
    fn solve(&mut self, assumed: &[Lit], most: u64) -> Result<Option<bool>, Diagnostic> {
        self.solver.allow(most.min(self.steps.saturating_sub(self.solver.spent()) / 2));
        self.solver.solve(assumed)
    }

    /// The places of a minimal subset of `assumed`, which must have no model; `None` if it has.
    fn shrink(&mut self, assumed: &[Lit]) -> Result<Option<Vec<usize>>, Diagnostic> {
        let mut kept: Vec<usize> = (0..assumed.len()).collect();
        // Only the first call is a proof of what is known.
        let proof = std::mem::replace(&mut self.proof, self.steps);
        match self.solve(assumed, proof)? {
            Some(true) => return Ok(None),
            Some(false) => self.keep_core(assumed, &mut kept),
            None => {
                self.is_unproved = true;
                self.steps = self.steps.min(self.solver.spent() + proof);
            }
        }
        self.drop_spare(assumed, kept).map(Some)
    }

    /// Those of the places `kept` without which there is a model.
    fn drop_spare(
        &mut self,
        assumed: &[Lit],
        mut kept: Vec<usize>,
    ) -> Result<Vec<usize>, Diagnostic> {
        let mut waiting = kept.clone();
        waiting.reverse();
        while let Some(next) = waiting.pop() {
            let Ok(place) = kept.binary_search(&next) else { continue };
            if self.calls_left == 0 {
                self.minimal = false;
                break;
            }
            self.calls_left -= 1;
            let others = kept.iter().filter(|&&at| at != next).map(|&at| assumed[at]);
            match self.solve(&others.collect::<Vec<_>>(), u64::MAX)? {
                Some(true) => {}
                Some(false) => {
                    kept.remove(place);
                    self.keep_core(assumed, &mut kept);
                }
                None => self.minimal = false,
            }
        }
        Ok(kept)
    }

    fn keep_core(&mut self, assumed: &[Lit], kept: &mut Vec<usize>) {
        let core: FxHashSet<Lit> = self.solver.core().into_iter().collect();
        kept.retain(|&at| core.contains(&assumed[at]));
    }
}
