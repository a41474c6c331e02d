//! The Fitting and the well-founded iteration side by side, and what follows from them.

use super::{in_the_way, passage, subject};
use fages_explain::{closed, consistent};
use fages_ground::{Atom, AtomSet, Head, RuleId};
use fages_load::Loaded;
use fages_report::theory::{Fixpoints, FixpointsQuery};
use fages_report::{Line, Listing, Mark, Vocabulary};
use fages_show::Lines;
use fages_theory::{self as theory, Iteration, NegativeCycle, Normal};

/// With no more atoms than this, each step repeats what the steps before it decided.
const FEW_ATOMS: usize = 16;
/// The most strata, or rules of a cycle, that are listed.
const MOST_LINES: usize = 8;

pub fn fixpoints(loaded: &Loaded, query: &FixpointsQuery) -> Fixpoints {
    let normal = match theory::normal(loaded) {
        Ok(normal) => normal,
        Err(obstacle) => {
            let passages = in_the_way(loaded, obstacle, "The Fitting and well-founded models");
            return Fixpoints { passages, ..Fixpoints::default() };
        }
    };
    let (fitting, well_founded) = (theory::fitting(normal), theory::well_founded(normal));
    let total = fitting.steps.max(well_founded.steps);
    let cumulative = loaded.program.atom_count() <= FEW_ATOMS;
    let cell = |iteration: &Iteration, value: bool, step: u32| {
        let step_of =
            |atom| iteration.decision(atom).filter(|it| it.value == value).map(|it| it.step);
        let listed = |atom| step_of(atom).is_some_and(|at| at == step || cumulative && at < step);
        let mut line = atoms_where(loaded, &listed);
        for token in line.parts.iter_mut().flat_map(|part| &mut part.tokens) {
            token.mark = match token.atom.map(Atom).filter(|&atom| step_of(atom) == Some(step)) {
                None => Mark::Plain,
                Some(_) if value => Mark::Holds,
                Some(atom) if fitting.value(atom).is_none() => Mark::Unfounded,
                Some(_) => Mark::Fails,
            };
        }
        line
    };
    let row = |step: u32| {
        let columns =
            [(&fitting, true), (&fitting, false), (&well_founded, true), (&well_founded, false)];
        columns.map(|(it, value)| (step <= it.steps).then(|| cell(it, value, step))).to_vec()
    };
    let mut passages = vec![
        parting(loaded, &fitting, &well_founded),
        outcome(loaded, &well_founded),
        stratification(loaded, normal),
    ];
    if normal.has_choice() {
        let text = "A choice rule makes no atom true, and keeps its atom from being false while its \
            body may hold. Its bounds are a constraint, and constraints play no part.";
        passages.insert(0, passage(text, Vec::new()));
    }
    if let Err(NegativeCycle(rules)) = theory::stratified_by_predicates(normal)
        && theory::stratified(normal).is_ok()
    {
        let text = "That is local stratification. Its predicates cannot be put in strata, since one \
            depends on itself through `not`:";
        passages.push(passage(text, first_rules(loaded, &rules)));
    }
    let steps = (1..=total).skip(query.start as usize).take(query.count as usize);
    Fixpoints { passages, total, cumulative, rows: steps.map(row).collect() }
}

fn atoms_where(loaded: &Loaded, wanted: &dyn Fn(Atom) -> bool) -> Line {
    let mut atoms = loaded.completion().sorted.iter().copied().filter(|&atom| wanted(atom));
    Lines::new(loaded, None).atoms(&mut atoms)
}

fn first_rules(loaded: &Loaded, rules: &[RuleId]) -> Vec<Line> {
    let lines = Lines::new(loaded, None);
    let mut listed: Vec<Line> = rules.iter().take(MOST_LINES).map(|&id| lines.rule(id)).collect();
    if let Some(last) = listed.last_mut().filter(|_| rules.len() > MOST_LINES) {
        last.note = Some(format!("and {} more", rules.len() - MOST_LINES));
    }
    listed
}

fn parting(loaded: &Loaded, fitting: &Iteration, well_founded: &Iteration) -> Listing {
    let Some((step, atoms)) = theory::parting(fitting, well_founded) else {
        let sooner = well_founded.steps < fitting.steps;
        let pace = if sooner { ", which the well-founded one reaches sooner" } else { "" };
        return passage(format!("Both iterations end in the same model{pace}."), Vec::new());
    };
    let unfounded = AtomSet::of(&loaded.program, atoms);
    let lines = Lines { unfounded: Some(&unfounded), ..Lines::new(loaded, None) };
    let text = format!(
        "They part at step {step}. Only a loop could make the atoms below true, so they are \
        unfounded. Fitting’s operator reads the completion, where a loop counts as support, and \
        leaves them undefined:"
    );
    passage(text, vec![lines.atoms(&mut loaded.completion().in_order(&unfounded))])
}

/// What the well-founded model says of the answer sets.
fn outcome(loaded: &Loaded, well_founded: &Iteration) -> Listing {
    let (program, lines) = (&*loaded.program, Lines::new(loaded, None));
    let Vocabulary { answer_set, .. } = loaded.words();
    let is_undefined = |atom| well_founded.value(atom).is_none();
    if program.atoms().any(is_undefined) {
        let text = format!(
            "Every {answer_set} has the well-founded model’s true atoms and none of its false \
            ones. It leaves these undefined:"
        );
        return passage(text, vec![atoms_where(loaded, &is_undefined)]);
    }
    let x =
        AtomSet::of(program, program.atoms().filter(|&it| well_founded.value(it) == Some(true)));
    let (end, shown) = match (consistent(program, &x), closed(program, &x)) {
        (Err(pair), _) => (
            format!("It is inconsistent, so there is no {answer_set}:"),
            vec![lines.atoms(&mut pair.0.into_iter())],
        ),
        (_, Err(rule)) => (
            format!("It violates a constraint, so there is no {answer_set}:"),
            vec![lines.rule(rule.0)],
        ),
        _ => (format!("Its true atoms are the only {answer_set}."), Vec::new()),
    };
    passage(format!("The well-founded model decides every atom. {end}"), shown)
}

fn stratification(loaded: &Loaded, normal: Normal<'_>) -> Listing {
    let program = subject(loaded);
    let strata = match theory::stratified(normal) {
        Ok(strata) => strata.0,
        Err(NegativeCycle(rules)) => {
            let (cause, rules) = match loaded.program.rule(rules[0]).head {
                Head::Choice(_) => ("a choice rule leaves an atom to be guessed", &rules[..1]),
                _ => ("an atom depends on itself through `not`", &rules[..]),
            };
            let text = format!("{program} is not stratified: {cause}.");
            return passage(text, first_rules(loaded, rules));
        }
    };
    let count = strata.iter().max().map_or(0, |highest| *highest as usize + 1);
    let stratum = |at: usize| Line {
        note: Some(format!("stratum {at}")),
        ..atoms_where(loaded, &|atom| strata[atom.index()] as usize == at)
    };
    let mut text = format!("{program} is stratified: no atom depends on itself through `not`.");
    if count > MOST_LINES {
        text += &format!(" These are the lowest of its {count} strata.");
    }
    passage(text, (0..count.min(MOST_LINES)).map(stratum).collect())
}
