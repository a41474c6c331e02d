//! Why an atom that was typed in is absent, and why a rule has no ground instance.

use crate::why::{code, why};
use crate::window::Window;
use fages_explain::Truth;
use fages_ground::{
    Atom, AtomSet, Effect, Inquiry, NearMiss, Rule, RuleId, Standing, Tried, TriedKind, WhyNot,
};
use fages_load::Loaded;
use fages_report::{Grounding, Line, Listing, Mark, Part, Role, Token};
use fages_show::{FALSUM, Lines};
use fages_syntax::ast::{self, BodyItem, Head, Sign, StatementKind};

/// A note names no more failures than this.
const FAILURES: usize = 3;
/// A slip of the fingers is looked for among no more rules than this.
const NEIGHBOURS: usize = 50_000;

pub(super) fn inquiry(loaded: &Loaded) -> Inquiry<'_> {
    Inquiry { statements: &loaded.statements, options: &loaded.options, program: &loaded.program }
}

/// Why `text` is not in the set or, without one, can be in none.
pub(super) fn why_not(
    lines: &Lines<'_>,
    set: Option<&AtomSet>,
    text: &str,
    window: Window,
) -> Listing {
    let (loaded, program) = (lines.loaded, &*lines.loaded.program);
    let sentence = |summary| Listing { summary: Some(summary), ..Listing::default() };
    let Some(asked) = read_atom(loaded, text) else {
        return sentence(format!(
            "{} is not an atom. One looks like `p` or `on(a,1)`.",
            code(text.trim())
        ));
    };
    let name = code(&asked.to_string());
    let misses = match (inquiry(loaded).why_not(&asked, set), set) {
        (None, _) => return sentence(format!("{name} has no value that can be looked for.")),
        (Some(WhyNot::Absent(misses)), _) => misses,
        (Some(WhyNot::Present(atom)), Some(x)) => {
            let mut listing = why(lines, &Truth::new(program, x), atom, window);
            listing
                .lines
                .iter_mut()
                .for_each(|line| line.number = line.rule.map(|id| number(loaded, id)));
            return listing;
        }
        (Some(WhyNot::Present(atom)), None) => {
            let name = code(loaded.name(atom));
            return sentence(match program.known_truth(atom) {
                Some(_) => format!("{name} follows from the facts, so every model has it."),
                None => format!(
                    "{name} has a rule that may apply. Whether it is true depends on the model."
                ),
            });
        }
    };
    let neighbour = neighbour(loaded, &asked, &misses);
    let line = |at: usize| match (misses.get(at), neighbour) {
        (Some(miss), _) => miss_line(loaded, miss, note(loaded, miss, set)),
        (None, id) => id.map_or_else(Line::default, |id| Line {
            number: Some(number(loaded, id.0)),
            note: Some("this is spelt nearly the same".into()),
            ..lines.rule(id)
        }),
    };
    let summary = match (misses.len(), set) {
        (0, _) => format!("Nothing derives {name}: no fact or rule has it in its head."),
        (1, Some(_)) => format!("{name} is not in the set. Its rule comes nearest with:"),
        (_, Some(_)) => format!("{name} is not in the set. Its rules come nearest with:"),
        (1, None) => format!("Nothing derives {name}. Its rule comes nearest with:"),
        (_, None) => format!("Nothing derives {name}. Its rules come nearest with:"),
    };
    let total = misses.len() + usize::from(neighbour.is_some());
    Listing { summary: Some(summary), ..window.of(total, &line) }
}

