//! A typed propositional formula, held against the right one by a SAT call.
//!
//! From the tightest, the signs bind as ¬, ∧, ∨, → and ≡. Several formulas, parted by commas,
//! periods or line breaks, stand for their conjunction. A comma after an arrow may also mean "and",
//! as in a rule's body, and an answer is right if it is so under either reading.

use super::latex::unicode;
use super::lists::without_formula_bullets;
use super::tokens::{Sign, Token, excerpt, tokens};
use super::{Fault, Result, out_of_time, wrong};
use crate::wording::{braces, names};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::Notation;
use fages_solve::{Encoding, Lit, Solver};
use fages_theory::BUDGET;

const DEEPEST: usize = 100;

/// An assignment on which the typed formulas and the right one differ.
pub struct Differing {
    /// The atoms that are true.
    pub x: AtomSet,
    /// The typed formula that is false there. `None` if they are all true.
    pub false_formula: Option<String>,
}

impl Differing {
    /// The assignment, to start a sentence.
    pub fn assignment(&self, loaded: &Loaded) -> String {
        match self.x.is_empty() {
            true => "With every atom false".into(),
            false => format!("With just the atoms of {} true", braces(&names(loaded, &self.x))),
        }
    }
}

/// A typed answer beside the right one.
pub struct Compared {
    /// Each formula as it was read.
    pub read_as: Vec<String>,
    /// `None` if the two are equivalent.
    pub differing: Option<Differing>,
}

type Right<'a> = &'a dyn Fn(&mut Encoding) -> Lit;

/// `right` encodes the formula that `text` should be equivalent to.
pub fn compare(loaded: &Loaded, text: &str, right: Right) -> Result<Compared> {
    let text = without_formula_bullets(&unicode(text)?)?;
    let mut tokens = tokens(loaded, &text)?;
    let parted = compare_tokens(loaded, &text, &tokens, right)?;
    if parted.differing.is_some() && join_bodies(&mut tokens) {
        return compare_tokens(loaded, &text, &tokens, right);
    }
    Ok(parted)
}

/// Makes "and" of each comma between an arrow and more of the same line that has none. Returns
/// whether there was one.
fn join_bodies(tokens: &mut [Token]) -> bool {
    let is_arrow = |sign| matches!(sign, Sign::Iff | Sign::Implies | Sign::ImpliedBy);
    // The commas since the last arrow. Another arrow shows that the last of them parted two formulas.
    let (mut commas, mut joined) = (None::<Vec<usize>>, Vec::new());
    let mut depth = 0usize;
    for (at, token) in tokens.iter().enumerate() {
        if depth == 0 && (token.starts_line || token.sign == Sign::Stop) {
            joined.extend(commas.take().unwrap_or_default());
        }
        let goes_on = tokens.get(at + 1).is_some_and(|next| {
            !next.starts_line && !matches!(next.sign, Sign::Comma | Sign::Stop)
        });
        match token.sign {
            Sign::Open => depth += 1,
            Sign::Close => depth = depth.saturating_sub(1),
            Sign::Comma if depth == 0 && goes_on => {
                commas.iter_mut().for_each(|commas| commas.push(at))
            }
            sign if depth == 0 && is_arrow(sign) => _ = commas.get_or_insert_default().pop(),
            _ => {}
        }
    }

    joined.extend(commas.unwrap_or_default());
    joined.iter().for_each(|&at| tokens[at].sign = Sign::And);
    !joined.is_empty()
}

fn compare_tokens(loaded: &Loaded, text: &str, tokens: &[Token], right: Right) -> Result<Compared> {
    let program = &*loaded.program;
    let encoding = Encoding::definitions(program, &loaded.settings.limits)?;
    let mut reader = Reader { loaded, text, tokens, at: 0, encoding };
    let formulas = reader.list(0)?;
    if reader.at < tokens.len() {
        return Err(reader.expected("an opening bracket"));
    }
    if formulas.is_empty() {
        return Err(wrong("No formula is written yet."));
    }

    let mut encoding = reader.encoding;
    let typed = encoding.cnf.and(&formulas.iter().map(|it| it.0.lit).collect::<Vec<_>>());
    let right = right(&mut encoding);
    encoding.cnf.clause(&[typed, right]);
    encoding.cnf.clause(&[!typed, !right]);
    // Whether a set is consistent is no part of either formula.
    for &(atom, complement) in program.complementary() {
        let pair = [!encoding.atom(atom), !encoding.atom(complement)];
        encoding.cnf.clause(&pair);
    }
    let mut solver = Solver::new(encoding, &loaded.settings, Some(BUDGET));
    let differing = solver.solve(&[])?.ok_or_else(out_of_time)?.then(|| Differing {
        x: solver.model(program),
        false_formula: formulas.iter().find(|it| !solver.value(it.0.lit)).map(|it| excerpt(it.1)),
    });
    Ok(Compared { read_as: formulas.into_iter().map(|it| it.0.printed).collect(), differing })
}

/// A formula that has been read.
struct Formula {
    lit: Lit,
    /// With brackets wherever two connectives meet.
    printed: String,
    is_compound: bool,
}

impl Formula {
    fn simple(lit: Lit, printed: impl Into<String>) -> Self {
        Self { lit, printed: printed.into(), is_compound: false }
    }

