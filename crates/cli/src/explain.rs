//! `fages explain`: the completion, its models, and a verdict on each.

use crate::arguments::Explain;
use crate::verdict::{place, reduct, set, tightness};
use crate::watch::{self, Cut, Printer, watch};
use fages_engine::{self as engine, Explaining};
use fages_report::json::{Explanation, SourceRule};
use fages_report::wording::{Count, Least, Phrasing, Tally, count};
use fages_report::{Grounding, Vocabulary};
use std::io::{self, Write};

/// More would push the models off any screen; `fages completion` prints them all.
const MOST_FORMULAS: usize = 200;

pub fn run(Explain { mut common, models, json }: Explain) -> io::Result<u8> {
    let models = models.or(common.take_count()).unwrap_or(engine::EXPLAINED_MODELS);
    common.for_json = json;
    let words = common.notation.vocabulary();
    let report = Report {
        json,
        words,
        wanted: models,
        explanation: None,
        models: 0,
        tally: Tally::default(),
    };
    watch(common, report, move |worker| {
        let mut loaded = worker.load(Grounding::Pruned)?;
        let printed = engine::printable_completion(&loaded);
        worker.tell(printed.warning.as_slice(), &loaded.sources);
        _ = worker.send(Step::Completion(printed.formulas(), loaded.program.grounding()));
        loaded.diagnostics.extend(printed.warning);

        let explained = engine::explain_each(&loaded, models, &mut |step| {
            if let Explaining::Warning(warning) = &step {
                worker.tell(std::slice::from_ref(warning), &loaded.sources);
            }
            worker.send(Step::Explaining(step))
        });
        worker.accept(&loaded, explained)
    })
}

enum Step {
    Completion(Vec<String>, Grounding),
    Explaining(Explaining),
}

struct Report {
    json: bool,
    words: Vocabulary,
    wanted: usize,
    /// What is known so far. It holds the models only for JSON.
    explanation: Option<Explanation>,
    models: usize,
    tally: Tally,
}

impl Printer for Report {
    type Result = Step;

    fn print(&mut self, step: Step, out: &mut dyn Write) -> io::Result<()> {
        let known = self.explanation.get_or_insert_default();
        match step {
            Step::Completion(formulas, grounding) => {
                (known.completion, known.grounding) = (formulas, grounding);
                if !self.json {
                    completion(known, out)?;
                }
            }
            Step::Explaining(Explaining::Model(model, verdict)) if !self.json => {
                self.models += 1;
                let is_optimal = matches!(&self.tally.least, Least::Proved(least, _)
                    if model.answer_set && model.costs.as_ref() == Some(least));
                writeln!(out, "\nModel {}: {}", self.models, set(&model.atoms))?;
                writeln!(out, "  {}", verdict.sentence(self.words))?;
                tightness(&model, out)?;
                reduct(&model, out)?;
                if is_optimal {
                    writeln!(out, "  optimal")?;
                }
            }
            Step::Explaining(step) => {
                if let Explaining::Tally(tally) = &step {
                    self.tally = tally.clone();
                }
                step.record(known, self.wanted);
            }
        }
        Ok(())
    }

    fn finish(self, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<u8> {
        match &self.explanation {
            None => {}
            Some(explanation) if self.json => watch::json(explanation, out)?,
            Some(explanation) => {
                writeln!(out, "\n{}", self.headline(explanation, cut))?;
                conflict(explanation, self.words, out)?;
                whole_program(explanation, &self.tally, self.words, out)?;
            }
        }
        Ok(0)
    }
}

impl Report {
    fn headline(&self, explanation: &Explanation, cut: Option<Cut>) -> String {
        let Some(headline) = self.tally.headline(Phrasing::plain(self.words)) else {
            return "Stopped before any model was found; there may be some.".into();
        };
        let mut text = headline.to_string();
        if !explanation.exhausted && cut.is_some() {
            text = format!("Stopped after {}. {text}", count(self.models, "model"));
        } else if !explanation.exhausted && self.models == self.wanted {
            text += " `-n 0` lists all.";
        }
        if explanation.models_may_be_missing {
            text += &format!(" Models that are not {} may be missing.", self.words.answer_sets);
        }
        text
    }
}

fn completion(explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Completion ({} grounding):", explanation.grounding.name())?;
    for formula in explanation.completion.iter().take(MOST_FORMULAS) {
        writeln!(out, "  {formula}")?;
    }
    match explanation.completion.len() {
        0 => writeln!(out, "  no formulas: the ground program is empty"),
        1..=MOST_FORMULAS => Ok(()),
        all => {
            writeln!(out, "  … {} in all; `fages completion` prints them", count(all, "formula"))
        }
    }
}

fn conflict(explanation: &Explanation, words: Vocabulary, out: &mut dyn Write) -> io::Result<()> {
    let Some(conflict) = &explanation.conflict else { return Ok(()) };
    let proviso = if conflict.minimal { "" } else { " (fewer may be enough)" };
    writeln!(out, "In conflict{proviso}:")?;
    for rule @ SourceRule { file, line, text, .. } in conflict.rules.iter().take(MOST_FORMULAS) {
        let place = place(file.as_deref(), *line);
        let text = text.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        writeln!(out, "  {place}: {text}")?;
        if explanation.removable_rules.iter().flatten().any(|removable| removable == rule) {
            writeln!(out, "    without this rule there is {}", words.an_answer_set)?;
        }
    }
    if conflict.rules.len() > MOST_FORMULAS {
        writeln!(out, "  … {} in all", count(conflict.rules.len(), "rule"))?;
    }
    Ok(())
}

fn whole_program(
    explanation: &Explanation,
    tally: &Tally,
    words: Vocabulary,
    out: &mut dyn Write,
) -> io::Result<()> {
    let has_stand_in = explanation.diagnostics.iter().any(|note| note.code == "stand-in");
    let yes = if has_stand_in { "yes, over the stand-in’s terms" } else { "yes" };
    // With no model, what is said of every model is vacuous.
    let questions = if tally.models == Some(Count { found: 0, all: true }) { 1 } else { 3 };
    writeln!(out, "Under {} grounding:", explanation.grounding.name())?;
    for (question, answer, witness) in [
        ("the program is tight", Some(explanation.tight), &None),
        (
            "it is tight on every model",
            explanation.tight_on_all_models,
            &explanation.model_not_tight_on,
        ),
        (
            &format!("every model is {}", words.an_answer_set),
            explanation.all_models_are_answer_sets,
            &explanation.model_not_answer_set,
        ),
    ]
    .into_iter()
    .take(questions)
    {
        let answer = answer.map_or("undecided", |holds| if holds { yes } else { "no" });
        let witness = witness.as_ref().map(|atoms| format!(", see {}", set(atoms)));
        writeln!(out, "  {question}: {answer}{}", witness.unwrap_or_default())?;
    }
    Ok(())
}
