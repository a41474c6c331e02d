//! Grounding for a program that more rules may be added to.
//!
//! Grounding drops the instances that nothing in the program can make fire, and a context could
//! make them fire. So the program is ground beside a choice of every atom over a universe, and
//! those choices are then passed over. A rule without variables needs none: it stays as written.

use fages_ground::{Atom, GroundingOptions, Head, Program, Rule};
use fages_load::Loaded;
use fages_report::{Grounding, trial_limits};
use fages_syntax::ast::Signature;
use std::fmt::Write;

/// The predicate that lists the universe.
const TERM: &str = "_fages_term";
const MOST_RULES: u64 = 200_000;
const MOST_STEPS: u64 = 20_000_000;
const MOST_NEW_CONSTANTS: usize = 3;

/// A ground program, with the instances that any rules over its universe could make fire.
pub(crate) struct Opened {
    pub program: Program,
    /// The statements from here on only open it.
    own: usize,
}

impl Opened {
    pub fn rules(&self) -> impl Iterator<Item = Rule<'_>> {
        self.program.rules().filter(|rule| rule.source < self.own)
    }

    pub fn facts(&self) -> impl Iterator<Item = Atom> {
        self.rules().filter_map(|rule| match rule.head {
            Head::Atom(atom) if rule.body.is_empty() => Some(atom),
            _ => None,
        })
    }
}

/// The ground program of `loaded` with the rules of `text` added, unless it passes a limit.
pub(crate) fn ground_with(
    loaded: &Loaded,
    text: &str,
    options: &GroundingOptions,
) -> Option<Program> {
    let added = fages_syntax::parse(text, &options.limits);
    let statements = [&loaded.statements[..], &added.statements].concat();
    let program = fages_ground::ground(&statements, options, &mut Vec::new(), &mut |_| {})?;
    (!added.has_errors() && program.grounding() == options.grounding).then_some(program)
}

fn pruned(loaded: &Loaded, text: &str) -> Option<Program> {
    let mut options = GroundingOptions { grounding: Grounding::Pruned, ..loaded.options.clone() };
    if !text.is_empty() {
        let most = MOST_RULES + loaded.program.rule_count() as u64;
        options.limits = trial_limits(options.limits, most, MOST_STEPS);
    }
    ground_with(loaded, text, &options)
}

/// Both programs, with every atom over `universe` left open.
pub(crate) fn open(programs: [&Loaded; 2], universe: Option<&[String]>) -> Option<[Opened; 2]> {
    let mut text = String::new();
    if let Some(universe) = universe {
        universe.iter().for_each(|term| _ = writeln!(text, "{TERM}({term})."));
        text += &for_each_predicate(programs, &|signature| {
            let variables: Vec<String> = (0..signature.arity).map(|at| format!("X{at}")).collect();
            let body: String = variables.iter().map(|it| format!(", {TERM}({it})")).collect();
            let minus = if signature.negated { "-" } else { "" };
            format!("{{ {minus}{}({}) }} :- #true{body}.", signature.name, variables.join(","))
        });
    }
    let open = |loaded: &Loaded| {
        Some(Opened { program: pruned(loaded, &text)?, own: loaded.statements.len() })
    };
    Some([open(programs[0])?, open(programs[1])?])
}

/// A line for each predicate that is written in either program.
pub fn for_each_predicate(
    programs: [&Loaded; 2],
    line: &dyn Fn(Signature<&str>) -> String,
) -> String {
    let statements = programs.iter().flat_map(|loaded| &loaded.statements);
    ordered(statements.flat_map(|it| it.signatures()).map(line).collect()).join("\n")
}

/// Sorted, and each once.
pub(crate) fn ordered(mut texts: Vec<String>) -> Vec<String> {
    texts.sort_unstable();
    texts.dedup();
    texts
}

/// The terms that a variable ranges over in either program, and the arguments of their atoms.
pub(crate) fn universe(programs: [&Loaded; 2]) -> Option<Vec<String>> {
    let mut all = Vec::new();
    for loaded in programs {
        let program = pruned(loaded, &format!("{TERM}(X) :- {TERM}(X)."))?;
        let terms = program.terms();
        let arguments = program.atoms().flat_map(|atom| terms.arguments(program.term(atom)));
        all.extend(arguments.map(|&term| terms.display(term).to_string()));
    }
    Some(ordered(all))
}

/// `universe` with the neighbours of its numbers, and a new constant for each of `variables`.
pub(crate) fn widened(universe: &[String], variables: usize) -> Vec<String> {
    let numbers = universe.iter().filter_map(|term| term.parse::<i32>().ok());
    let neighbours = numbers.flat_map(|it| [it.saturating_sub(1), it.saturating_add(1)]);
    let names = (1..).map(|number| format!("c{number}")).filter(|name| !universe.contains(name));
    let mut all = universe.to_vec();
    all.extend(neighbours.map(|number| number.to_string()));
    all.extend(names.take(variables.min(MOST_NEW_CONSTANTS)));
    ordered(all)
}
