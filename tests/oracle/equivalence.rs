//! The three equivalences against their definitions, between a program and its near neighbours.

use super::definitions::{Ground, Set, subsets};
use super::generate::{CONSTANTS, DOMAIN, Kind, Terms};
use super::schema::{Schema, Term};
use super::{Outcome, for_programs, load, require, same};
use fages_engine as engine;
use fages_report::theory::OneSided;
use fages_report::{Goal, Grounding, SatSolver};
use std::collections::BTreeSet;

type Names = BTreeSet<String>;

/// The most atoms for which all pairs of sets are tried.
const FEW_ATOMS: usize = 7;

fn universe(schema: &Schema) -> Vec<Term> {
    let numeric = schema.to_string().contains(|c: char| c.is_ascii_digit());
    if numeric { DOMAIN.to_vec() } else { schema.occurring(&CONSTANTS) }
}

/// The set of these names. One that the program lacks can change no rule's truth.
fn set_of<'a>(ground: &Ground, names: impl IntoIterator<Item = &'a String>) -> Set {
    let place = |name| ground.names.iter().position(|known| known == name);
    names.into_iter().filter_map(place).map(|place| 1 << place).sum()
}

fn is_here_and_there(ground: &Ground, here: &Names, there: &Names) -> bool {
    let consistent = !there.iter().any(|name| there.contains(&format!("-{name}")));
    let (y, x) = (set_of(ground, here), set_of(ground, there));
    consistent && here.is_subset(there) && ground.closed(x) && ground.satisfies_reduct(y, x)
}

/// `None` if there are too many atoms.
fn same_here_and_there(grounds: &[Ground; 2]) -> Option<bool> {
    let names = Names::from_iter(grounds.iter().flat_map(|it| it.names.clone()));
    let both = Ground { names: Vec::from_iter(names), rules: Vec::new() };
    let agree = |y, x| {
        let (here, there) = (both.named(y), both.named(x));
        let [first, second] = grounds.each_ref().map(|it| is_here_and_there(it, &here, &there));
        first == second
    };
    (both.names.len() <= FEW_ATOMS)
        .then(|| subsets(both.atoms()).all(|x| subsets(x).all(|y| agree(y, x))))
}

fn is_one_sided(found: &OneSided, sets: &[BTreeSet<Names>; 2]) -> bool {
    let (atoms, at) = (Names::from_iter(found.atoms.clone()), usize::from(found.program) - 1);
    sets[at].contains(&atoms) && !sets[1 - at].contains(&atoms)
}

fn answer_sets(text: &str, solver: SatSolver) -> Result<BTreeSet<Names>, String> {
    let loaded = load(text, Grounding::BottomUp, solver)?;
    let solution = engine::solve(&loaded, Goal::AnswerSets, 0).map_err(|error| error.message)?;
    Ok(solution
        .answer_sets
        .iter()
        .map(|set| set.iter().map(|it| it.to_string()).collect())
        .collect())
}

