//! The truth of a formula as the page displays it, read from its tokens.

use super::definitions::Set;
use fages_report::{Line, Mark, Role, Token};
use std::iter::Peekable;

/// An aggregate has the truth that it is marked with. `None` for a line with words or a cut.
pub fn truth(line: &Line, x: Set) -> Option<bool> {
    let readable = line.tokens().all(|token| token.role != Role::Word && !token.text.contains('…'));
    readable.then(|| {
        let mut tokens = line.tokens().peekable();
        let value = binary(&mut tokens, x, 0);
        assert!(tokens.next().is_none(), "{line} is no formula");
        value
    })
}

type Connective = (&'static str, fn(bool, bool) -> bool);

/// From the loosest.
const CONNECTIVES: [Connective; 4] = [
    (" ≡ ", |a, b| a == b),
    (" → ", |a, b| !a || b),
    (" ∨ ", |a, b| a || b),
    (" ∧ ", |a, b| a && b),
];

fn binary<'a>(
    tokens: &mut Peekable<impl Iterator<Item = &'a Token>>,
    x: Set,
    level: usize,
) -> bool {
    let Some((symbol, apply)) = CONNECTIVES.get(level) else { return unary(tokens, x) };
    let mut value = binary(tokens, x, level + 1);
    while tokens.next_if(|token| token.text == *symbol).is_some() {
        value = apply(value, binary(tokens, x, level + 1));
    }
    value
}

fn unary<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a Token>>, x: Set) -> bool {
    let token = tokens.next().unwrap();
    match (token.atom, token.text.as_str()) {
        (Some(atom), _) => x >> atom & 1 == 1,
        _ if token.role == Role::Code => token.mark == Mark::Holds,
        (_, "¬") => !unary(tokens, x),
        (_, "¬¬") => unary(tokens, x),
        (_, "⊤") => true,
        (_, "⊥") => false,
        (_, text) => {
            let value = binary(tokens, x, 0);
            assert_eq!((text, tokens.next().unwrap().text.as_str()), ("(", ")"));
            value
        }
    }
}
