//! `attr/4`: the attributes of each element, with their templates and variables.

use super::Remarks;
use super::excerpt;
use super::functions::bare;
use fages_dot::{Attribute, Value, Variable};
use fages_ground::{Term, TermView, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// In the place of a variable or a key, this stands for none.
const NONE: &str = "__";

/// Tuples nested further are text to a template.
const DEEPEST: usize = 12;

/// What an attribute is of. Graphs go by their names.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Owner {
    Graph(String),
    /// All nodes of the graph.
    Nodes(String),
    Edges(String),
    Node(Term),
    Edge(Term),
}

#[derive(Default)]
pub struct Attributes {
    /// Each owner's are sorted by name.
    all: FxHashMap<Owner, Vec<Attribute>>,
    /// Each variable that has a value: its owner, attribute, name and key.
    given: FxHashSet<(Owner, String, String, Option<Value>)>,
    /// For each of the drawing's rules that speaks of graphs, their names.
    graphs: BTreeMap<u32, Vec<String>>,
}

impl Attributes {
    pub fn add(
        &mut self,
        terms: &Terms,
        [kind, id, name, value]: [Term; 4],
        rule: Option<u32>,
        remarks: &mut Remarks,
    ) {
        let Some(owner) = owner(terms, kind, id) else {
            return remarks.add(rule, || {
                let kinds = "`node`, `edge`, `graph`, `graph_nodes` or `graph_edges`";
                format!("an attribute is of {kinds}, and not of `{}`", printed(terms, kind))
            });
        };
        let Some(Slot { name, variable, key }) = slot(terms, name) else {
            return remarks.add(rule, || {
                let forms = "`label`, `(label,variable)` or `(label,variable,key)`";
                format!("an attribute is named like {forms}, and not `{}`", printed(terms, name))
            });
        };

        if let (Some(rule), Owner::Graph(graph) | Owner::Nodes(graph) | Owner::Edges(graph)) =
            (rule, &owner)
        {
            self.graphs.entry(rule).or_default().push(graph.clone());
        }

        let own = self.all.entry(owner.clone()).or_default();
        let place = own.binary_search_by(|it| it.name.as_str().cmp(name)).unwrap_or_else(|place| {
            let name = name.to_owned();
            own.insert(
                place,
                Attribute { name, template: Vec::new(), variables: Vec::new(), rule },
            );
            place
        });
        let attribute = &mut own[place];
        let value = python(terms, value, 0);

        let Some(variable) = variable else {
            if attribute.template.is_empty() {
                attribute.rule = rule;
            } else if !is_text(name) {
                remarks.add(rule, || {
                    let id = printed(terms, id);
                    format!("`{id}` has more than one `{name}`, and they are joined into one word")
                });
            }
            return attribute.template.push(value);
        };

        if self.given.insert((owner, name.to_owned(), variable.clone(), key.clone())) {
            attribute.variables.push(Variable { name: variable, key, value });
        } else {
            remarks.add(rule, || {
                let (id, variable) = (printed(terms, id), excerpt(&variable));
                format!(
                    "`{id}` has more than one `({name},{variable})`, and only the first is used"
                )
            });
        }
    }

    pub fn of(&self, owner: &Owner) -> Vec<Attribute> {
        self.all.get(owner).cloned().unwrap_or_default()
    }

    /// The rules that speak only of graphs other than `drawn`, each with the first of them.
    pub fn idle_rules(&self, drawn: &FxHashSet<String>) -> Vec<(&str, u32)> {
        let idle =
            self.graphs.iter().filter(|(_, names)| !names.iter().any(|it| drawn.contains(it)));
        idle.map(|(&rule, names)| (names[0].as_str(), rule)).collect()
    }
}

/// Whether several values make sense one after another.
fn is_text(name: &str) -> bool {
    name.ends_with("label") || name.ends_with("tooltip") || matches!(name, "class" | "texlbl")
}

fn printed(terms: &Terms, term: Term) -> String {
    excerpt(&terms.display(term).to_string())
}

fn constant(terms: &Terms, term: Term) -> Option<&str> {
    match terms.view(term) {
        TermView::Function { negated: false, name, arguments: [] } if !name.is_empty() => {
            Some(name)
        }
        _ => None,
    }
}

fn owner(terms: &Terms, kind: Term, id: Term) -> Option<Owner> {
    Some(match constant(terms, kind)? {
        "node" => Owner::Node(id),
        "edge" => Owner::Edge(id),
        "graph" => Owner::Graph(bare(terms, id)),
        "graph_nodes" => Owner::Nodes(bare(terms, id)),
        "graph_edges" => Owner::Edges(bare(terms, id)),
        _ => return None,
    })
}

/// The third argument of `attr`. Without a variable, the value is a part of the template.
struct Slot<'a> {
    name: &'a str,
    variable: Option<String>,
    key: Option<Value>,
}

fn slot(terms: &Terms, term: Term) -> Option<Slot<'_>> {
    let (name, variable, key) = match terms.view(term) {
        TermView::Function { name: "", arguments, .. } => match *arguments {
            [name, variable] => (name, Some(variable), None),
            [name, variable, key] => (name, Some(variable), Some(key)),
            _ => return None,
        },
        _ => (term, None, None),
    };

    Some(Slot {
        name: constant(terms, name)?,
        variable: variable.map(|it| bare(terms, it)).filter(|it| it != NONE),
        key: key.map(|it| python(terms, it, 0)).filter(|it| *it != Value::Text(NONE.into())),
    })
}

/// The term as clingraph hands it to a template.
fn python(terms: &Terms, term: Term, depth: usize) -> Value {
    match terms.view(term) {
        TermView::Number(number) => Value::Number(number),
        TermView::String(text) => Value::Text(text.to_owned()),
        TermView::Function { name: "", arguments, .. } if depth < DEEPEST => {
            Value::Tuple(arguments.iter().map(|&part| python(terms, part, depth + 1)).collect())
        }
        _ => Value::Text(terms.display(term).to_string()),
    }
}
