//! The answer to each of the page's queries.

use crate::explain;
use crate::listing::{Window, listing};
use crate::model::{judged, model};
use crate::selection::Selection;
use crate::why::short;
use fages_explain::show::{Lines, completion_bytes, latex};
use fages_explain::{self as evidence, Blame, Loaded, Loop, Member, Verdict};
use fages_ground::{Atom, AtomSet, RuleId};
use fages_report::json::Explanation;
use fages_report::{Answer, Check, Claim, Conflict, Export, Overview, Query, Range, Repair};
use fages_solve::Encoding;
use fages_syntax::{Diagnostic, Severity};

/// The most members of a conflict that are shown.
const CONFLICT_LINES: usize = 100;

/// Answers the queries of the page's first view, and refuses the others.
pub fn answer_lists(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    query: &Query,
) -> Result<Answer, Diagnostic> {
    match query {
        &Query::List { list, ref filter, start, count } => {
            Ok(Answer::Listing(listing(loaded, set, list, filter, Window { start, count })?))
        }
        Query::Sources(filter) => {
            Ok(Answer::Sources(sources(loaded, &Selection::new(loaded, filter).rules())))
        }
        _ => Err(Diagnostic::new(
            Severity::Error,
            "internal",
            None,
            "this query needs the full engine",
        )),
    }
}

pub fn answer(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    query: &Query,
    to_json: fn(&Explanation) -> String,
) -> Result<Answer, Diagnostic> {
    Ok(match query {
        Query::List { .. } | Query::Sources(_) => answer_lists(loaded, set, query)?,
        Query::Check => {
            Answer::Check(check(loaded, set.unwrap_or(&AtomSet::empty(&loaded.program)))?.into())
        }
        Query::Overview => Answer::Overview(overview(loaded)?.into()),
        Query::Repair(loops) => Answer::Repair(repair(loaded, set, loops)?.into()),
        Query::Conflict => Answer::Conflict(conflict(loaded)?.map(Box::new)),
        &Query::Export(Export::Json(models)) => {
            Answer::Text(to_json(&explain(loaded, models as usize)?))
        }
        &Query::Export(format) => Answer::Text(export(loaded, format, set)?),
        Query::Picture(query) => Answer::Picture(fages_picture::answer(loaded, set, query)),
        Query::Mapping(query) => Answer::Mapping(fages_mapping::answer(loaded, set, query)),
        Query::Exercise(query) => Answer::Exercise(fages_exercise::answer(loaded, query)?),
    })
}

/// The atoms with these numbers. A number from another program is dropped.
pub(crate) fn atoms(loaded: &Loaded, numbers: &[u32]) -> Vec<Atom> {
    let count = loaded.program.atom_count();
    numbers.iter().map(|&number| Atom(number)).filter(|atom| atom.index() < count).collect()
}

/// The text of any export but JSON, for which it is the completion.
pub fn export(
    loaded: &Loaded,
    format: Export,
    set: Option<&AtomSet>,
) -> Result<String, Diagnostic> {
    let program = &*loaded.program;
    match format {
        Export::Ground => Ok(program.to_string()),
        Export::Completion | Export::Json(_) => {
            Ok(String::from_utf8(completion_bytes(loaded)?).unwrap_or_default())
        }
        Export::Latex => {
            let domain = if set.is_some() { "on the selected model" } else { "for the program" };
            let levels = evidence::tightness(program, set).ok();
            latex(loaded, levels.as_ref().map(|levels| (levels, domain)))
        }
        Export::Dimacs => {
            Ok(Encoding::completion(program, &loaded.settings.limits)?.dimacs(program))
        }
    }
}

/// The source rules of `rules`, each once, in the order of the text.
fn sources(loaded: &Loaded, rules: &[RuleId]) -> Vec<Range> {
    let mut used = vec![false; loaded.statements.len()];
    rules.iter().for_each(|&id| used[loaded.program.rule(id).source] = true);
    let statements = loaded.statements.iter().zip(used).filter(|pair| pair.1);
    statements.map(|(statement, _)| loaded.range(statement.span)).collect()
}

fn check(loaded: &Loaded, x: &AtomSet) -> Result<Check, Diagnostic> {
    let found = evidence::check(&loaded.program, x, &loaded.settings)?;
    let lines = Lines::new(loaded, Some(x));
    let derived = &found.derivation.atoms;
    let first = |inside: &AtomSet, outside: &AtomSet| {
        let mut atoms =
            loaded.completion().in_order(inside).filter(|&atom| !outside.contains(atom));
        let name = short(loaded, atoms.next()?);
        Some(match atoms.count() {
            0 => name,
            more => format!("{name} and {more} more"),
        })
    };
    let least = "The least model of the reduct";
    let reduct = match (first(derived, x), first(x, derived)) {
        _ if !found.least => match &found.verdict {
            Some(Verdict::Minimal { .. }) => {
                "No model of the reduct is smaller than this set.".into()
            }
            Some(_) => "The reduct has a smaller model, which a second SAT call found.".into(),
            None => "Disjunction or an aggregate leaves the reduct's least model open.".into(),
        },
        (None, None) if found.is_answer_set() => format!("{least} is this set."),
        (None, None) if found.violated.is_some() => {
            "The rules of the reduct derive this set, but it violates a constraint.".into()
        }
        (None, None) => "The rules of the reduct derive this set, but it is inconsistent.".into(),
        (Some(extra), None) => format!("{least} is not this set: it also has {extra}."),
        (None, Some(missing)) => format!("{least} is not this set: it lacks {missing}."),
        (Some(extra), Some(missing)) => {
            format!("{least} is not this set: it has {extra}, and lacks {missing}.")
        }
    };
    Ok(Check {
        inconsistent: found
            .complementary
            .map(|(p, minus)| lines.atoms(&mut [p, minus].into_iter())),
        violated: found.violated.map(|rule| lines.rule(rule)),
        unsupported: found.unsupported.first().map(|&atom| lines.atom(atom)),
        tight: found.tightness.is_ok(),
        verdict: found.verdict.as_ref().map(Verdict::kind),
        reduct,
    })
}

