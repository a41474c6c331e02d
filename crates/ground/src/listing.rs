//! The whole ground program as text that Fages and clingo read back: a statement a line, in the
//! order of the source.

use crate::term::Functor;
use crate::{Disjunct, Head, Program, Rule, RuleId};
use rustc_hash::FxHashSet;
use std::fmt::{Display, Formatter, Result};

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let mut rules: Vec<RuleId> = self.rules().map(|rule| rule.id).collect();
        rules.sort_by_key(|&id| self.rule(id).source);
        let mut hidden = Hidden { name: "_condition".to_owned(), count: 0 };
        while self.terms.has_name(&hidden.name) {
            hidden.name.insert(0, '_');
        }
        for rule in rules.into_iter().map(|id| self.rule(id)) {
            fages_report::pulse::beat();
            match rule.head {
                Head::Disjunction(all) if all.windows(2).any(|pair| pair[0].joins(&pair[1])) => {
                    hidden.write_rule(out, self, rule, all)?
                }
                _ => writeln!(out, "{}", self.display_rule(rule))?,
            }
        }
        for weak in &self.weak_constraints {
            let comma = if self.terms.arguments(weak.tuple).is_empty() { "" } else { "," };
            let (body, tuple) = (self.body(&self[weak.body]), self.arguments(weak.tuple));
            writeln!(out, ":~ {body}. [{}@{}{comma}{tuple}]", weak.weight, weak.priority)?;
        }
        if let Some(signatures) =
            self.shown_signatures.clone().or_else(|| (hidden.count > 0).then(|| self.signatures()))
        {
            writeln!(out, "#show.")?;
            for (functor, arity) in signatures {
                writeln!(out, "#show {}/{arity}.", self.terms.functor_text(functor))?;
            }
        }
        for shown in &self.shown_terms {
            writeln!(
                out,
                "#show {} : {}.",
                self.terms.display(shown.term),
                self.body(&self[shown.body])
            )?;
        }
        Ok(())
    }
}

impl Program {
    fn signatures(&self) -> Vec<(Functor, usize)> {
        let mut seen = FxHashSet::default();
        let all = self.atoms.iter().filter_map(|&atom| {
            Some((self.terms.functor(atom)?, self.terms.arguments(atom).len()))
        });
        all.filter(|&signature| seen.insert(signature)).collect()
    }
}

/// A disjunct with several conditions has no ground syntax, so a hidden atom stands for them.
struct Hidden {
    name: String,
    count: usize,
}

impl Hidden {
    fn write_rule(
        &mut self,
        out: &mut Formatter<'_>,
        program: &Program,
        rule: Rule<'_>,
        all: &[Disjunct],
    ) -> Result {
        let mut head = Vec::new();
        for group in all.chunk_by(Disjunct::joins) {
            self.count += 1;
            let condition = format!("{}({})", self.name, self.count);
            for part in group {
                writeln!(out, "{condition} :- {}.", program.body(&program[part.condition]))?;
            }
            head.push(format!("{} : {condition}", program.display_atom(group[0].atom)));
        }
        writeln!(out, "{} :- {}.", head.join("; "), program.body(rule.body))
    }
}
