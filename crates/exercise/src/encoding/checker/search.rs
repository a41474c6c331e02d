//! The search, among an attempt's answer sets, for one that the checker finds fault with.

use super::building::{CHECKER, VERDICT, fill_in_constants, verdicts_rules};
use super::reading::{Checker, bridge};
use super::{induction, measure, strata};
use crate::projection::Cut;
use crate::rules::is_show;
use fages_ground::{
    Atom, AtomSet, GroundingOptions, Lists, Literal, Program, RuleId, Term, TermView,
};
use fages_load::Loaded;
use fages_report::exercise::Cost;
use fages_report::pulse::beat;
use fages_solve::{Lit, Search, Solver, Target};
use fages_syntax::ast::Sign;
use fages_syntax::{Diagnostic, Severity};
use std::rc::Rc;

const FAULTY: &str = "faulty :- fault(X). faulty :- clash(X). faulty :- broken(N,X).";

/// So many rules lead from `faulty` to the body of one of the checker's own.
const CASE_DEPTH: usize = 3;

/// An attempt and a checker, as one ground program.
pub struct Joint<'a> {
    checker: &'a Checker,
    program: Rc<Program>,
    /// What the answer sets must cost, if only the optimal ones count.
    costs: Option<&'a [Cost]>,
    solver: Solver,
    literals: Literals,
}

/// The solver's literal for each atom.
pub struct Literals(Vec<Lit>);

impl Literals {
    pub fn atom(&self, atom: Atom) -> Lit {
        self.0[atom.index()]
    }

    /// `None` for an aggregate or a conditional literal.
    pub fn of(&self, literal: Literal) -> Option<Lit> {
        let lit = self.atom(literal.atom()?);
        Some(if literal.sign() == Sign::Not { !lit } else { lit })
    }
}

/// What is proved of the answer sets that count.
pub enum Judgement {
    NoAnswerSet,
    /// All pass, and this is one.
    Passed(Witness),
    Faulty(Witness),
    /// All are valid, but this one has another cost.
    OtherCost(Witness),
}

/// An answer set of the attempt, with the checker's verdict on it.
pub struct Witness {
    /// What it shows, printed.
    pub set: Vec<String>,
    /// All its atoms, printed.
    pub atoms: Vec<String>,
    /// Each to follow a colon.
    pub faults: Vec<String>,
    pub costs: Vec<Cost>,
}

impl<'a> Joint<'a> {
    pub fn new(
        attempt: &Loaded,
        checker: &'a Checker,
        costs: Option<&'a [Cost]>,
        steps: u64,
    ) -> Result<Self, Cut> {
        let program = Rc::new(ground(attempt, checker, costs)?);
        let target = if costs.is_some() { Target::Optimal } else { Target::AnswerSets };
        let showing = Search::showing(program.clone(), target, &attempt.settings, steps);
        let (solver, shown) = showing.map_err(|error| cut(&error))?.ok_or(Cut::Budget)?;

        // The program has no `#show`, so it shows every atom.
        let mut literals = Literals(vec![Lit::FALSE; program.atom_count()]);
        for (term, lit) in shown {
            if let Some(atom) = program.atom_of(term) {
                literals.0[atom.index()] = lit;
            }
        }
        Ok(Self { checker, program, costs, solver, literals })
    }

    /// Whether the two can be ground within the attempt's limits.
    pub fn fits(attempt: &Loaded, checker: &Checker, costs: Option<&[Cost]>) -> bool {
        ground(attempt, checker, costs).is_ok()
    }

    pub fn rule_count(&self) -> usize {
        self.program.rule_count()
    }

    /// The solver's steps so far.
    pub fn spent(&self) -> u64 {
        self.solver.spent()
    }

    /// Any answer set that counts.
    pub fn any(&mut self) -> Result<Option<Witness>, Cut> {
        self.find(&[])
    }

