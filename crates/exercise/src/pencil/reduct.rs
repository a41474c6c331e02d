//! Write the reduct for a given set, then its least model, then the verdict.
//!
//! Each step is held against the true reduct, so a slip in one does not spoil the next.
//!
//! A choice rule leaves a rule for each of its atoms that is in the set. Its bounds are checked in
//! the verdict, so the constraint that they leave where the set breaks them may be left out.

use super::latex::unicode;
use super::lists::without_bullets;
use super::sets::{one_set, set_of};
use super::tokens::{Sign, Token, excerpt, tokens};
use super::{Result, as_on_paper, in_steps, read_as, undecided, wrong};
use crate::wording::{marking, with_rules};
use fages_explain::{Check, Truth, check};
use fages_ground::{Atom, AtomSet, Head, Rule};
use fages_load::Loaded;
use fages_report::exercise::Grade;
use rustc_hash::FxHashSet;

/// A rule without `not`: its head, unless it is a constraint, and its body in order.
#[derive(PartialEq, Eq, Hash)]
struct Positive(Option<Atom>, Vec<Atom>);

impl Positive {
    fn new(head: Option<Atom>, mut body: Vec<Atom>) -> Self {
        body.sort_unstable();
        body.dedup();
        Self(head, body)
    }

    fn printed(&self, loaded: &Loaded) -> String {
        let head = self.0.map_or("", |head| loaded.name(head));
        let body: Vec<&str> = self.1.iter().map(|&atom| &**loaded.name(atom)).collect();
        if body.is_empty() && !head.is_empty() {
            head.into()
        } else {
            format!("{head} ← {}", body.join(", ")).trim().into()
        }
    }

    fn of(rule: Rule<'_>) -> Self {
        let body = rule.body.iter().filter_map(|literal| literal.positive_atom());
        Self::new(rule.head.atoms().next(), body.collect())
    }
}

pub fn mark(loaded: &Loaded, set: &[String], [rules, least, verdict]: [&str; 3]) -> Result {
    as_on_paper(loaded)?;
    let x = set_of(loaded, set)
        .map_err(|_| undecided("The set of this exercise has an atom that the program lacks."))?;
    let found = check(&loaded.program, &x, &loaded.settings)?;
    in_steps(vec![
        ("The reduct", reduct(loaded, &x, rules)),
        ("The least model", least_model(loaded, &found, least)),
        ("The verdict", judgement(loaded, &found, &x, verdict)),
    ])
}

fn reduct(loaded: &Loaded, x: &AtomSet, text: &str) -> Result {
    let text = without_bullets(&unicode(text)?);
    let typed = read_rules(loaded, &text)?;
    let lines = typed.iter().map(|(rule, _)| rule.printed(loaded)).collect();
    read_as(lines, compare(loaded, x, typed))
}

fn compare(loaded: &Loaded, x: &AtomSet, typed: Vec<(Positive, &str)>) -> Result {
    let program = &*loaded.program;
    let truth = Truth::new(program, x);
    let rules = || loaded.completion().rules.iter().map(|&id| program.rule(id));
    let kept = || rules().filter(|&rule| truth.reduct_keeps(rule));
    let about = |rule: Rule<'_>, message: &str| {
        Ok(with_rules(loaded, marking(Grade::NotYet, message), &[rule.id]))
    };
    let right: FxHashSet<Positive> = kept().map(Positive::of).collect();
    if let Some((extra, written)) = typed.iter().find(|(rule, _)| !right.contains(rule)) {
        let written = excerpt(written);
        let source = rules().find(|&rule| !is_bound(rule) && Positive::of(rule) == *extra);
        return match source {
            Some(rule @ Rule { head: Head::Choice(atom), .. }) if !x.contains(atom) => about(
                rule,
                &format!("`{written}` comes from this choice, whose atom is not in the set."),
            ),
            Some(rule) => about(
                rule,
                &format!(
                    "`{written}` comes from this rule, which has `not` before an atom of the set."
                ),
            ),
            None => Err(wrong(format!("`{written}` is not what is left of any rule."))),
        };
    }
    let typed: FxHashSet<Positive> = typed.into_iter().map(|(rule, _)| rule).collect();
    match kept().find(|&rule| !is_bound(rule) && !typed.contains(&Positive::of(rule))) {
        Some(rule @ Rule { head: Head::Choice(_), .. }) => {
            about(rule, "You left out what is left of this choice, whose atom is in the set.")
        }
        Some(rule) => {
            about(rule, "You left out this rule, which has no `not` before an atom of the set.")
        }
        None => Ok(marking(Grade::Right, "That is the reduct.")),
    }
}

fn has_choice(loaded: &Loaded) -> bool {
    as_on_paper(loaded).is_ok_and(|normal| normal.has_choice())
}

/// Whether this is the constraint for the bounds of a choice.
fn is_bound(rule: Rule<'_>) -> bool {
    rule.body.iter().any(|literal| literal.atom().is_none())
}

