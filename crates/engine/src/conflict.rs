//! Why there is no answer set, in terms of the source rules.

use crate::model::model;
use crate::selection::sources;
use fages_explain::{Allowance, Blame, Depth, Member, conflict, next_model};
use fages_ground::{Program, RuleId};
use fages_load::Loaded;
use fages_report::json::{RulesInConflict, SourceRule};
use fages_report::{Diagnosis, Grounding, Line, Suspect, Vocabulary, trial_limits};
use fages_show::Lines;
use fages_solve::{Encoding, Settings, Solver};
use fages_syntax::ast::{Head, StatementKind};
use fages_syntax::{Diagnostic, Span};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The solver's steps for the page's conflict, which take some seconds.
pub(super) const STEPS: u64 = 100_000_000;
/// What proving the conflict may take, however soon the program was refuted.
const LEAST_PROOF: u64 = 200_000;
/// With constraints that can be switched off, a proof may take this many times as long.
const SLOWDOWN: u64 = 10;
/// Bounds the rules that are ground anew to try removals.
const REGROUND: usize = 1_500_000;
/// The most members of a conflict that are shown, and the most under one source rule.
const MEMBERS: usize = 100;
const INSTANCES: usize = 20;
const BYTES_OF_RULE: usize = 300;

/// The ground rules behind a conflict, in the order of the text.
fn rules_behind(loaded: &Loaded, blame: &Blame) -> Vec<RuleId> {
    let program = &*loaded.program;
    // Grounding has already used these, so the conflict may rest on them unseen.
    let relied_on = |rule: fages_ground::Rule<'_>| program.relied_on().contains(&rule.source);
    let mut blamed: Vec<bool> = program.rules().map(relied_on).collect();
    let members = match blame {
        Blame::Constraints(rules) => {
            rules.iter().for_each(|id| blamed[id.0 as usize] = true);
            &[][..]
        }
        Blame::Formulas(members) => members,
    };
    for member in members {
        let rules = match member {
            Member::Formula(atom) => loaded.completion().disjuncts(Some(*atom)),
            Member::Rule(id) => std::slice::from_ref(id),
            Member::Consistency(..) | Member::LoopFormula(_) => &[],
        };
        rules.iter().for_each(|id| blamed[id.0 as usize] = true);
    }
    loaded.completion().rules.iter().copied().filter(|id| blamed[id.0 as usize]).collect()
}

/// Whether each ground rule comes from its own statement alone.
fn is_plain(loaded: &Loaded) -> bool {
    loaded.program.relied_on().is_empty()
}

/// `rules`, in a group for each source rule. The steps of an incremental program share theirs.
fn by_source(loaded: &Loaded, rules: &[RuleId]) -> BTreeMap<Span, Vec<RuleId>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &id in rules {
        groups.entry(loaded.statements[loaded.program.rule(id).source].span).or_default().push(id);
    }
    groups
}

pub(super) fn written(loaded: &Loaded, span: Span) -> SourceRule {
    let files = loaded.sources.files();
    let start = loaded.sources.locate(span.start);
    let mut rule = SourceRule::default();
    rule.file = (files.len() > 1).then(|| files[start.file].name.clone());
    (rule.line, rule.text) = (start.line, loaded.sources.text(span).into());
    rule
}

/// Whether there is an answer set, if that is found within `steps`, and the steps taken.
fn search(
    program: Rc<Program>,
    settings: &Settings,
    steps: u64,
) -> Result<(Option<bool>, u64), Diagnostic> {
    let encoding = Encoding::completion(&program, &settings.limits)?;
    let mut solver = Solver::for_answer_sets(program, encoding, settings, Some(steps));
    Ok((solver.solve(&[])?, solver.spent()))
}

/// Tries the program without one statement at a time. Removing a rule changes what is ground, so
/// each trial grounds anew.
struct Removals<'a> {
    loaded: &'a Loaded,
    settings: Settings,
    trials: usize,
    steps: u64,
}

