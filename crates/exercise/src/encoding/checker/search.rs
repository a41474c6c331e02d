//! The search, among an attempt's answer sets, for one that the checker finds fault with.

use super::building::{CHECKER, VERDICT, fill_in_constants, verdicts_rules};
use super::reading::{Checker, bridge};
use super::{measure, strata};
use crate::projection::Cut;
use fages_ground::{AtomSet, GroundingOptions, Program, Term, TermView};
use fages_load::Loaded;
use fages_report::exercise::Cost;
use fages_report::pulse::beat;
use fages_solve::{Lit, Search, Solver, Target};
use fages_syntax::{Diagnostic, Severity};
use std::rc::Rc;

const FAULTY: &str =
    "#show faulty/0. faulty :- fault(X). faulty :- clash(X). faulty :- broken(N,X).";

/// An attempt and a checker, as one ground program.
pub struct Joint<'a> {
    checker: &'a Checker,
    program: Rc<Program>,
    /// What the answer sets must cost, if only the optimal ones count.
    costs: Option<&'a [Cost]>,
    solver: Solver,
    /// Each shown term with its literal. The verdict's atoms are among them.
    shown: Vec<(Term, Lit)>,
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
        Ok(Self { checker, program, costs, solver, shown })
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
        self.find(Lit::TRUE)
    }

    pub fn judge(&mut self) -> Result<Judgement, Cut> {
        let Some(first) = self.any()? else { return Ok(Judgement::NoAnswerSet) };
        if !first.faults.is_empty() {
            return Ok(Judgement::Faulty(first));
        }
        if let Some(faulty) = self.find(self.literal("faulty"))? {
            return Ok(Judgement::Faulty(faulty));
        }

        let Some(costs) = self.costs else { return Ok(Judgement::Passed(first)) };
        if first.costs != costs {
            return Ok(Judgement::OtherCost(first));
        }
        if !measure::follows_the_attempts(&self.program, &self.shown)
            && let Some(other) = self.find(self.literal("off"))?
        {
            return Ok(Judgement::OtherCost(other));
        }
        Ok(Judgement::Passed(first))
    }

    /// Of one of the verdict's atoms. Grounding leaves out one that nothing can derive.
    fn literal(&self, name: &str) -> Lit {
        let found =
            self.shown.iter().find(|(atom, _)| verdicts(&self.program, *atom, name).is_some());
        found.map_or(Lit::FALSE, |&(_, lit)| lit)
    }

    fn find(&mut self, assumed: Lit) -> Result<Option<Witness>, Cut> {
        beat();
        let is_found = self.solver.solve(&[assumed]).map_err(|error| cut(&error))?;
        Ok(is_found.ok_or(Cut::Budget)?.then(|| self.witness(&self.solver.model(&self.program))))
    }

    fn witness(&self, x: &AtomSet) -> Witness {
        let terms = self.program.terms();
        let mut atoms: Vec<Term> = x.iter().map(|atom| self.program.term(atom)).collect();
        terms.sort(&mut atoms);

        let is_attempts = |term: &&Term| match terms.view(**term) {
            TermView::Function { name, .. } => {
                !name.starts_with(CHECKER) && !name.starts_with(VERDICT)
            }
            _ => true,
        };
        let printed = |all: &[Term]| {
            all.iter().filter(is_attempts).map(|&term| terms.display(term).to_string()).collect()
        };
        Witness {
            set: printed(&self.program.shown(x)),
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
