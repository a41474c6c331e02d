//! All loops, each with its external support, its formula and the models that it removes.

use super::{in_the_way, passage, subject};
use fages_explain::Loop;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::theory::{LoopEntry, LoopList, LoopsQuery};
use fages_report::wording::count;
use fages_report::{Line, Vocabulary};
use fages_show::Lines;
use fages_syntax::Diagnostic;
use fages_theory as theory;

/// The most models, and the most rules, that are listed for one loop.
const MODELS: usize = 6;
const RULES: usize = 12;
/// A model with no more atoms than this is shown with its facts.
const SHOWN_WHOLE: usize = 10;

pub fn loop_list(loaded: &Loaded, query: &LoopsQuery) -> Result<LoopList, Diagnostic> {
    let normal = match theory::normal(loaded) {
        Ok(normal) => normal,
        Err(obstacle) => {
            let passages = in_the_way(loaded, obstacle, "Loop formulas");
            return Ok(LoopList { passages, ..LoopList::default() });
        }
    };
    let loops = theory::loops(normal, query.count as usize);
    let (program, found) = (subject(loaded), count(loops.found.len(), "loop"));
    let Vocabulary { answer_sets, an_answer_set, .. } = loaded.words();
    let theorem = format!(
        "By Lin and Zhao’s theorem, the {answer_sets} are the models of the completion that \
        no loop formula removes."
    );
    let summary = match (loops.found.is_empty(), loops.exhausted) {
        (true, _) if !loaded.has_all_models() => format!(
            "{program} has no loop among the instances that were made. Others could form one."
        ),
        (true, _) => format!(
            "{program} has no loop. It is tight, so every model of its completion is {an_answer_set}."
        ),
        (false, true) => format!("{program} has {found}. {theorem}"),
        (false, false) => format!("{program} has at least {found}; no more were sought. {theorem}"),
    };
    let listed = loops.found.get(query.start as usize..).unwrap_or_default();
    let listed = &listed[..listed.len().min(query.count as usize)];
    let removed = match listed {
        [] => Vec::new(),
        _ => theory::removed_by(normal, listed, MODELS)?,
    };
    let entries = listed.iter().zip(removed);
    Ok(LoopList {
        passages: vec![passage(summary, Vec::new())],
        total: loops.found.len() as u32,
        loops: entries.map(|(each, (models, all))| entry(loaded, each, &models, all)).collect(),
    })
}

fn entry(loaded: &Loaded, each: &Loop, removed: &[AtomSet], exhausted: bool) -> LoopEntry {
    let (lines, inside) = (Lines::new(loaded, None), each.set(&loaded.program));
    let rules = each.external_rules(loaded);
    let Vocabulary { answer_set, .. } = loaded.words();
    let support = match rules.len() {
        0 => format!("No rule supports it from outside, so its atoms are in no {answer_set}."),
        1..=RULES => "Its external support:".into(),
        all => format!("The first {RULES} of the {} of its external support:", count(all, "rule")),
    };
    let found = count(removed.len(), "model");
    let removes = match (removed.is_empty(), exhausted) {
        (true, true) => "removes no model".into(),
        (true, false) => "may remove models, though none was found in time".into(),
        (false, true) => format!("removes {found}"),
        (false, false) => format!("removes at least {found}"),
    };
    let model = |x: &AtomSet| {
        let completion = loaded.completion();
        let shown = |atom: &_| x.len() <= SHOWN_WHOLE || !completion.facts.contains(*atom);
        let atoms: Vec<_> = completion.in_order(x).filter(shown).collect();
        let note = (atoms.len() < x.len()).then(|| "and the facts".into());
        let lines = Lines { unfounded: Some(&inside), ..Lines::new(loaded, None) };
        Line { note, ..lines.atoms(&mut atoms.into_iter()) }
    };
    let mut models: Vec<Line> = Vec::new();
    let key = |line: &Line| (line.tokens().count(), line.to_string());
    for line in removed.iter().map(model) {
        models.insert(models.partition_point(|other| key(other) < key(&line)), line);
    }
    let end = if models.is_empty() { '.' } else { ':' };
    LoopEntry {
        atoms: each.0.iter().map(|atom| atom.0).collect(),
        passages: vec![
            passage("The loop:", vec![lines.atoms(&mut each.0.iter().copied())]),
            passage(support, rules.iter().take(RULES).map(|rule| lines.rule(rule.id)).collect()),
            passage(format!("From the completion, its formula {removes}{end}"), models),
        ],
        formula: Line { note: Some(removes), ..lines.loop_formula(each) },
    }
}
