//! Each source rule's number of ground instances.

use crate::conflict::written;
use fages_load::Loaded;
use fages_report::Instances;
use fages_syntax::Span;
use fages_syntax::ast::StatementKind;
use std::collections::BTreeMap;

const CHARACTERS_OF_RULE: usize = 60;

/// The answer to [`fages_report::InstancesQuery`].
pub fn instances(loaded: &Loaded) -> Vec<Instances> {
    let program = &*loaded.program;
    let mut counts = vec![0; loaded.statements.len()];
    for rule in program.rules() {
        counts[rule.source] += 1;
    }
    for weak in program.weak_constraints().flatten() {
        counts[weak.source] += 1;
    }

    // The copies of a rule for the steps of an incremental program share their span.
    let mut by_span: BTreeMap<Span, u32> = BTreeMap::new();
    for (statement, count) in loaded.statements.iter().zip(counts) {
        let is_listed = match &statement.kind {
            StatementKind::Rule { body, .. } => count > 1 || !body.is_empty(),
            StatementKind::Weak { .. } | StatementKind::Optimize { .. } => true,
            _ => count > 0,
        };
        if is_listed {
            *by_span.entry(statement.span).or_default() += count;
        }
    }
    by_span.into_iter().map(|(span, count)| placed(loaded, span, count)).collect()
}

fn placed(loaded: &Loaded, span: Span, count: u32) -> Instances {
    let rule = written(loaded, span);
    let words: Vec<&str> = rule.text.split_whitespace().take(CHARACTERS_OF_RULE).collect();
    let mut text = words.join(" ");
    if let Some((end, _)) = text.char_indices().nth(CHARACTERS_OF_RULE) {
        text.replace_range(end.., "…");
    }

    Instances { source: loaded.range(span), file: rule.file, line: rule.line, text, count }
}
