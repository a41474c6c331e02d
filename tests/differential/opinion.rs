//! What a random program's answer sets are: clingo's, unless a second opinion overrules it.

use super::{answer_sets, grounded_within, reference};
use fages_ground::Program;
use fages_report::{Grounding, Limit, Limits, SatSolver};
use fages_syntax::ast::StatementKind;
use fages_syntax::{Diagnostic, parse};
use fages_tests::clingo::{Answers, Clingo};
use std::rc::Rc;

/// A program with this many answer sets is passed over.
pub const MOST: usize = 300;

/// Under limits that end an endless grounding at once.
pub fn grounded(text: &str, grounding: Grounding) -> Result<Rc<Program>, Diagnostic> {
    grounded_up_to(20_000, text, grounding)
}

pub fn grounded_up_to(
    rules: u64,
    text: &str,
    grounding: Grounding,
) -> Result<Rc<Program>, Diagnostic> {
    let mut limits = Limits::default();
    limits.set(Limit::GroundRules, rules);
    limits.set(Limit::GroundSteps, 1_000_000);
    limits.set(Limit::TermSize, 200);
    grounded_within(text, grounding, limits)
}

/// A priority at which nothing can cost anything is listed or not, by how far grounding simplifies.
fn without_zeros(mut answers: Answers) -> Answers {
    answers.costs.retain(|&cost| cost != 0);
    answers
}

pub fn ours(program: &Rc<Program>, solver: SatSolver) -> Answers {
    without_zeros(answer_sets(program, solver, MOST))
}

/// clingo's own equivalence preprocessing is off: it is no part of the semantics.
pub fn clingos(clingo: &mut Clingo, text: &str) -> Result<Answers, String> {
    clingo.solve_with(text, &["--eq=0"], MOST).map(without_zeros)
}

/// Who says that our answer sets are right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Backer {
    Clingo,
    /// clingo with `--no-gamma` too, or asked about the rules and about what displays them in turn.
    ClingoAgain,
    /// Brute force sides with Fages on every set that only one of the two lists.
    Definition,
}

/// Who backs `ours` as the answers of `text`, where clingo has `theirs`.
pub fn backer(clingo: &mut Clingo, text: &str, ours: &Answers, theirs: &Answers) -> Option<Backer> {
    if ours == theirs {
        return Some(Backer::Clingo);
    }
    let again = clingo.solve_with(text, &["--eq=0", "--no-gamma"], MOST).map(without_zeros);
    if again.as_ref() == Ok(ours) {
        return Some(Backer::ClingoAgain);
    }
    // The definition speaks of whole sets, so `#show` and the costs wait.
    let bare = bare(text);
    let all = self::ours(&grounded(&bare, Grounding::BottomUp).ok()?, SatSolver::Auto);
    let (all, clingos) = (all.sets, clingos(clingo, &bare).ok()?.sets);
    let mut disputed =
        all.iter().chain(&clingos).filter(|it| all.contains(it) != clingos.contains(it));
    let is_right =
        |set: &Vec<String>| reference::is_answer_set(&bare, set) == Some(all.contains(set));
    let is_backed = disputed.all(is_right);
    // clingo reads the sets that are left as choices, and so applies `#show` and the costs to them.
    let is_backed = is_backed && all.len() < MOST && displayed(clingo, text, &all)? == *ours;
    is_backed.then_some(if all == clingos { Backer::ClingoAgain } else { Backer::Definition })
}

fn is_display(kind: &StatementKind) -> bool {
    use StatementKind::{Optimize, ShowNothing, ShowSignature, ShowTerm, Weak};
    matches!(kind, Weak { .. } | Optimize { .. } | ShowNothing | ShowSignature(_) | ShowTerm { .. })
}

fn only(text: &str, keep: fn(&StatementKind) -> bool) -> String {
    let statements = parse(text, &Limits::default()).statements;
    statements.iter().filter(|it| keep(&it.kind)).map(|it| format!("{it}\n")).collect()
}

/// `text` without `#show` and costs.
pub fn bare(text: &str) -> String {
    only(text, |kind| !is_display(kind))
}

/// What clingo makes of the `#show` and costs of `text`, on a program with just these `sets`.
fn displayed(clingo: &mut Clingo, text: &str, sets: &[Vec<String>]) -> Option<Answers> {
    let mut program = only(text, |it| is_display(it) || matches!(it, StatementKind::Const { .. }));
    program += &format!("1 {{ chosen(1..{}) }} 1.\n", sets.len());
    for (number, set) in (1..).zip(sets) {
        program.extend(set.iter().map(|atom| format!("{atom} :- chosen({number}).\n")));
    }
    let mut answers = clingos(clingo, &program).ok()?;
    answers.sets.iter_mut().for_each(|set| set.retain(|term| !term.starts_with("chosen(")));
    answers.sets.sort();
    Some(answers)
}