/// The source rules that have no ground instance, each with the reason.
pub(super) fn uninstantiated(loaded: &Loaded, window: Window) -> Listing {
    let misses = inquiry(loaded).uninstantiated();
    window.of(misses.len(), &|at| {
        let miss = &misses[at];
        let reason = match (failures(loaded, miss, None), loaded.program.grounding()) {
            (_, Grounding::Herbrand) => {
                "no terms of the universe satisfy its comparisons and give it a value".into()
            }
            (Some(reason), _) if miss.is_general => reason,
            (Some(reason), _) => format!("its body never holds; at the nearest, {reason}"),
            _ if miss.head_standing == Standing::Fails => "its head has no value".into(),
            _ if is_untried(miss) || !loaded.program.relied_on().is_empty() => {
                "grounding finds that it adds nothing to any model".into()
            }
            _ => "it adds nothing to the facts, so grounding drops it".into(),
        };
        let signatures = loaded.statements[miss.source].signatures();
        let head = signatures.first().filter(|_| miss.head.is_some());
        let predicate = Some(head.map_or_else(|| FALSUM.into(), ToString::to_string));
        Line { predicate, ..miss_line(loaded, miss, reason) }
    })
}

pub(super) fn read_atom(loaded: &Loaded, text: &str) -> Option<ast::Atom> {
    let constraint = format!(":- {}\n.", text.trim().trim_end_matches('.'));
    let parsed =
        fages_syntax::parse_in(&constraint, loaded.sources.notation, &loaded.options.limits);
    let [statement] = &parsed.statements[..] else { return None };
    let StatementKind::Rule { head: Head::Falsum, body } = &statement.kind else { return None };
    let [BodyItem::Literal(literal)] = &body[..] else { return None };
    literal.positive_atom().filter(|_| !parsed.has_errors()).cloned()
}

/// A ground rule whose head is what may have been meant: a fact, unless `asked` has no rule at all.
fn neighbour(loaded: &Loaded, asked: &ast::Atom, misses: &[NearMiss]) -> Option<RuleId> {
    let (program, text) = (&*loaded.program, asked.to_string());
    let letters = |text: &str| text.replace(|it: char| it.is_ascii_digit(), "");
    let key = |atom| program.signature_key(atom);
    let wanted = (asked.negated, &*asked.name, asked.arguments[0].len());
    let is_candidate = |rule: &Rule<'_>| {
        let is_own = rule.head.atoms().all(|atom| key(atom) == wanted);
        match misses {
            // Any two short names are close.
            [] => is_own || asked.name.len() > 2,
            _ => is_own && is_fact(&loaded.statements[rule.source].kind),
        }
    };
    let rules = program.rules().take(NEIGHBOURS).filter(is_candidate);
    let heads: Vec<(Atom, RuleId)> =
        rules.filter_map(|rule| Some((rule.head.atoms().next()?, rule.id))).collect();
    // Another number is no slip.
    let own = letters(&text);
    let mut names =
        heads.iter().map(|head| &**loaded.name(head.0)).filter(|name| letters(name) != own);
    if let Some(name) = fages_syntax::nearest(&text, &mut names) {
        return heads.iter().find(|head| &**loaded.name(head.0) == name).map(|head| head.1);
    }
    if !misses.is_empty() || heads.iter().any(|head| key(head.0) == wanted) {
        return None;
    }
    let name = fages_syntax::nearest(&asked.name, &mut heads.iter().map(|head| key(head.0).1));
    heads
        .iter()
        .find(|head| [name, Some(wanted.1)].contains(&Some(key(head.0).1)))
        .map(|head| head.1)
}

fn is_fact(statement: &StatementKind) -> bool {
    matches!(statement, StatementKind::Rule { head: Head::Literal(_), body } if body.is_empty())
}

/// The line of the text that a ground rule comes from.
fn number(loaded: &Loaded, rule: u32) -> u32 {
    let source = loaded.program.rule(RuleId(rule)).source;
    loaded.sources.locate(loaded.statements[source].span.start).line
}

fn is_untried(miss: &NearMiss) -> bool {
    miss.literals.iter().any(|literal| literal.standing == Standing::Untried)
}