fn overview(loaded: &Loaded) -> Result<Overview, Diagnostic> {
    let shown = |claim| match claim {
        evidence::Claim::Yes => Ok(Claim::Yes),
        evidence::Claim::No(x) => model(loaded, &x).map(|model| Claim::No(model.into())),
        evidence::Claim::Undecided => Ok(Claim::Undecided),
    };
    Ok(Overview {
        tight: loaded.is_tight(),
        tight_on_all_models: shown(evidence::tight_on_all_models(loaded))?,
        all_models_are_answer_sets: shown(evidence::all_models_are_answer_sets(loaded))?,
    })
}

fn repair(
    loaded: &Loaded,
    offer: Option<&AtomSet>,
    loops: &[Vec<u32>],
) -> Result<Repair, Diagnostic> {
    let judge = |x: &AtomSet| {
        let found = evidence::check(&loaded.program, x, &loaded.settings)?;
        Ok::<_, Diagnostic>(found.verdict.map(|verdict| (x.clone(), verdict)))
    };
    let mut judgement = offer.map(judge).transpose()?.flatten();
    if judgement.is_none() {
        let loops: Vec<Loop> = loops.iter().map(|numbers| Loop(atoms(loaded, numbers))).collect();
        judgement =
            evidence::next_model(loaded, &loops)?.as_ref().map(judge).transpose()?.flatten();
    }
    let mut step = Repair { model: None, formula: None, loop_atoms: Vec::new() };
    if let Some((x, verdict)) = &judgement {
        step.model = Some(judged(loaded, x, verdict));
        if let Verdict::Unfounded { innermost, .. } = verdict {
            step.formula = Some(Lines::new(loaded, Some(x)).loop_formula(innermost));
            step.loop_atoms = innermost.0.iter().map(|atom| atom.0).collect();
        }
    }
    Ok(step)
}

fn conflict(loaded: &Loaded) -> Result<Option<Conflict>, Diagnostic> {
    let Some(found) = evidence::conflict(loaded)? else { return Ok(None) };
    let lines = Lines::new(loaded, None);
    let (rules, total, shown, blame) = match &found.blame {
        Blame::Constraints(rules) => {
            let shown = rules.iter().take(CONFLICT_LINES).map(|&id| lines.rule(id)).collect();
            let blame = match rules.len() {
                1 => "This constraint alone leaves no answer set.",
                _ => "These constraints together leave no answer set.",
            };
            (rules.clone(), rules.len(), shown, blame)
        }
        Blame::Formulas(members) => {
            let mut rules = Vec::new();
            for member in members {
                match *member {
                    Member::Formula(atom) => {
                        rules.extend(loaded.completion().disjuncts(Some(atom)))
                    }
                    Member::Rule(id) => rules.push(id),
                    Member::Consistency(..) | Member::LoopFormula(_) => {}
                }
            }
            let shown = members.iter().take(CONFLICT_LINES).map(|member| {
                let (line, note) = match *member {
                    Member::Formula(atom) => (lines.formula(Some(atom)), None),
                    Member::Rule(id) => (lines.rule(id), None),
                    Member::Consistency(p, minus) => {
                        (lines.consistency([p, minus]), Some("consistency"))
                    }
                    Member::LoopFormula(ref atoms) => {
                        (lines.loop_formula(atoms), Some("loop formula"))
                    }
                };
                fages_report::Line { note: note.map(str::to_owned), ..line }
            });
            let blame = match members.len() {
                1 => "No constraint is to blame: this formula cannot hold.",
                _ => "No constraint is to blame: these formulas cannot hold together.",
            };
            (rules, members.len(), shown.collect(), blame)
        }
    };
    let completion = match (&found.model, loaded.program.grounding()) {
        (Some(_), _) => "The completion has models, but none is an answer set.",
        (None, fages_report::Grounding::BottomUp) => {
            "Under bottom-up grounding the completion has no model."
        }
        (None, _) => "The completion itself has no model.",
    };
    Ok(Some(Conflict {
        summary: format!("{completion} {blame}"),
        model: found.model.map(|x| model(loaded, &x)).transpose()?,
        constraints: matches!(found.blame, Blame::Constraints(_)),
        sources: sources(loaded, &rules),
        lines: shown,
        total: total as u32,
        minimal: found.minimal,
    }))
}