impl<'a> Removals<'a> {
    fn new(loaded: &'a Loaded, Allowance { settings, steps, .. }: Allowance) -> Self {
        let size = loaded.program.rule_count() + 10 * loaded.statements.len() + 2_000;
        Self { loaded, settings, trials: 1 + REGROUND / size, steps }
    }

    /// `None` if a budget or a limit runs out.
    fn gives_answer_set(&mut self, span: Span) -> Option<bool> {
        self.trials = self.trials.checked_sub(1)?;
        let mut statements = self.loaded.statements.clone();
        statements.retain(|statement| statement.span != span);
        let mut options = self.loaded.options.clone();
        options.grounding = Grounding::BottomUp;
        // Without the rule, grounding may never end.
        let rules = 4 * self.loaded.program.rule_count() as u64 + 50_000;
        options.limits = trial_limits(options.limits, rules, 100 * rules);
        let program = fages_ground::ground(&statements, &options, &mut Vec::new(), &mut |_| {})?;
        let (found, spent) = search(Rc::new(program), &self.settings, self.steps / 2).ok()?;
        self.steps = self.steps.saturating_sub(spent);
        found
    }
}

/// The conflict of a program that has no answer set, and those of its rules that can be removed
/// to give one.
pub(super) fn rules_in_conflict(
    loaded: &Loaded,
    allowance: Allowance,
) -> (RulesInConflict, Vec<SourceRule>) {
    // At worst the whole program is the conflict.
    let (rules, minimal) = match conflict(loaded, allowance) {
        Ok(Some(found)) => (rules_behind(loaded, &found.blame), found.minimal && is_plain(loaded)),
        Ok(None) | Err(_) => (loaded.completion().rules.clone(), false),
    };
    let (mut found, mut removable) = (RulesInConflict::default(), Vec::new());
    let mut removals = Removals::new(loaded, allowance);
    found.minimal = minimal;
    for (span, _) in by_source(loaded, &rules) {
        let rule = written(loaded, span);
        if removals.gives_answer_set(span) == Some(true) {
            removable.push(rule.clone());
        }
        found.rules.push(rule);
    }
    (found, removable)
}

/// The steps for proving a conflict, in proportion to those `spent` to refute the program. If it takes
/// far more, that was a proof by counting, as of more pigeons than holes, which a search cannot repeat.
pub(super) fn proof_steps(loaded: &Loaded, spent: u64) -> u64 {
    LEAST_PROOF + SLOWDOWN * (spent + loaded.program.rule_count() as u64)
}

/// What the page may spend on the conflict of a program that has no answer set.
fn page_allowance(loaded: &Loaded) -> Result<Allowance, Diagnostic> {
    // A query does not know what its run has spent.
    let (_, spent) = search(loaded.program.clone(), &loaded.settings, STEPS / SLOWDOWN)?;
    let (settings, proof) = (loaded.settings, proof_steps(loaded, spent));
    Ok(Allowance { settings, steps: STEPS, proof, depth: Depth::Instances })
}

/// Each source rule with its instances, and whether removing it gives an answer set.
fn suspects(
    loaded: &Loaded,
    groups: BTreeMap<Span, Vec<RuleId>>,
    allowance: Allowance,
) -> Vec<Suspect> {
    let lines = Lines::new(loaded, None);
    let mut removals = Removals::new(loaded, allowance);
    let suspect = |(span, instances): (Span, Vec<RuleId>)| {
        let SourceRule { file, line, mut text, .. } = written(loaded, span);
        if text.len() > BYTES_OF_RULE {
            text.replace_range(text.floor_char_boundary(BYTES_OF_RULE).., "…");
        }
        Suspect {
            source: loaded.range(span),
            file,
            line,
            text,
            removable: removals.gives_answer_set(span),
            instances: instances.iter().take(INSTANCES).map(|&id| lines.rule(id)).collect(),
            total: instances.len() as u32,
        }
    };
    groups.into_iter().take(MEMBERS).map(suspect).collect()
}

