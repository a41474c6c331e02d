//! The bundled sheets are written in the paper's words, and are read in those of the notation.

use crate::ui::use_words;
use fages_report::Vocabulary;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct RewordedProps {
    /// As the reader of sheets made it.
    pub html: AttrValue,
}

#[component]
pub fn Reworded(props: &RewordedProps) -> Html {
    Html::from_html_unchecked(reworded(&props.html, use_words()).into())
}

/// Code stays as it is.
fn reworded(html: &str, words: Vocabulary) -> String {
    let forms = |words: Vocabulary| {
        let Vocabulary { answer_set, an_answer_set, iff, .. } = words;
        [
            // The space keeps "than" from passing for the article.
            format!(" {an_answer_set}"),
            format!(" {}", an_answer_set.replacen(' ', " <strong>", 1)),
            an_answer_set.capital(),
            answer_set.to_string(),
            answer_set.capital(),
            iff.trim().to_owned(),
        ]
    };
    let pairs: Vec<_> = forms(Vocabulary::PAPER).into_iter().zip(forms(words)).collect();

    let mut reworded = String::new();
    for part in html.split_inclusive("</code>") {
        let (prose, code) = part.split_at(part.find("<code>").unwrap_or(part.len()));
        let mut prose = prose.replace('\n', " ");
        for (old, new) in &pairs {
            prose = prose.replace(old, new);
        }
        reworded.extend([&*prose, code]);
    }
    reworded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn articles_follow_and_code_stays() {
        let html = "An answer\nset, an <strong>answer set</strong>, is an answer set. <code>answer set</code> Answer sets: p ≡ q";
        let wanted = "A stable model, a <strong>stable model</strong>, is a stable model. <code>answer set</code> Stable models: p ↔ q";
        assert_eq!(reworded(html, Vocabulary::POTSDAM), wanted);
    }
}
