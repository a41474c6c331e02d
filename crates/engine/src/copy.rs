//! Texts for the clipboard.

use fages_ground::{AtomSet, Term, TermView};
use fages_load::Loaded;
use fages_report::CopyQuery;

pub(super) fn copy(loaded: &Loaded, x: &AtomSet, query: CopyQuery) -> String {
    let all = loaded.program.terms();
    let shown = || loaded.program.shown(x).into_iter();
    // A number, string or tuple can be shown, but cannot be a fact.
    let statement = |term: Term| match all.view(term) {
        TermView::Function { name, .. } if !name.is_empty() => format!("{}.\n", all.display(term)),
        _ => format!("#show {}.\n", all.display(term)),
    };
    match query {
        CopyQuery::Model => {
            shown().map(|term| all.display(term).to_string()).collect::<Vec<_>>().join(" ")
        }
        CopyQuery::ModelAsFacts => shown().map(statement).collect(),
        CopyQuery::Completion => fages_show::per_predicate_text(loaded),
        CopyQuery::CompletionAsLatex => fages_show::per_predicate_snippet(loaded),
    }
}
