//! Names as messages show and suggest them.

/// `text` on one line, cut short if it is long.
pub fn excerpt(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = characters.by_ref().take(60).collect();
    if characters.next().is_some() {
        short.push('…');
    }
    short
}

/// The constant that a variable's name would be: `paris` for `Paris`, `usa` for `USA`.
pub fn lower_cased(name: &str) -> String {
    let mut lowered = name.to_owned();
    let first = name.find(|letter: char| letter.is_ascii_alphabetic()).map_or(0, |at| at + 1);
    let is_word = name.bytes().any(|letter| letter.is_ascii_lowercase());
    lowered[..if is_word { first } else { name.len() }].make_ascii_lowercase();
    lowered
}

/// The first of the closest `candidates`, if a slip of the fingers could have made `name` of it.
pub fn nearest<'a>(name: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    // Any two short names are close, and very long ones are generated, not typed.
    if !(3..=64).contains(&name.len()) {
        return None;
    }
    let (mut best, mut most) = (None, (name.len() / 4).clamp(1, 3) + 1);
    for candidate in candidates {
        if candidate != name && candidate.len().abs_diff(name.len()) < most {
            let slips = distance(name.as_bytes(), candidate.as_bytes());
            if slips < most {
                (best, most) = (Some(candidate), slips);
            }
        }
    }
    best
}

/// The fewest letters to add, drop, change or swap with a neighbour, ignoring case.
pub(crate) fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let width = b.len() + 1;
    let mut table = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..width {
            let at = i * width + j;
            table[at] = if i == 0 || j == 0 {
                i + j
            } else {
                let changed = table[at - width - 1] + usize::from(!same(i, j));
                changed.min(table[at - 1].min(table[at - width]) + 1)
            };
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                table[at] = table[at].min(table[at - 2 * width - 2] + 1);
            }
        }
    }
    table[table.len() - 1]
}
