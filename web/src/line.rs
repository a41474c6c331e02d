//! Sets the engine's lines as mathematics, and lights up what is linked to the focus.

use crate::state::{Action, Focus, Scene};
use crate::ui;
use fages_report::{Line, Mark, Part, Range, Role, Token};
use std::cell::Cell;
use yew::prelude::*;

/// A line with nothing to click.
pub fn math(line: &Line) -> Html {
    Painter::default().line(line)
}

/// A line whose atoms select themselves.
pub fn linked(line: &Line, scene: &Scene) -> Html {
    html! { <span data-roving="">{Painter::linked(scene).line(line)}</span> }
}

/// An atom's text with its names in italics, and its brackets, numbers and strings upright.
pub fn atom(text: &str) -> Html {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for word in fages_syntax::words(text) {
        pieces.extend((done < word.start).then(|| Html::from(&text[done..word.start])));
        done = word.end;
        pieces.push(html! { <i>{&text[word]}</i> });
    }
    pieces.extend((done < text.len()).then(|| Html::from(&text[done..])));
    pieces.into_iter().collect()
}

pub fn mark_class(mark: Mark) -> Option<&'static str> {
    match mark {
        Mark::Plain => None,
        Mark::Holds => Some("holds"),
        Mark::Fails => Some("fails"),
        Mark::Struck => Some("struck"),
        Mark::Unfounded => Some("unfounded"),
    }
}

/// Draws the lines of one list. Of all that it makes clickable only the first is a tab stop; the
/// arrow keys reach the rest, given `data-roving` on the list.
#[derive(Default)]
pub struct Painter<'a> {
    scene: Option<&'a Scene>,
    has_tab_stop: Cell<bool>,
}

impl<'a> Painter<'a> {
    pub fn linked(scene: &'a Scene) -> Self {
        Self { scene: Some(scene), has_tab_stop: Cell::new(false) }
    }

    pub fn line(&self, line: &Line) -> Html {
        let is_disjunct = |part: &Part| part.rule.is_some() || part.source.is_some();
        // A disjunct keeps the connective or the brackets after it, so that none starts a line.
        let clause = |parts: &[Part]| {
            let drawn = parts.iter().map(|part| self.part(part)).collect::<Html>();
            marked(classes!(is_disjunct(&parts[0]).then_some("clause")), Mark::Plain, drawn)
        };
        let clauses = line.parts.chunk_by(|_, next| !is_disjunct(next)).map(clause).collect();
        marked(classes!("math"), line.mark, clauses)
    }

    /// Whether the line as a whole is what the focus points at.
    pub fn lights(&self, line: &Line) -> bool {
        self.lights_rule(line.rule, line.source)
            || line.atom.is_some_and(|atom| self.focus() == Some(&Focus::Atom(atom)))
    }

    /// The button before a ground rule that selects it.
    pub fn handle(&self, line: &Line) -> Option<Html> {
        let onclick = self.select(Focus::Rule(line.rule?, line.source))?;
        Some(html! {
            <button type="button" class="handle" aria-label={format!("Select the rule {line}")}
                title="Select this rule" tabindex={self.tab_index()} {onclick} />
        })
    }

    pub fn tab_index(&self) -> &'static str {
        if self.has_tab_stop.replace(true) { "-1" } else { "0" }
    }

    fn focus(&self) -> Option<&Focus> {
        self.scene?.focus.as_ref()
    }

    fn lights_rule(&self, rule: Option<u32>, source: Option<Range>) -> bool {
        match self.focus() {
            Some(&Focus::Source(offset)) => {
                self.scene.is_some_and(|scene| !scene.stale)
                    && source.is_some_and(|source| source.touches(offset))
            }
            Some(&Focus::Rule(focused, _)) if rule.is_some() => rule == Some(focused),
            Some(&Focus::Rule(_, from)) => source.is_some() && source == from,
            _ => false,
        }
    }

    /// Selects `focus`, or lets go of it if it is selected.
    fn select(&self, focus: Focus) -> Option<Callback<MouseEvent>> {
        let dispatch = self.scene?.dispatch.clone();
        let next = (self.focus() != Some(&focus)).then_some(focus);
        Some(Callback::from(move |event: MouseEvent| {
            event.stop_propagation();
            dispatch.send(Action::Focus(next.clone()));
        }))
    }

    pub fn part(&self, part: &Part) -> Html {
        let tokens = part.tokens.iter().map(|token| self.token(token)).collect::<Html>();
        let focus = match (part.rule, part.source) {
            (Some(rule), source) => Focus::Rule(rule, source),
            // One in from the start, which the rule before may touch.
            (None, Some(source)) => Focus::Source(source.from + 1),
            (None, None) => return marked(Classes::new(), part.mark, tokens),
        };
        let lit = self.lights_rule(part.rule, part.source).then_some("lit");
        let class = classes!("disjunct", mark_class(part.mark), lit);
        html! { <span {class} onclick={self.select(focus)}>{tokens}</span> }
    }

    fn token(&self, token: &Token) -> Html {
        let text = token.text.as_str();
        let (class, content) = match token.role {
            Role::Atom => ("atom", atom(text)),
            Role::Code if text.contains(['{', ':']) => ("code", text.into()),
            Role::Code => ("comparison", atom(text)),
            Role::Variable | Role::Word => ("word", text.into()),
            // A line may break after an operator, but not before it.
            Role::Operator if text.ends_with(' ') => {
                return html! { <>{marked(classes!("operator"), token.mark, text.trim_end().into())}{" "}</> };
            }
            Role::Operator => ("operator", text.into()),
            Role::Punctuation => return marked(Classes::new(), token.mark, text.into()),
        };
        let focus = token.atom.map(Focus::Atom).filter(|_| token.mark != Mark::Struck);
        let Some(onclick) = focus.clone().and_then(|focus| self.select(focus)) else {
            return marked(classes!(class), token.mark, content);
        };
        let lit = self.focus() == focus.as_ref();
        html! {
            <span class={classes!(class, mark_class(token.mark), lit.then_some("lit"))} role="button"
                aria-pressed={ui::flag(lit)} tabindex={self.tab_index()} {onclick}>{content}</span>
        }
    }
}

fn marked(mut class: Classes, mark: Mark, content: Html) -> Html {
    class.push(mark_class(mark));
    match mark {
        _ if class.is_empty() => content,
        Mark::Struck => html! { <del {class}>{content}</del> },
        _ => html! { <span {class}>{content}</span> },
    }
}

/// A set of printed atoms, as mathematics.
pub fn set_of(atoms: &[String]) -> Html {
    let text = if atoms.is_empty() { "∅".into() } else { format!("{{{}}}", atoms.join(", ")) };
    html! { <span class="math">{atom(&text)}</span> }
}
