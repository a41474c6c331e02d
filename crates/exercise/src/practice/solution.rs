//! Worked solutions, in LaTeX.

use super::Worked;
use fages_explain::{Truth, reduct};
use fages_ground::{Atom, AtomSet, Rule};
use fages_report::exercise::ExerciseKind;
use fages_report::{Notation, Vocabulary};
use fages_show::{Lines, latex_math};

/// The solution of a practice problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerKey {
    /// What goes into each of the kind's fields.
    pub answers: Vec<String>,
    /// Paragraphs that lead to those answers, and hold each as it is.
    pub working: String,
}

/// The solution of [`super::problem`].
pub fn solution(kind: ExerciseKind, seed: u32) -> AnswerKey {
    Worked::new(kind, seed, Notation::Paper).solution(kind)
}

/// Formulas or rules, one below the other.
pub(super) fn displayed(lines: &mut dyn Iterator<Item = String>) -> String {
    format!(
        "\\[\\begin{{array}}{{l}}\n{}\n\\end{{array}}\\]\n",
        Vec::from_iter(lines).join("\\\\\n")
    )
}

impl Worked {
    pub(super) fn solution(&self, kind: ExerciseKind) -> AnswerKey {
        match kind {
            ExerciseKind::Reduct => self.reduct(),
            ExerciseKind::AnswerSets => self.answer_sets(),
            ExerciseKind::Loop => self.loop_formula(),
            _ => {
                let completion = self.completion();
                let Vocabulary { answer_sets, .. } = self.loaded.words();
                let working = format!(
                    "Each atom is equivalent to the disjunction of the bodies of its rules.\n\
                    {completion}The models are {}, but the {answer_sets} only {}.",
                    self.sets(&|_| true),
                    self.sets(&|stable| stable)
                );
                AnswerKey { answers: vec![completion], working }
            }
        }
    }

    pub(super) fn lines(&self) -> Lines<'_> {
        Lines::new(&self.loaded, None)
    }

    fn atoms(&self, atoms: &mut dyn Iterator<Item = Atom>) -> String {
        latex_math(&self.lines().atoms(atoms))
    }

    pub(super) fn set(&self, x: &AtomSet) -> String {
        match x.is_empty() {
            true => "$\\emptyset$".into(),
            false => format!("$\\{{{}\\}}$", self.atoms(&mut self.loaded.completion().in_order(x))),
        }
    }

    /// The models that pass `test`, which is told whether each is an answer set.
    fn sets(&self, test: &dyn Fn(bool) -> bool) -> String {
        let models = self.models.iter().filter(|model| test(model.1));
        models.map(|model| self.set(&model.0)).collect::<Vec<_>>().join(", ")
    }

    fn completion(&self) -> String {
        let formula = |head| latex_math(&self.lines().formula(head));
        displayed(&mut self.loaded.completion().heads().map(formula))
    }

    fn reduct(&self) -> AnswerKey {
        let (program, x) = (&*self.loaded.program, &self.asked);
        let truth = Truth::new(program, x);
        let positive = |rule: Rule<'_>| {
            let body = self.atoms(&mut rule.body.iter().filter_map(|it| it.positive_atom()));
            let neck = if body.is_empty() { "" } else { " \\leftarrow " };
            format!("{}{neck}{body}", self.atoms(&mut rule.head.atoms()))
        };
        let rules = self.loaded.completion().rules.iter().map(|&id| program.rule(id));
        let rules = displayed(&mut rules.filter(|&rule| truth.reduct_keeps(rule)).map(positive));
        let derivation = reduct(program, x).derivation();
        let order = self.atoms(&mut derivation.steps.iter().map(|step| step.atom));
        let least = self.set(&derivation.atoms);
        let Vocabulary { an_answer_set, .. } = self.loaded.words();
        let (verdict, reason) = match derivation.atoms == *x {
            true => ("Yes", "that is $X$, so $X$ is"),
            false => ("No", "that is not $X$, so $X$ is not"),
        };
        let working = format!(
            "Drop each rule that has \\textit{{not}} before an atom of $X$, and then every \
            \\textit{{not}} with its atom.\n{rules}These rules derive ${order}$, in this order, so the \
            least model is {least}. {verdict}: {reason} {an_answer_set}."
        );
        AnswerKey { answers: vec![rules, least, verdict.into()], working }
    }

    fn answer_sets(&self) -> AnswerKey {
        let Vocabulary { answer_set, answer_sets, .. } = self.loaded.words();
        let mut working = format!(
            "Every {answer_set} is a model of the completion.\n{}Hold each of its models against the \
            least model of its reduct.\n\\begin{{itemize}}\n",
            self.completion()
        );
        for (x, stable) in &self.models {
            let least = self.set(&reduct(&self.loaded.program, x).derivation().atoms);
            let outcome = if *stable { "all of it".into() } else { format!("only {least}") };
            working += &format!("\\item The reduct for {} derives {outcome}.\n", self.set(x));
        }
        let answer = self.sets(&|stable| stable);
        working += &format!("\\end{{itemize}}\nSo the {answer_sets} are just these: {answer}.");
        AnswerKey { answers: vec![answer], working }
    }

    /// For the loop that is unfounded in the first model that is no answer set.
    fn loop_formula(&self) -> AnswerKey {
        let (loaded, lines) = (&self.loaded, self.lines());
        let unfounded = self.models.iter().find_map(|(x, _)| {
            match fages_explain::verdict(&loaded.program, x, &loaded.settings) {
                Ok(fages_explain::Verdict::Unfounded { innermost, .. }) => Some((x, innermost)),
                _ => None,
            }
        });
        let (x, atoms) = unfounded.expect("every problem has a model that is no answer set");
        let set = self.set(&atoms.set(&loaded.program));
        let formula = displayed(&mut std::iter::once(latex_math(&lines.loop_formula(&atoms))));
        let rules = atoms.external_rules(loaded);
        let support = match rules.is_empty() {
            true => "No rule supports it from outside. ".into(),
            false => format!(
                "Its external support is the rules with a head in it and no positive body atom in it.\n{}",
                displayed(&mut rules.iter().map(|rule| latex_math(&lines.rule(rule.id))))
            ),
        };
        let working = format!(
            "The set {set} is a loop: within it, each atom depends positively on each. {support}So its \
            loop formula is\n{formula}It is false in {}, a model of the completion that is not {}.",
            self.set(x),
            loaded.words().an_answer_set
        );
        AnswerKey { answers: vec![set, formula], working }
    }
}
