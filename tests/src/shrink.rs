//! Cuts a failing program down to one from which nothing more can be cut.

/// `program` less every line and every short run of tokens without which it still `fails`.
pub fn shrink(program: &str, fails: &mut dyn FnMut(&str) -> bool) -> String {
    let mut program = program.to_owned();
    loop {
        let lines = cut(program.split_inclusive('\n').collect(), 1, fails);
        let shorter = cut(tokens(&lines), 24, fails);
        if shorter == program {
            return program;
        }
        program = shorter;
    }
}

fn cut(mut pieces: Vec<&str>, longest: usize, fails: &mut dyn FnMut(&str) -> bool) -> String {
    for length in (1..=longest).rev() {
        let mut start = 0;
        while start + length <= pieces.len() {
            if fails(&(pieces[..start].concat() + &pieces[start + length..].concat())) {
                pieces.drain(start..start + length);
            } else {
                start += 1;
            }
        }
    }
    pieces.concat()
}

/// Words and single signs, each with the spaces after it.
pub fn tokens(text: &str) -> Vec<&str> {
    let in_word = |character: char| character.is_alphanumeric() || "#_".contains(character);
    let (mut tokens, mut start, mut previous) = (Vec::new(), 0, ' ');
    for (index, character) in text.char_indices() {
        let goes_on = character.is_whitespace() || in_word(previous) && in_word(character);
        if index > 0 && !goes_on {
            tokens.push(&text[start..index]);
            start = index;
        }
        previous = character;
    }
    tokens.push(&text[start..]);
    tokens
}
