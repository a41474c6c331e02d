//! The graphs that `graph`, `node`, `edge` and `attr` describe.
//!
//! clingraph takes these atoms in no fixed order. Here they come by the rule that derives them and
//! then in clingo's order, so that a later rule draws on top of an earlier one.

use super::attributes::{Attributes, Owner};
use super::excerpt;
use super::functions::bare;
use super::{Options, Remarks};
use fages_dot::{Edge, Graph, Node};
use fages_ground::{Term, TermView, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// The predicates of a picture, with their arities.
pub const VOCABULARY: [(&str, &[usize]); 4] =
    [("graph", &[1, 2]), ("node", &[1, 2]), ("edge", &[1, 2]), ("attr", &[4])];

/// How far subgraphs may nest. Writing and reading them recurses.
const DEEPEST: usize = 32;

/// An atom of the drawing's answer set.
#[derive(Clone, Copy)]
pub struct Fact {
    pub term: Term,
    /// The drawing's statement that derives it. `None` if it comes from the model.
    pub rule: Option<u32>,
}

/// A node, edge or subgraph, with the graph that it is said to be in.
struct Member {
    id: Term,
    rule: Option<u32>,
}

#[derive(Default)]
struct Members {
    nodes: Vec<Member>,
    edges: Vec<Member>,
    subgraphs: Vec<Member>,
}

struct Reader<'a> {
    terms: &'a Terms,
    options: &'a Options,
    remarks: &'a mut Remarks,
    /// By the name of their graph. A graph that has been built is taken out.
    members: FxHashMap<String, Members>,
    attributes: Attributes,
    built: FxHashSet<String>,
}

/// The graphs that are no subgraphs, in the order of their names as terms.
pub fn read(terms: &Terms, facts: &[Fact], options: &Options, remarks: &mut Remarks) -> Vec<Graph> {
    let mut reader = Reader {
        terms,
        options,
        remarks,
        members: FxHashMap::default(),
        attributes: Attributes::default(),
        built: FxHashSet::default(),
    };

    let mut graphs = Vec::new();
    for name in reader.collect(facts) {
        graphs.extend(reader.graph(name, 0));
    }
    reader.tell_of_strays();
    graphs
}

impl Reader<'_> {
    /// Sorts the facts by what they are about, and returns the names of the outermost graphs.
    fn collect(&mut self, facts: &[Fact]) -> Vec<String> {
        let terms = self.terms;
        let mut declared = Vec::new();
        let mut inner = FxHashSet::default();
        let mut uses_default = false;

        for &Fact { term, rule } in facts {
            let TermView::Function { negated: false, name, arguments } = terms.view(term) else {
                continue;
            };
            let Some(name) = name.strip_prefix(self.options.prefix.as_str()) else { continue };

            let (id, graph) = match (name, arguments) {
                ("attr", &[kind, id, name, value]) => {
                    self.attributes.add(terms, [kind, id, name, value], rule, self.remarks);
                    continue;
                }
                ("graph", &[id]) => {
                    declared.push(id);
                    continue;
                }
                ("node" | "edge", &[id]) => {
                    uses_default = true;
                    (id, self.options.default_graph.clone())
                }
                ("graph" | "node" | "edge", &[id, graph]) => (id, bare(terms, graph)),
                _ => continue,
            };

            let members = self.members.entry(graph).or_default();
            match name {
                "node" => members.nodes.push(Member { id, rule }),
                "edge" => members.edges.push(Member { id, rule }),
                _ => {
                    members.subgraphs.push(Member { id, rule });
                    inner.insert(bare(terms, id));
                }
            }
        }

        terms.sort(&mut declared);
        let mut names: Vec<String> = declared.into_iter().map(|id| bare(terms, id)).collect();
        names.extend(uses_default.then(|| self.options.default_graph.clone()));
        names.retain(|name| !inner.contains(name));
        names
    }

    /// `None` if it has been built already.
    fn graph(&mut self, name: String, depth: usize) -> Option<Graph> {
        if !self.built.insert(name.clone()) {
            return None;
        }
        fages_report::pulse::beat();

        let terms = self.terms;
        let members = self.members.remove(&name).unwrap_or_default();
        let mut graph = Graph {
            directed: self.options.directed,
            attributes: self.attributes.of(&Owner::Graph(name.clone())),
            node_defaults: self.attributes.of(&Owner::Nodes(name.clone())),
            edge_defaults: self.attributes.of(&Owner::Edges(name.clone())),
            name,
            ..Graph::default()
        };

        for Member { id, .. } in once_each(members.nodes) {
            let attributes = self.attributes.of(&Owner::Node(id));
            graph.nodes.push(Node { name: bare(terms, id), attributes });
        }

        for Member { id, rule } in once_each(members.edges) {
            if let [tail, head, ..] = *terms.arguments(id) {
                let attributes = self.attributes.of(&Owner::Edge(id));
                graph.edges.push(Edge {
                    tail: bare(terms, tail),
                    head: bare(terms, head),
                    attributes,
                });
            } else {
                self.remarks.add(rule, || {
                    let id = excerpt(&bare(terms, id));
                    format!("`{id}` names no two ends, so it is not drawn; write `edge((A,B))`")
                });
            }
        }

        for Member { id, rule } in members.subgraphs {
            if depth < DEEPEST {
                graph.subgraphs.extend(self.graph(bare(terms, id), depth + 1));
            } else {
                self.remarks.add(rule, || format!("subgraphs are drawn only {DEEPEST} deep"));
            }
        }
        Some(graph)
    }

    /// Warns of what is in, or about, a graph that is not drawn.
    fn tell_of_strays(&mut self) {
        let prefix = &self.options.prefix;
        let mut strays: Vec<_> = self.members.iter().collect();
        strays.sort_by_key(|(name, _)| *name);

        for (name, members) in strays {
            let shown = excerpt(name);
            for member in &members.edges {
                // `edge(A,B)` is the edge A of the graph B.
                if self.terms.arguments(member.id).len() < 2 {
                    self.remarks.add(member.rule, || {
                        format!("an edge needs its ends as one pair: `{prefix}edge((A,B))`")
                    });
                }
            }
            for member in members.nodes.iter().chain(&members.edges).chain(&members.subgraphs) {
                self.remarks.add(member.rule, || {
                    format!("this is in `{shown}`, which no `{prefix}graph/1` makes a graph")
                });
            }
        }

        // Where nothing is drawn, that is the message.
        if !self.built.is_empty() {
            for (name, rule) in self.attributes.idle_rules(&self.built) {
                let message =
                    || format!("no graph is named `{}`, so this has no effect", excerpt(name));
                self.remarks.add(Some(rule), message);
            }
        }
    }
}

fn once_each(mut members: Vec<Member>) -> Vec<Member> {
    let mut seen = FxHashSet::default();
    members.retain(|member| seen.insert(member.id));
    members
}