    pub fn judge(&mut self) -> Result<Judgement, Cut> {
        let Some(first) = self.any()? else { return Ok(Judgement::NoAnswerSet) };
        if !first.faults.is_empty() {
            return Ok(Judgement::Faulty(first));
        }
        if let Some(faulty) = self.find_fault()? {
            return Ok(Judgement::Faulty(faulty));
        }

        let Some(costs) = self.costs else { return Ok(Judgement::Passed(first)) };
        if first.costs != costs {
            return Ok(Judgement::OtherCost(first));
        }
        if !measure::follows_the_attempts(&self.program, &self.literals)
            && let Some(off) = self.atom("off")
            && let Some(other) = self.find(&[self.literals.atom(off)])?
        {
            return Ok(Judgement::OtherCost(other));
        }
        Ok(Judgement::Passed(first))
    }

    /// One of the verdict's atoms. Grounding leaves out one that nothing can derive.
    fn atom(&self, name: &str) -> Option<Atom> {
        let program = &*self.program;
        program.atoms().find(|&atom| verdicts(program, program.term(atom), name).is_some())
    }

    /// Tries each ground rule for a fault by itself. Most are refuted by propagation, whereas a search
    /// for any fault at all wanders among the answer sets.
    fn find_fault(&mut self) -> Result<Option<Witness>, Cut> {
        let Some(faulty) = self.atom("faulty") else { return Ok(None) };
        let program = self.program.clone();
        for (atom, implied) in induction::implications(&program, &self.literals) {
            self.solver.clause(&[!self.literals.atom(atom), self.literals.atom(implied)]);
        }

        let heads =
            program.rules().flat_map(|rule| rule.head.atoms().map(move |head| (head.0, rule.id)));
        let rules: Lists<RuleId> = Lists::new(program.atom_count(), &heads.collect::<Vec<_>>());
        let mut open = vec![(faulty, 1)];
        while let Some((atom, depth)) = open.pop() {
            for &rule in &rules[atom.index()] {
                let body = program.rule(rule).body;
                if let [only] = body
                    && let Some(cause) = only
                        .positive_atom()
                        .filter(|&it| depth < CASE_DEPTH && is_private(&program, program.term(it)))
                {
                    open.push((cause, depth + 1));
                    continue;
                }

                let mut case = vec![self.literals.atom(atom)];
                case.extend(body.iter().filter_map(|&literal| self.literals.of(literal)));
                if !case.contains(&Lit::FALSE)
                    && let Some(witness) = self.find(&case)?
                {
                    return Ok(Some(witness));
                }
            }
        }
        Ok(None)
    }

    fn find(&mut self, assumed: &[Lit]) -> Result<Option<Witness>, Cut> {
        beat();
        let is_found = self.solver.solve(assumed).map_err(|error| cut(&error))?;
        Ok(is_found.ok_or(Cut::Budget)?.then(|| self.witness(&self.solver.model(&self.program))))
    }

    fn witness(&self, x: &AtomSet) -> Witness {
        let terms = self.program.terms();
        let mut atoms: Vec<Term> = x.iter().map(|atom| self.program.term(atom)).collect();
        terms.sort(&mut atoms);

        let is_attempts = |term: &&Term| !is_private(&self.program, **term);
        let printed = |all: &[Term]| {
            all.iter().filter(is_attempts).map(|&term| terms.display(term).to_string()).collect()
        };
        let shown = atoms.iter().filter_map(|&atom| verdicts(&self.program, atom, "shown"));
        let shown: Vec<Term> = shown.flatten().copied().collect();
        Witness {
            set: printed(&shown),
            atoms: printed(&atoms),
            faults: atoms.iter().filter_map(|&atom| self.fault(atom)).collect(),
            costs: measure::costs(&self.program, x),
        }
    }

