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

/// The name that a variable's would be: `paris`, `usa`, `hasChild`, `dnaTest`, `has_child`.
pub fn lower_cased(name: &str) -> String {
    let lowered = |word: &str| {
        let start = word.find(|letter: char| letter.is_ascii_alphabetic()).unwrap_or(0);
        let capitals = word[start..].bytes().take_while(u8::is_ascii_uppercase).count();
        let small = word[start + capitals..].bytes().take_while(u8::is_ascii_lowercase).count();
        // In `DNATest` the last capital starts a word, and in `CPUs` it does not.
        let end = match capitals > 1 && small > 1 {
            true => start + capitals - 1,
            false if word.bytes().any(|letter| letter.is_ascii_lowercase()) => start + capitals,
            false => word.len(),
        };
        word[..end].to_ascii_lowercase() + &word[end..]
    };
    name.split('_').map(lowered).collect::<Vec<_>>().join("_")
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
