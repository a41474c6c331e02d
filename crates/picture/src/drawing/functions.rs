//! clingraph's built-in functions, such as `@pos` and `@concat`.

use super::format::format;
use fages_ground::{Term, TermView, Terms};

/// The most bytes in a value. `@concat(X,X)` in a recursive rule doubles it each time.
pub const LONGEST: usize = 1_000_000;

/// Each function, with the least and the most arguments that it takes.
const BUILT_IN: [(&str, usize, usize); 13] = [
    ("@pos", 2, 3),
    ("@concat", 0, usize::MAX),
    ("@format", 1, usize::MAX),
    ("@replace", 3, 3),
    ("@stringify", 1, 2),
    ("@cluster", 1, 1),
    ("@html_escape", 1, 1),
    ("@decodeB64", 1, 1),
    ("@color", 1, 2),
    ("@clinguin_fontname", 0, 0),
    ("@svg", 4, 4),
    ("@svg_init", 2, 2),
    ("@svg_color", 0, 0),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|function| function.0)
}

/// The term as it is printed, less the quotes at its ends. That is how clingraph reads a name.
pub fn bare(terms: &Terms, term: Term) -> String {
    terms.display(term).to_string().trim_matches('"').to_owned()
}

/// A [`fages_ground::Functions`].
pub fn call(terms: &mut Terms, call: Term) -> Result<Term, String> {
    let TermView::Function { name, arguments, .. } = terms.view(call) else { return Ok(call) };
    let Some(&(_, least, most)) = BUILT_IN.iter().find(|function| function.0 == name) else {
        return Err(format!("`{name}` is not built in"));
    };

    if !(least..=most).contains(&arguments.len()) {
        let wanted = match most {
            usize::MAX => format!("{least} or more"),
            _ if least < most => format!("{least} or {most}"),
            _ => least.to_string(),
        };
        return Err(format!("the number of arguments of `{name}` must be {wanted}"));
    }

    let text = text(terms, name, arguments)?;
    if text.len() > LONGEST {
        return Err(too_long(name));
    }
    Ok(terms.string(&text))
}

pub fn too_long(name: &str) -> String {
    format!("the value of `{name}` is longer than a million bytes")
}

fn text(terms: &Terms, name: &str, arguments: &[Term]) -> Result<String, String> {
    let words = words(terms, name, arguments)?;

    Ok(match (name, &words[..]) {
        ("@pos", _) => position(&words)?,
        ("@format", _) => formatted(terms, arguments, &words[1..])?,
        ("@replace", [text, old, new]) => {
            if text.matches(old.as_str()).count().saturating_mul(new.len()) > LONGEST {
                return Err(too_long(name));
            }
            text.replace(old, new)
        }
        ("@stringify", [text]) => text.replace('_', " "),
        // Any second argument, even `false`, is true to Python.
        ("@stringify", [text, _]) => capitalised(&text.replace('_', " ")),
        ("@cluster", [graph]) => format!("cluster_{graph}"),
        ("@html_escape", [text]) => html_escaped(text),
        ("@decodeB64", [text]) => decoded(text).ok_or("this is not ASCII text in base 64")?,
        ("@color", _) => colour(terms, arguments),
        ("@clinguin_fontname", _) => "Helvetica Neue".to_owned(),
        ("@svg", _) => format!("{} ", words.join("___")),
        ("@svg_init", _) => format!("init___{} ", words.join("___")),
        ("@svg_color", _) => "#111111".to_owned(),
        _ => words.concat(),
    })
}

fn words(terms: &Terms, name: &str, arguments: &[Term]) -> Result<Vec<String>, String> {
    let mut words = Vec::new();
    let mut length = 0;

    for &argument in arguments {
        let word = bare(terms, argument);
        length += word.len();
        if length > LONGEST {
            return Err(too_long(name));
        }
        words.push(word);
    }
    Ok(words)
}

/// `x,y!`, each times the scale if there is one.
fn position(words: &[String]) -> Result<String, String> {
    let number = |word: &String| {
        let number = word.parse::<f64>().ok().filter(|number| number.is_finite());
        number.ok_or_else(|| format!("`{}` is not a number", super::excerpt(word)))
    };

    let scale = words.get(2).map_or(Ok(1.0), number)?;
    Ok(format!("{:?},{:?}!", number(&words[0])? * scale, number(&words[1])? * scale))
}

/// A lone tuple after the pattern stands for its parts.
fn formatted(terms: &Terms, arguments: &[Term], rest: &[String]) -> Result<String, String> {
    let TermView::String(pattern) = terms.view(arguments[0]) else {
        return Err("the first argument of `@format` must be a string".to_owned());
    };

    if let [_, only] = arguments
        && let TermView::Function { name: "", arguments: parts, .. } = terms.view(*only)
    {
        return format(pattern, &words(terms, "@format", parts)?);
    }
    format(pattern, rest)
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).collect()
}

fn html_escaped(text: &str) -> String {
    let entities = [("&", "&amp;"), ("\"", "&quot;"), ("<", "&lt;"), (">", "&gt;"), (":", "&#58;")];
    entities.iter().fold(text.to_owned(), |text, (sign, entity)| text.replace(sign, entity))
}

/// As in Python, characters outside the alphabet are passed over.
fn decoded(text: &str) -> Option<String> {
    const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut out = String::new();
    let mut bits = 0;
    let mut count = 0;

    for digit in text.chars().filter_map(|character| ALPHABET.find(character)) {
        bits = (bits << 6 | digit) & 0xffff;
        count += 6;
        if count >= 8 {
            count -= 8;
            out.push(char::from((bits >> count) as u8));
        }
    }
    out.is_ascii().then_some(out)
}

/// One of clinguin's colours. An opacity from 0 to 99 is appended as two digits.
fn colour(terms: &Terms, arguments: &[Term]) -> String {
    let code = match terms.display(arguments[0]).to_string().as_str() {
        "primary" | "blue" => "#0052CC",
        "secondary" | "purple" => "#6554C0",
        "success" | "green" => "#36B37E",
        "info" | "gray" => "#B3BAC5",
        "warning" | "yellow" => "#FFAB00",
        "danger" | "red" => "#FF5630",
        "light" => "#F4F5F7",
        _ => return "#000000".to_owned(),
    };

    match arguments.get(1).and_then(|&opacity| terms.as_number(opacity)) {
        Some(opacity @ 0..100) => format!("{code}{opacity:02}"),
        _ => code.to_owned(),
    }
}