/// The rules of `text`, each with its own text. A period or a line break ends one.
fn read_rules<'a>(loaded: &Loaded, text: &'a str) -> Result<Vec<(Positive, &'a str)>> {
    let tokens = tokens(loaded, text)?;
    if tokens.is_empty() {
        return Err(wrong("Write its rules, or `none` if it has none."));
    }
    if tokens.iter().any(|token| token.sign == Sign::Not) {
        return Err(wrong("A reduct has no `not`."));
    }
    let is_choice = |pair: &[Token]| {
        text[..pair[0].end].ends_with('}')
            && pair[0].sign == Sign::Close
            && !pair[1].starts_line
            && (pair[1].sign == Sign::ImpliedBy || pair[1].sign == Sign::Stop && has_choice(loaded))
    };
    if tokens.windows(2).any(is_choice) {
        return Err(wrong("A reduct has no choice: write a plain rule for each atom that stays."));
    }
    let is_written =
        |at: usize, sign: &str| tokens.get(at).is_some_and(|it| text[it.start..it.end] == *sign);
    let has_periods = (0..tokens.len()).any(|at| is_written(at, "."));
    // Where something else parts the rules, a semicolon in a body means "and", as it does in a program.
    let is_parted = has_periods || tokens[1..].iter().any(|token| token.starts_line);
    let joins = |at: usize| {
        is_parted && is_written(at, ";") && tokens.get(at + 1).is_some_and(|it| !it.starts_line)
    };
    let sign = |at: usize| tokens.get(at).map(|token| token.sign);
    let (mut rules, mut at) = (Vec::new(), 0);
    while let Some(first) = tokens.get(at) {
        at += usize::from(first.sign != Sign::ImpliedBy);
        let head = match first.sign {
            Sign::Atom(atom) => Some(atom),
            Sign::False | Sign::ImpliedBy => None,
            Sign::Open | Sign::Close | Sign::Comma | Sign::Stop | Sign::EmptySet => continue,
            _ => {
                let rest = excerpt(&text[first.start..]);
                return Err(wrong(format!("Write rules such as `p :- q, r.`, not `{rest}`.")));
            }
        };
        let mut body = Vec::new();
        let mut goes_on = sign(at) == Some(Sign::ImpliedBy)
            && (first.sign == Sign::ImpliedBy || !tokens[at].starts_line);
        while goes_on {
            at += 1;
            // In a list of rules, a comma may also stand before the next head.
            let is_head = sign(at + 1) == Some(Sign::ImpliedBy) && !tokens[at + 1].starts_line;
            let is_cut = tokens.get(at).is_none_or(|it| it.starts_line && !has_periods);
            match sign(at).filter(|_| !is_head && !is_cut) {
                Some(Sign::Atom(atom)) => body.push(atom),
                Some(Sign::True) => {}
                _ => break,
            }
            at += 1;
            goes_on = matches!(sign(at), Some(Sign::Comma | Sign::And)) || joins(at);
        }
        rules.push((Positive::new(head, body), &text[first.start..tokens[at - 1].end]));
    }
    Ok(rules)
}

fn least_model(loaded: &Loaded, found: &Check, text: &str) -> Result {
    let (typed, least) = (one_set(loaded, text)?, &found.derivation);
    if let Some(atom) = typed.iter().find(|&atom| !least.atoms.contains(atom)) {
        return Err(wrong(format!(
            "Starting from nothing, the reduct does not derive `{}`.",
            loaded.name(atom)
        )));
    }
    match least.steps.iter().find(|step| !typed.contains(step.atom)) {
        Some(step) => {
            let message = "Your set is not closed under what the reduct leaves of this rule.";
            Ok(with_rules(loaded, marking(Grade::NotYet, message), &[step.rule]))
        }
        None => Ok(marking(Grade::Right, "That is the least model of the reduct.")),
    }
}

fn judgement(loaded: &Loaded, found: &Check, x: &AtomSet, text: &str) -> Result {
    let word = text.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    let said = match &*word.unwrap_or_default().to_ascii_lowercase() {
        "yes" | "y" | "true" => true,
        "no" | "n" | "not" | "false" => false,
        _ => return Err(wrong("Choose `yes` or `no`.")),
    };
    if said != found.is_answer_set() {
        return Err(wrong(format!(
            "{:#} is a consistent set that is the least model of its reduct, and violates \
            no constraint. Compare again.",
            loaded.words().an_answer_set
        )));
    }
    Ok(marking(
        Grade::Right,
        match said {
            true => "The set is the least model of its reduct.",
            false if found.derivation.atoms != *x => {
                "The set is not the least model of its reduct."
            }
            false if found.closed.is_err_and(|it| is_bound(loaded.program.rule(it.0))) => {
                "The reduct derives the set, but it breaks the bounds of a choice."
            }
            false if found.closed.is_err() => {
                "The reduct derives the set, but it violates a constraint."
            }
            false => "The reduct derives the set, but it is inconsistent.",
        },
    ))
}