fn pair_agrees(schemas: [&Schema; 2], solver: SatSolver) -> Outcome {
    let texts = schemas.map(Schema::to_string);
    let [Ok(first), Ok(second)] = texts.each_ref().map(|it| load(it, Grounding::Pruned, solver))
    else {
        // A neighbour may be unsafe.
        return Ok(false);
    };
    let small = |it: &Schema| it.ground(&universe(it), None).filter(|it| it.is_small(it.heads()));
    let [Some(a), Some(b)] = schemas.map(small) else { return Ok(false) };
    let found = engine::compare([&first, &second]);
    let against = format!("against\n{}", texts[1]);
    for (sets, holds, differing) in [
        (Ground::answer_sets as fn(&Ground) -> Vec<Set>, found.equivalent, &found.answer_set),
        (Ground::models, found.same_completion_models, &found.completion_model),
    ] {
        let sets = [&a, &b].map(|it| sets(it).into_iter().map(|x| it.named(x)).collect());
        same!(format!("the same sets: {against}"), holds, Some(sets[0] == sets[1]));
        let is_shown = differing.as_ref().map(|differing| is_one_sided(differing, &sets));
        same!(
            format!("the differing set: {against}"),
            is_shown,
            (sets[0] != sets[1]).then_some(true)
        );
    }
    let has_variables = texts.concat().contains(char::is_uppercase);
    let shared = universe(&Schema([&schemas[0].0[..], &schemas[1].0].concat()));
    let [Some(a), Some(b)] = schemas.map(|it| it.ground(&shared, None)) else { return Ok(false) };
    let grounds = [a, b];
    let Some(context) = &found.context else {
        // Conditions with variables are beyond the proof.
        let is_beyond = texts.concat().replace(":-", "").contains(':') && has_variables;
        let proved = found.strongly_equivalent.or(is_beyond.then_some(true));
        same!(format!("with no context: {against}"), proved, Some(true));
        require!(
            same_here_and_there(&grounds) != Some(false),
            "not strongly equivalent: {against}"
        );
        return Ok(true);
    };
    same!(format!("with a context: {against}"), found.strongly_equivalent, Some(false));
    let [with_first, with_second] = texts.map(|text| answer_sets(&(text + context), solver));
    let differing = found.answer_set_in_context.as_ref().unwrap();
    require!(
        is_one_sided(differing, &[with_first?, with_second?]),
        "the context: {context} {against}"
    );
    if let Some(model) = found.here_and_there.filter(|_| !has_variables) {
        let (here, there) = (Names::from_iter(model.here.unwrap()), Names::from_iter(model.atoms));
        let holds = grounds.each_ref().map(|it| is_here_and_there(it, &here, &there));
        same!(format!("the model: {against}"), holds, [1, 2].map(|side| side == model.program));
    }
    Ok(true)
}

/// Tries a few of the programs that lack one rule or literal.
fn agrees_with_neighbours(schema: &Schema, solver: SatSolver) -> Outcome {
    let (neighbours, mut tested) = (schema.smaller(), false);
    for other in neighbours.iter().step_by(1 + neighbours.len() / 3) {
        // Without the facts that guard its variables, a program's universe is not the oracle's.
        if universe(other) == universe(schema) || !other.to_string().contains(char::is_numeric) {
            tested |= pair_agrees([schema, other], solver)?;
        }
    }
    Ok(tested)
}

#[test]
fn propositional_programs() {
    for_programs(Kind { terms: Terms::None, extended: false }, 150, agrees_with_neighbours);
}

#[test]
fn propositional_programs_beyond_the_paper() {
    for_programs(Kind { terms: Terms::None, extended: true }, 200, agrees_with_neighbours);
}

#[test]
fn programs_with_variables() {
    for extended in [false, true] {
        for_programs(Kind { terms: Terms::Constants, extended }, 100, agrees_with_neighbours);
    }
}

/// Two rules that compare two variables with each other and with written terms.
fn comparing_rules(rng: &mut fastrand::Rng) -> [String; 2] {
    const SIDES: [&str; 8] = ["X", "Y", "X", "Y", "1", "3", "a", "b"];
    const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "=", "!="];
    let mut comparison = || {
        let relation = RELATIONS[rng.usize(..RELATIONS.len())];
        format!("{} {relation} {}", SIDES[rng.usize(..2)], SIDES[rng.usize(..SIDES.len())])
    };
    let body = format!("p(X,Y) :- q(X), q(Y), {}, {}", comparison(), comparison());
    [format!("{body}."), format!("{body}, {}.", comparison())]
}

/// Such rules differ just if they derive different atoms from facts, and these facts have far more
/// terms in each gap than a proof takes.
#[test]
fn a_yes_holds_for_terms_that_were_not_tried() {
    let facts = r#"q(-4..7; #inf; a; a_; aA; aa; b; bb; bc; z; "s"; f(1); #sup)."#;
    let mut verdicts = [0, 0];
    for seed in super::seeds(150) {
        let texts = comparing_rules(&mut fastrand::Rng::with_seed(seed));
        let [first, second] =
            texts.each_ref().map(|it| load(it, Grounding::Pruned, SatSolver::Auto).unwrap());
        let [a, b] =
            texts.each_ref().map(|it| answer_sets(&format!("{it} {facts}"), SatSolver::Auto));

        let found = engine::compare([&first, &second]).strongly_equivalent;
        assert_eq!(found, Some(a == b), "{texts:?}");
        verdicts[usize::from(a == b)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}
