//! Saved and pasted forms give the clean file's result, and places stay in the user's own text.

use super::answer_sets;
use fages_report::Limits;
use fages_syntax::{Location, Sources, decode, parse};

const CLEAN: &str = "% Café\nfield(\"é €\").\n{ off(1..3) }.\n:- off(X), X != 2, X <= 3, X >= 0-1.\n\
                     -fit :- not off(2). % end\nb'.";

fn assert_clean(text: &str) {
    let wanted = ["b' -fit field(\"é €\")", "b' field(\"é €\") off(2)"];
    let sorted = |line: &str| {
        let mut words: Vec<_> = line.split(' ').map(str::to_owned).collect();
        words.sort();
        words
    };
    let mut ours: Vec<_> = answer_sets(text).iter().map(|line| sorted(line)).collect();
    ours.sort();
    assert_eq!(ours, wanted.map(sorted), "{text:?}");
}

#[test]
fn encodings() {
    let marked = format!("\u{feff}{CLEAN}");
    for text in [CLEAN, &marked] {
        let windows = |c| if c == '€' { 0x80 } else { c as u8 };
        for bytes in [
            text.as_bytes().to_vec(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            CLEAN.chars().map(windows).collect(),
        ] {
            assert_eq!(decode(&bytes), CLEAN);
        }
    }
}

#[test]
fn line_ends_spaces_and_typeset_signs() {
    assert_clean(CLEAN);
    for (typed, pasted) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("% Caf", "\u{feff}% Caf"),
        (", ", ",\t"),
        ("not ", "not\u{a0}"),
        (":-", ":\u{200b}-\u{200b}"),
        ("off", "o\u{200b}ff\u{2060}"),
        (":-", "←"),
        (":-", ":−"),
        ("\n:-", "\n⊥ ←"),
        ("!=", "≠"),
        ("!=", "\u{338}="),
        ("<=", "≤"),
        (">=", "≥"),
        ("0-1", "0−1"),
        ("-fit", "¬fit"),
        ("fi", "ﬁ"),
        ("ff", "ﬀ"),
        ("\"é €\"", "“é €”"),
        ("\"é €\"", "\"é €”"),
        ("'", "’"),
        (", ", "，"),
    ] {
        assert!(CLEAN.contains(typed));
        assert_clean(&CLEAN.replace(typed, pasted));
    }
}

#[test]
fn strings_in_straight_quotes_stay_as_they_are() {
    assert_eq!(answer_sets("p(\"“ﬁ” ← −\")."), ["p(\"“ﬁ” ← −\")"]);
    assert_eq!(answer_sets("p(“ﬁsh”)."), ["p(\"fish\")"]);
}

#[test]
fn places_stay_right_after_accents_and_emoji() {
    for line_end in ["\n", "\r\n", "\r"] {
        let before = format!("{}ﬁt(\"é😀\") ← ", format!("% é😀{line_end}").repeat(99));
        let mut sources = Sources::default();
        sources.add("first.lp", "a.");
        sources.add("second.lp", format!("{before}\\+ a."));
        let span = sources.parse_all(&Limits::default()).diagnostics[0].span.unwrap();
        assert_eq!(sources.text(span), "\\+");
        let utf16 = before.encode_utf16().count() as u32;
        assert_eq!(sources.locate(span.start), Location { file: 1, line: 100, column: 12, utf16 });
    }
}

#[test]
fn comments_nest_as_in_clingo() {
    assert_eq!(answer_sets("#! shell\n%* a. %* b. *% c. *% d. %* e. % *%\n f. *% g."), ["d g"]);
    assert!(!parse("%*%*", &Limits::default()).diagnostics.is_empty());
}