fn note(loaded: &Loaded, miss: &NearMiss, set: Option<&AtomSet>) -> String {
    let reason = match (miss.head_standing, miss.effect) {
        _ if let Some(reason) = failures(loaded, miss, set) => return reason,
        (Standing::Fails, _) => "its head never comes to this value",
        (standing, _) if standing == Standing::Untried || is_untried(miss) => {
            "there are too many instances to try"
        }
        (_, Effect::Declares) => "it is external, and not set to true",
        (_, Effect::Shares) => "the body holds, but the head has other atoms to take",
        _ if set.is_none() => "grounding drops this instance",
        (_, Effect::Allows) => "the body holds, but the choice is not taken",
        _ => "the body holds, so the set is not closed under this rule",
    };
    reason.into()
}

/// What is wrong with the literals that fail, if any do.
fn failures(loaded: &Loaded, miss: &NearMiss, set: Option<&AtomSet>) -> Option<String> {
    let reason = |literal: &Tried| {
        let name = code(&literal.text);
        let underivable = |atom: Option<Atom>| {
            atom.is_none_or(|it| loaded.program.known_truth(it) == Some(false))
        };
        match (literal.kind, literal.sign, set) {
            (TriedKind::Other, _, Some(_)) => format!("{name} is false"),
            (TriedKind::Other, _, None) => format!("{name} is never true"),
            (TriedKind::OpenAtom, Sign::Not, Some(_)) => format!("some {name} is in the set"),
            (TriedKind::OpenAtom, Sign::Not, None) => format!("some {name} is always true"),
            (_, Sign::Not, Some(_)) => format!("{name} is in the set"),
            (_, Sign::Not, None) => format!("{name} is always true"),
            (TriedKind::OpenAtom, _, Some(_)) => format!("no {name} is in the set"),
            (TriedKind::GroundAtom(atom), _, Some(_)) if !underivable(atom) => {
                format!("{name} is not in the set")
            }
            _ => format!("nothing derives {name}"),
        }
    };
    let failing = miss.literals.iter().filter(|literal| literal.standing == Standing::Fails);
    failing.take(FAILURES).map(reason).reduce(|all, next| format!("{all}, and {next}"))
}

/// `p(a) ← q(a,b), not r(b)`, a part for the head and for each literal.
fn miss_line(loaded: &Loaded, miss: &NearMiss, note: String) -> Line {
    let token = |role, text: &str| Token { text: text.into(), role, atom: None, mark: Mark::Plain };
    let part = |tokens: Vec<Token>, mark| {
        let tokens = tokens.into_iter().filter(|token| !token.text.is_empty()).collect();
        Part { tokens, mark, ..Part::default() }
    };
    let (before, after) = match miss.effect {
        Effect::Allows => ("{", "}"),
        Effect::Shares => ("", " ; …"),
        Effect::Declares => ("#external ", ""),
        Effect::Forces | Effect::Forbids => ("", ""),
    };
    let head =
        miss.head.as_ref().map_or(token(Role::Operator, FALSUM), |text| token(Role::Code, text));
    let head = vec![token(Role::Punctuation, before), head, token(Role::Punctuation, after)];
    let mut parts = vec![part(head, Mark::Plain)];
    for (at, literal) in miss.literals.iter().enumerate() {
        let separator =
            if at == 0 { token(Role::Operator, " ← ") } else { token(Role::Punctuation, ", ") };
        let subject = match literal.kind {
            TriedKind::GroundAtom(atom) => {
                Token { atom: atom.map(|it| it.0), ..token(Role::Atom, &literal.text) }
            }
            TriedKind::OpenAtom => token(Role::Atom, &literal.text),
            TriedKind::Other => token(Role::Code, &literal.text),
        };
        let mark = match literal.standing {
            Standing::Holds => Mark::Holds,
            Standing::Fails => Mark::Fails,
            Standing::Untried => Mark::Plain,
        };
        parts.push(part(vec![separator], Mark::Plain));
        parts.push(part(vec![token(Role::Word, literal.sign.prefix()), subject], mark));
    }
    let span = loaded.statements[miss.source].span;
    let number = Some(loaded.sources.locate(span.start).line);
    Line { parts, source: Some(loaded.range(span)), number, note: Some(note), ..Line::default() }
}