    /// The parts with `connective` between them, or the only part.
    fn joined(lit: Lit, mut parts: Vec<Self>, connective: &str) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let parts: Vec<String> = parts.into_iter().map(Self::bracketed).collect();
        Self { lit, printed: parts.join(connective), is_compound: true }
    }

    fn bracketed(self) -> String {
        if self.is_compound { format!("({})", self.printed) } else { self.printed }
    }
}

fn literals(parts: &[Formula]) -> Vec<Lit> {
    parts.iter().map(|part| part.lit).collect()
}

struct Reader<'a> {
    loaded: &'a Loaded,
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    encoding: Encoding,
}

impl<'a> Reader<'a> {
    fn next(&self) -> Option<Sign> {
        self.tokens.get(self.at).map(|token| token.sign)
    }

    fn take(&mut self, sign: Sign) -> bool {
        let found = self.next() == Some(sign);
        self.at += usize::from(found);
        found
    }

    fn expected(&self, what: &str) -> Fault {
        wrong(match self.tokens.get(self.at) {
            Some(token) => {
                let line = self.text[token.start..].lines().next().unwrap_or_default();
                format!("This cannot be read: {what} is missing before `{}`.", excerpt(line))
            }
            None => format!("This cannot be read: {what} is missing at the end."),
        })
    }

    /// The formulas up to a closing bracket or the end, each with its text.
    fn list(&mut self, depth: usize) -> Result<Vec<(Formula, &'a str)>> {
        let mut formulas = Vec::new();
        loop {
            let mut parted = formulas.is_empty();
            while self.take(Sign::Comma) || self.take(Sign::Stop) {
                parted = true;
            }
            let Some(first) = self.tokens.get(self.at).filter(|it| it.sign != Sign::Close) else {
                return Ok(formulas);
            };
            if !parted && !first.starts_line {
                return Err(self.expected("a connective"));
            }
            let formula = self.equivalence(depth)?;
            formulas.push((formula, &self.text[first.start..self.tokens[self.at - 1].end]));
        }
    }

    fn equivalence(&mut self, depth: usize) -> Result<Formula> {
        let left = self.implication(depth)?;
        if !self.take(Sign::Iff) {
            return Ok(left);
        }
        let right = self.implication(depth)?;
        if self.next() == Some(Sign::Iff) {
            return Err(wrong("Put each equivalence on a line of its own, or in brackets."));
        }
        let cnf = &mut self.encoding.cnf;
        let both = [cnf.or(&[!left.lit, right.lit]), cnf.or(&[left.lit, !right.lit])];
        Ok(Formula::joined(cnf.and(&both), vec![left, right], self.loaded.words().iff))
    }

    fn implication(&mut self, depth: usize) -> Result<Formula> {
        let left = self.disjunction(depth)?;
        let (right, arrow, is_reversed) = if self.take(Sign::Implies) {
            (self.implication(depth + 1)?, " → ", false)
        } else if self.take(Sign::ImpliedBy) {
            (self.disjunction(depth)?, " ← ", true)
        } else {
            return Ok(left);
        };
        let cases = if is_reversed { [left.lit, !right.lit] } else { [!left.lit, right.lit] };
        Ok(Formula::joined(self.encoding.cnf.or(&cases), vec![left, right], arrow))
    }

    fn disjunction(&mut self, depth: usize) -> Result<Formula> {
        let (mut cases, mut conjuncts) = (Vec::new(), Vec::new());
        loop {
            conjuncts.push(self.operand(depth)?);
            if !self.take(Sign::And) {
                cases.push(self.conjunction(std::mem::take(&mut conjuncts)));
                if !self.take(Sign::Or) {
                    return Ok(Formula::joined(
                        self.encoding.cnf.or(&literals(&cases)),
                        cases,
                        " ∨ ",
                    ));
                }
            }
        }
    }

    fn conjunction(&mut self, parts: Vec<Formula>) -> Formula {
        Formula::joined(self.encoding.cnf.and(&literals(&parts)), parts, " ∧ ")
    }

    fn operand(&mut self, depth: usize) -> Result<Formula> {
        if depth > DEEPEST {
            return Err(wrong(format!("The formula is nested more than {DEEPEST} deep.")));
        }
        if self.take(Sign::Not) {
            let operand = self.operand(depth + 1)?;
            let not = if self.loaded.sources.notation == Notation::Potsdam { "¬" } else { "not " };
            return Ok(Formula::simple(!operand.lit, not.to_owned() + &operand.bracketed()));
        }
        let (formula, last) = match self.next() {
            Some(sign @ Sign::Atom(atom)) => {
                (Formula::simple(self.encoding.atom(atom), &**self.loaded.name(atom)), sign)
            }
            Some(Sign::True) => (Formula::simple(Lit::TRUE, "⊤"), Sign::True),
            Some(Sign::False) => (Formula::simple(Lit::FALSE, "⊥"), Sign::False),
            Some(Sign::Open) => {
                self.at += 1;
                let inner: Vec<Formula> =
                    self.list(depth + 1)?.into_iter().map(|it| it.0).collect();
                if inner.is_empty() {
                    return Err(self.expected("a formula"));
                }
                (self.conjunction(inner), Sign::Close)
            }
            _ => return Err(self.expected("a formula")),
        };
        if self.take(last) { Ok(formula) } else { Err(self.expected("a closing bracket")) }
    }
}
