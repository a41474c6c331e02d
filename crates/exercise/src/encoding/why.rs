//! Why an attempt has a set that is not wanted, or lacks one that is.
//!
//! A reason quotes the attempt and the wanted sets, never the solution: an autograder shows it to
//! the student.

use super::assembly::{Assembly, is_own};
use super::solution::{Judge, Standard};
use crate::projection::{Cut, Projection};
use crate::rules::{self, derived, near_predicate, slashed};
use crate::wording::{braces, counted, marking, with_rules};
use fages_ground::{AtomSet, RuleId};
use fages_load::Loaded;
use fages_report::Vocabulary;
use fages_report::exercise::{Grade, Marking, Wanted};
use fages_report::wording::costs;
use fages_solve::Target;
use fages_syntax::ast::{Head, Statement, StatementKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The most terms that a reason names on each side.
const MOST_NAMED: usize = 6;

/// Terms that are in a set (`true`) or out of it.
type Part = Vec<(String, bool)>;

/// The reason, if no rule of the attempt gives a predicate that the wanted sets have.
pub fn underived(loaded: &Loaded, wanted: &Wanted) -> Option<String> {
    let given: BTreeSet<_> = loaded.statements.iter().flat_map(derived).collect();
    let own = loaded.statements.iter().filter(|it| is_own(&loaded.sources, it));
    for statement in &loaded.statements {
        let StatementKind::ShowSignature(shown) = &statement.kind else { continue };
        let is_of_it = |atom: &String| {
            let fact = fages_syntax::parse(&format!("{atom}."), &loaded.settings.limits).statements;
            fact.iter().any(|fact| derived(fact) == [shown.as_ref()])
        };
        let name = shown.signed_name();
        let mut atoms = wanted.sets.iter().flatten().filter(|atom| atom.starts_with(&name));
        if !given.contains(&shown.as_ref()) && atoms.any(is_of_it) {
            let near = near_predicate(shown.as_ref(), &own.flat_map(derived).collect());
            let instead = near.map(|near| format!(" The encoding has {} instead.", slashed(near)));
            return Some(format!(
                "No rule gives {}, which is what is marked.{}",
                slashed(shown.as_ref()),
                instead.unwrap_or_default()
            ));
        }
    }
    None
}

/// `x` is the attempt's answer set that shows `set`.
pub fn unwanted(
    loaded: &Loaded,
    x: &AtomSet,
    set: &[String],
    standard: &Standard,
    target: Target,
) -> Marking {
    let lead = format!(
        "The encoding has the {} {}, which is not wanted",
        counted(loaded, target),
        braces(set)
    );
    let Some(example) = standard.wanted.sets.first() else {
        return marking(Grade::NotYet, lead + ": this instance has no solution.");
    };
    if target == Target::Optimal {
        let reason = not_the_best(loaded, x, example, standard.budget.steps);
        return marking(Grade::NotYet, format!("{lead}. {reason}"));
    }

    let part = match &standard.judge {
        Judge::Solution(solution) => Projection::new(solution, target, standard.budget.steps)
            .ok()
            .and_then(|mut judge| match judge.places(set) {
                Ok(places) => judge.refuted_part(&places).ok(),
                Err(term) => Some(vec![(term.into(), true)]),
            }),
        _ => Some(part_that_none_has(set, &standard.wanted.sets)),
    };
    let Some(part) = part else { return marking(Grade::NotYet, lead + ".") };
    let program = &*loaded.program;
    let support = |(term, _): &(String, bool)| {
        let atom = rules::atom(loaded, term)?;
        let mut rules = program.rules().filter(|rule| rule.head.atoms().any(|head| head == atom));
        rules.find(|rule| program.all_hold(rule.body, x)).map(|rule| rule.id)
    };
    let rules: Vec<RuleId> = part.iter().filter(|each| each.1).filter_map(support).collect();
    let source = match rules.first().and_then(|&rule| line_of(loaded, rule)) {
        Some(line) if rules.iter().all(|&rule| line_of(loaded, rule) == Some(line)) => {
            format!(" No constraint forbids what line {line} gives:")
        }
        _ if rules.is_empty() => String::new(),
        _ => " No constraint forbids what these rules give:".into(),
    };
    let message = format!("{lead}: {}.{source}", none_agrees("wanted set", &part));
    with_rules(loaded, marking(Grade::NotYet, message), &rules)
}

/// Why the attempt takes `x` for optimal, beside the `wanted` set. A set that is not wanted may
/// still be a solution, so no rule is blamed.
fn not_the_best(loaded: &Loaded, x: &AtomSet, wanted: &[String], steps: u64) -> String {
    let example = braces(wanted);
    if !loaded.program.has_costs() {
        return format!(
            "Only the best solutions are, such as {example}, and the encoding has no costs to tell them from the others."
        );
    }

    let cost = costs(&loaded.program.costs(x));
    let is_among =
        |target| Projection::new(loaded, target, steps).and_then(|mut all| all.has(wanted)).ok();
    match is_among(Target::Optimal) {
        Some(true) => format!(
            "By the encoding’s costs it is as good as the wanted {example}: both cost {cost}."
        ),
        Some(false) if is_among(Target::AnswerSets) == Some(true) => format!(
            "By the encoding’s costs it costs {cost}, less than the wanted {example}. \
             So the costs are not the task’s, or a constraint is missing."
        ),
        _ => format!(
            "It costs {cost} by the encoding’s costs. One of the best solutions is {example}."
        ),
    }
}

/// A minimal part of `set`, which is not among `wanted`, that none of them agrees with.
fn part_that_none_has(set: &[String], wanted: &[Vec<String>]) -> Part {
    let own: FxHashSet<&String> = set.iter().collect();
    // For each term, the wanted sets that differ from `set` on it. Those out of `set` come first,
    // and so are dropped first: what a set has is easier to see than what it lacks.
    let (mut order, mut differing) = (Vec::new(), FxHashMap::<&String, Vec<usize>>::default());
    let mut differences = vec![0; wanted.len()];
    for (index, other) in wanted.iter().enumerate() {
        let theirs: FxHashSet<&String> = other.iter().collect();
        let extra = other.iter().filter(|term| !own.contains(term));
        for term in extra.chain(set.iter().filter(|term| !theirs.contains(term))) {
            let sets = differing.entry(term).or_default();
            order.extend((sets.is_empty() && !own.contains(term)).then_some(term));
            sets.push(index);
            differences[index] += 1;
        }
    }
    let alone = |term: &&String| differing.get(term).is_some_and(|sets| sets.len() == wanted.len());
    if let Some(term) = set.iter().chain(order.iter().copied()).find(alone) {
        return vec![(term.clone(), own.contains(term))];
    }
    let mut part = Part::new();
    for term in order.into_iter().chain(set) {
        let sets = differing.get(term).map_or(&[][..], Vec::as_slice);
        if sets.iter().any(|&index| differences[index] == 1) {
            part.push((term.clone(), own.contains(term)));
        } else {
            sets.iter().for_each(|&index| differences[index] -= 1);
        }
    }
    part
}

/// Says that no `kind` of set agrees with `part`: "every set with `p` also has `q` or `r`".
fn none_agrees(kind: &str, part: &Part) -> String {
    let list = |is_in: bool, last: &str| {
        let terms = part.iter().filter(|each| each.1 == is_in).map(|each| format!("`{}`", each.0));
        let mut terms: Vec<String> = terms.collect();
        let rest = terms.len().saturating_sub(MOST_NAMED);
        if rest > 1 {
            terms.truncate(MOST_NAMED);
            terms.push(format!("{rest} more"));
        }
        let end = terms.pop()?;
        Some(if terms.is_empty() { end } else { format!("{} {last} {end}", terms.join(", ")) })
    };
    match (list(true, "and"), list(false, "or")) {
        (Some(with), Some(without)) => format!("every {kind} with {with} also has {without}"),
        (Some(with), None) if part.len() > 1 => format!("no {kind} has {with} together"),
        (Some(with), None) => format!("no {kind} has {with}"),
        (None, Some(without)) => format!("every {kind} has {without}"),
        (None, None) => format!("there is no {kind}"),
    }
}

/// The line of the encoding that `rule` comes from.
fn line_of(loaded: &Loaded, rule: RuleId) -> Option<u32> {
    let statement = &loaded.statements[loaded.program.rule(rule).source];
    is_own(&loaded.sources, statement).then(|| loaded.sources.locate(statement.span.start).line)
}

/// The start of a sentence about a wanted set that the attempt lacks.
pub fn lacking(loaded: &Loaded, set: &[String], target: Target) -> String {
    format!("The {} {} is wanted, but the encoding lacks it", counted(loaded, target), braces(set))
}

/// `loaded` is what `assembly` makes, and no answer set of it that counts shows `set`. The reason
/// follows `lead`.
pub fn missing(
    lead: String,
    assembly: &Assembly,
    loaded: &Loaded,
    set: &[String],
    steps: u64,
) -> Marking {
    // The mark is proved already, so a reason that takes too long is just left out.
    match reason(assembly, loaded, set, steps) {
        Ok(reason) => Marking { message: format!("{lead}: {}", reason.message), ..reason },
        Err(_) => marking(Grade::NotYet, lead + "."),
    }
}

fn reason(
    assembly: &Assembly,
    loaded: &Loaded,
    set: &[String],
    steps: u64,
) -> Result<Marking, Cut> {
    let Vocabulary { answer_set, an_answer_set, .. } = loaded.words();
    let because = |reason: String| marking(Grade::NotYet, reason);
    if Projection::new(loaded, Target::AnswerSets, steps)?.has(set)? {
        return Ok(because(format!(
            "it is {an_answer_set}, but the encoding’s costs prefer another."
        )));
    }
    if let Some(horizon) = loaded.horizon() {
        // With a constraint less it would stop at another horizon, so none can be blamed.
        return Ok(because(format!("it stops at horizon {}, without that set.", horizon.reached)));
    }
    let with_constraints = |count: usize| {
        let mut seen = 0;
        assembly.load_with(&mut |statement| {
            seen += usize::from(is_constraint(statement));
            !is_constraint(statement) || seen <= count
        })
    };
    let own =
        loaded.statements.iter().filter(|it| is_constraint(it) && is_own(&loaded.sources, it));
    // The set is there with the first `kept` constraints, and gone with the first `lost`.
    let (mut kept, mut lost) = (0, own.count());
    let free = with_constraints(0)?;
    let mut projection = Projection::new(&free, Target::AnswerSets, steps)?;
    if !projection.has(set)? {
        let even = if lost > 0 { "even without the constraints, " } else { "" };
        return Ok(because(match projection.places(set) {
            Err(term) => format!("no rule can derive `{term}`."),
            Ok(places) => {
                format!("{even}{}.", none_agrees(&answer_set, &projection.refuted_part(&places)?))
            }
        }));
    }
    let mut witness = names(&projection);
    while lost > kept + 1 {
        let middle = (kept + lost) / 2;
        let some = with_constraints(middle)?;
        let mut projection = Projection::new(&some, Target::AnswerSets, steps)?;
        match projection.has(set)? {
            true => (kept, witness) = (middle, names(&projection)),
            false => lost = middle,
        }
    }
    let strict = with_constraints(lost)?;
    let program = &*strict.program;
    let x =
        AtomSet::of(program, program.atoms().filter(|&it| witness.contains(&**strict.name(it))));
    let is_blamed = |it: &Statement| is_constraint(it) && is_own(&strict.sources, it);
    let source = strict.statements.iter().rposition(is_blamed).ok_or(Cut::Budget)?;
    let span = strict.statements[source].span;
    let text = strict.sources.text(span).split_whitespace().collect::<Vec<_>>().join(" ");
    let line = strict.sources.locate(span.start).line;
    let reason = format!("the constraint in line {line}, `{text}`, rules it out");
    let mut instances = program.rules().filter(|it| it.source == source && !it.body.is_empty());
    Ok(
        match instances.find(|it| {
            matches!(it.head, fages_ground::Head::Falsum) && program.all_hold(it.body, &x)
        }) {
            Some(violated) => with_rules(&strict, because(reason + ":"), &[violated.id]),
            None => because(reason + "."),
        },
    )
}

fn is_constraint(statement: &Statement) -> bool {
    matches!(statement.kind, StatementKind::Rule { head: Head::Falsum, .. })
}

/// The atoms of the answer set last found, by name, which outlives another grounding.
fn names(projection: &Projection) -> FxHashSet<String> {
    projection.model().iter().map(|atom| projection.loaded.name(atom).to_string()).collect()
}