    /// What is wrong, if the atom says that something is.
    fn fault(&self, atom: Term) -> Option<String> {
        let (program, terms) = (&*self.program, self.program.terms());
        if let Some(&[message]) = verdicts(program, atom, "fault") {
            return Some(in_words(program, message));
        }
        if let Some(&[atom]) = verdicts(program, atom, "clash") {
            return Some(format!("`{0}` and `-{0}` both follow from it", terms.display(atom)));
        }

        let &[index, values] = verdicts(program, atom, "broken")? else { return None };
        let constraint = &self.checker.constraints[terms.as_number(index)? as usize];
        let mut fault =
            format!("it breaks the constraint in line {} of the checker", constraint.line);
        if !self.checker.is_secret {
            fault += &format!(", `{}`", constraint.text);
            for (at, name) in constraint.variables.iter().enumerate() {
                let value = terms.display(terms.arguments(values)[at]);
                fault += &format!("{} {name} = {value}", if at == 0 { ", with" } else { "," });
            }
        }
        Some(fault)
    }
}

fn ground(attempt: &Loaded, checker: &Checker, costs: Option<&[Cost]>) -> Result<Program, Cut> {
    let (options, limits) = (&attempt.options, &attempt.settings.limits);
    let mut statements = attempt.statements.clone();
    fill_in_constants(&mut statements, &options.constants, &attempt.program, limits).ok_or_else(
        || Cut::Checker("A constant’s value is nested too deep to be checked.".into()),
    )?;

    let mut added = bridge(&statements);
    added.extend(verdicts_rules(FAULTY));
    if let Some(costs) = costs {
        added.extend(statements.iter().flat_map(|it| measure::as_rules(it, measure::ATTEMPTS)));
        added.extend(measure::deviation(costs));
    }
    statements.retain(|statement| !is_show(statement));
    statements.append(&mut added);
    let first = statements.len();
    statements.extend(checker.statements.iter().cloned());

    let options = GroundingOptions { constants: Vec::new(), ..options.clone() };
    let mut found = Vec::new();
    let Some(program) = fages_ground::ground(&statements, &options, &mut found, &mut |_| {}) else {
        return Err(found
            .iter()
            .find(|it| it.severity == Severity::Error)
            .map_or(Cut::Budget, cut));
    };
    match strata::unstratified(&program, first) {
        Some(source) => Err(Cut::Checker(checker.unstratified(source - first))),
        None => Ok(program),
    }
}

/// The attempt has run by itself, so it is not wrong for failing beside the checker.
fn cut(error: &Diagnostic) -> Cut {
    let message = error.message.replace(CHECKER, "");
    Cut::Checker(format!("The checker’s work was cut short: {}.", message.trim_end_matches('.')))
}

/// Whether the atom is the checker's or the verdict's.
fn is_private(program: &Program, atom: Term) -> bool {
    let TermView::Function { name, .. } = program.terms().view(atom) else { return false };
    name.starts_with(CHECKER) || name.starts_with(VERDICT)
}

/// The arguments of `atom`, if it is of the verdict's `predicate`.
pub fn verdicts<'p>(program: &'p Program, atom: Term, predicate: &str) -> Option<&'p [Term]> {
    let TermView::Function { name, arguments, .. } = program.terms().view(atom) else {
        return None;
    };
    (name.strip_prefix(VERDICT) == Some(predicate)).then_some(arguments)
}

/// A tuple is its parts with spaces between, and a string has no quotes.
fn in_words(program: &Program, message: Term) -> String {
    let terms = program.terms();
    let word = |&part: &Term| match terms.view(part) {
        TermView::String(text) => text.to_owned(),
        _ => terms.display(part).to_string(),
    };
    match terms.view(message) {
        TermView::Function { name: "", arguments: [], .. } => "the checker derives `error`".into(),
        TermView::Function { name: "", arguments, .. } => {
            arguments.iter().map(word).collect::<Vec<_>>().join(" ")
        }
        _ => word(&message),
    }
}
