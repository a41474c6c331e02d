//! `fages check`: what one set of atoms is and is not.

use crate::arguments::CheckArguments;
use crate::verdict::{reduct, set, tightness};
use crate::watch::{self, Cut, Printer, watch};
use fages_engine as engine;
use fages_report::json::CheckedSet;
use fages_report::{Grounding, Vocabulary};
use std::io::{self, Write};

pub fn run(CheckArguments { mut common, set, json }: CheckArguments) -> io::Result<u8> {
    common.for_json = json;
    let words = common.notation.vocabulary();
    watch(common, Report { json, words }, move |worker| {
        let loaded = worker.load(Grounding::Pruned)?;
        _ = worker.send(worker.accept(&loaded, engine::check(&loaded, &set))?);
        Ok(())
    })
}

struct Report {
    json: bool,
    words: Vocabulary,
}

impl Printer for Report {
    type Result = CheckedSet;

    fn print(&mut self, checked: CheckedSet, out: &mut dyn Write) -> io::Result<()> {
        if self.json {
            return watch::json(&checked, out);
        }
        let Vocabulary { answer_set, an_answer_set, .. } = self.words;
        let model = &checked.set;
        let answer = |holds| if holds { "yes" } else { "no" };
        let is = if model.answer_set { "is" } else { "is not" };
        writeln!(out, "{} {is} {an_answer_set}.\n", set(&model.atoms))?;
        writeln!(out, "Consistent: {}", answer(checked.consistent))?;
        if let Some(pair) = &checked.complementary {
            writeln!(out, "  it holds both {}", pair.join(" and "))?;
        }
        writeln!(out, "Closed: {}", answer(checked.closed))?;
        if let Some(rule) = &checked.violated_rule {
            writeln!(out, "  it breaks the rule {rule}")?;
        }
        writeln!(out, "Supported: {}", answer(checked.supported))?;
        if let Some(atoms) = &checked.unsupported {
            writeln!(out, "  no rule supports {}", atoms.join(", "))?;
        }
        let grounding = checked.grounding.name();
        writeln!(out, "Tight on it ({grounding} grounding): {}", answer(model.tight_on))?;
        tightness(model, out)?;
        writeln!(out, "{answer_set:#}: {}", answer(model.answer_set))?;
        if let Some(least) = checked.least_model.as_ref().filter(|_| model.derivation.is_none()) {
            writeln!(out, "  the least model of the reduct is {}", set(least))?;
        }
        reduct(model, out)
    }

    fn finish(self, _: Option<Cut>, _: &mut dyn Write) -> io::Result<u8> {
        Ok(0)
    }
}