/// The source rules that conflict with the last statement, without which there is an answer set.
/// `None` if the budget runs out.
pub(super) fn against_last(loaded: &Loaded) -> Result<Option<Vec<Suspect>>, Diagnostic> {
    let allowance = page_allowance(loaded)?;
    let Some(found) = conflict(loaded, allowance)? else { return Ok(None) };

    let mut groups = by_source(loaded, &rules_behind(loaded, &found.blame));
    // Grounding may have left no instance of these.
    for &source in loaded.program.relied_on() {
        groups.entry(loaded.statements[source].span).or_default();
    }
    groups.remove(&loaded.statements[loaded.statements.len() - 1].span);
    Ok(Some(suspects(loaded, groups, allowance)))
}

/// Says that the source rules of `rules` leave no answer set. The bounds of a choice are ground as
/// constraints, but their writer knows them as part of a rule.
fn constraints_to_blame(loaded: &Loaded, rules: &[RuleId]) -> String {
    let head = |instances: &Vec<RuleId>| match &loaded.statements
        [loaded.program.rule(instances[0]).source]
        .kind
    {
        StatementKind::Rule { head, .. } => Some(head),
        _ => None,
    };
    let heads: Vec<_> = by_source(loaded, rules).values().map(head).collect();

    let subject = match heads[..] {
        [Some(Head::Falsum)] => "This constraint alone leaves",
        [Some(Head::Aggregate(_))] => "The bounds of this choice alone leave",
        [_] => "This rule alone leaves",
        _ if heads.iter().all(|head| matches!(head, Some(Head::Falsum))) => {
            "These constraints together leave"
        }
        _ => "These lines together leave",
    };
    format!("{subject} no {}.", loaded.words().answer_set)
}

/// The conflict for the page, down to ground instances.
pub(super) fn diagnosis(loaded: &Loaded) -> Result<Option<Diagnosis>, Diagnostic> {
    let allowance = page_allowance(loaded)?;
    let Some(found) = conflict(loaded, allowance)? else { return Ok(None) };
    let lines = Lines::new(loaded, None);
    let rules = rules_behind(loaded, &found.blame);
    let suspects = suspects(loaded, by_source(loaded, &rules), allowance);

    let Vocabulary { an_answer_set, .. } = loaded.words();
    let (total, shown, blame) = match &found.blame {
        Blame::Constraints(ground) => {
            let shown = ground.iter().take(MEMBERS).map(|&id| lines.rule(id)).collect();
            (ground.len(), shown, constraints_to_blame(loaded, &rules))
        }
        Blame::Formulas(members) => {
            let shown = members.iter().take(MEMBERS).map(|each| member(&lines, each)).collect();
            let blame = match suspects.len() {
                1 => "No constraint is to blame: this rule cannot be met.",
                _ => "No constraint is to blame: these rules cannot be met together.",
            };
            (members.len(), shown, blame.to_owned())
        }
    };
    let witness = next_model(loaded, &[])?;
    let completion = match (&witness, loaded.program.grounding()) {
        (Some(_), _) => &format!("The completion has models, but none is {an_answer_set}."),
        (None, Grounding::BottomUp) => "Under bottom-up grounding the completion has no model.",
        (None, _) if loaded.models_may_be_missing() => "No model of the completion was found.",
        (None, _) => "The completion itself has no model.",
    };
    Ok(Some(Diagnosis {
        completion: completion.to_owned(),
        blame,
        model: witness.map(|x| model(loaded, &x)).transpose()?,
        constraints: matches!(found.blame, Blame::Constraints(_)),
        rules: suspects,
        sources: sources(loaded, &rules),
        lines: shown,
        total: total as u32,
        minimal: found.minimal && is_plain(loaded),
    }))
}

fn member(lines: &Lines<'_>, member: &Member) -> Line {
    let (line, note) = match *member {
        Member::Formula(atom) => (lines.formula(Some(atom)), None),
        Member::Rule(id) => (lines.rule(id), None),
        Member::Consistency(p, minus) => (lines.consistency([p, minus]), Some("consistency")),
        Member::LoopFormula(ref atoms) => (lines.loop_formula(atoms), Some("loop formula")),
    };
    Line { note: note.map(str::to_owned), ..line }
}
