//! The text of a graph.

use crate::template::Templates;
use crate::{Attribute, Graph, outside};
use serde::Serialize;

/// More would bury the picture.
const MOST_NOTES: usize = 20;

const KEYWORDS: [&str; 6] = ["digraph", "edge", "graph", "node", "strict", "subgraph"];

/// Who gets the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// The user's own Graphviz, which can read their files.
    Graphviz,
    /// The page, which shows no image file and no link.
    Page,
}

/// A graph as DOT, with what had to be left out of it.
#[derive(Debug, Serialize)]
pub struct Dot {
    pub text: String,
    pub notes: Vec<Note>,
}

#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct Note {
    /// As [`Attribute::rule`].
    pub rule: Option<u32>,
    pub message: String,
    /// The drawing is at fault, and does not just ask for more than the page does.
    pub mistake: bool,
}

/// `graph` as `clingraph --out=dot` prints it.
pub fn write(graph: &Graph, reader: Reader) -> Dot {
    let dot = Dot { text: String::new(), notes: Vec::new() };
    let mut writer = Writer { dot, reader, templates: Templates::new() };

    let keyword = if graph.directed { "digraph" } else { "graph" };
    writer.graph(graph, &format!("{keyword} {}", quoted(&graph.name)), 0);
    writer.dot
}

struct Writer {
    dot: Dot,
    reader: Reader,
    templates: Templates,
}

impl Writer {
    fn graph(&mut self, graph: &Graph, head: &str, depth: usize) {
        self.line(depth, &format!("{head} {{"));

        for (kind, attributes) in [
            ("graph", &graph.attributes),
            ("node", &graph.node_defaults),
            ("edge", &graph.edge_defaults),
        ] {
            let list = self.list(attributes);
            if !list.is_empty() {
                self.line(depth + 1, &format!("{kind}{list}"));
            }
        }

        for node in &graph.nodes {
            let list = self.list(label_first(&node.attributes));
            self.line(depth + 1, &format!("{}{list}", quoted(&node.name)));
        }

        let arrow = if graph.directed { "->" } else { "--" };
        for edge in &graph.edges {
            let list = self.list(label_first(&edge.attributes));
            self.line(depth + 1, &format!("{} {arrow} {}{list}", end(&edge.tail), end(&edge.head)));
        }

        for subgraph in &graph.subgraphs {
            let name = quoted(&format!("cluster_{}", subgraph.name));
            self.graph(subgraph, &format!("subgraph {name}"), depth + 1);
        }
        self.line(depth, "}");
    }

    fn line(&mut self, depth: usize, text: &str) {
        self.dot.text.extend([&"\t".repeat(depth), text, "\n"]);
    }

    /// ` [a=1 b=2]`, or nothing.
    fn list<'a>(&mut self, attributes: impl IntoIterator<Item = &'a Attribute>) -> String {
        let mut pairs = Vec::new();
        for attribute in attributes {
            if let Some(value) = self.value(attribute) {
                pairs.push(format!("{}={}", quoted(&attribute.name), quoted(&value)));
            }
        }

        if pairs.is_empty() { String::new() } else { format!(" [{}]", pairs.join(" ")) }
    }

    fn value(&mut self, attribute: &Attribute) -> Option<String> {
        let name = &attribute.name;
        let on_page = self.reader == Reader::Page;

        if on_page && let Some(reason) = outside::needs(name) {
            self.note(attribute, format!("`{name}` {reason}, so it is left out"), false);
            return None;
        }

        let value = match self.templates.fill(attribute) {
            Ok(value) => value,
            Err(problem) => {
                let message =
                    format!("`{name}` is left out, because its template fails: {problem}");
                self.note(attribute, message, true);
                return None;
            }
        };

        if on_page
            && is_html(&value)
            && let Some(rest) = outside::without_images(&value)
        {
            self.note(attribute, "`<IMG>` needs an image file, so it is left out".into(), false);
            return Some(rest);
        }
        Some(if name == "texlbl" { value.replace("\\\\", "\\") } else { value })
    }

    fn note(&mut self, attribute: &Attribute, message: String, mistake: bool) {
        let note = Note { rule: attribute.rule, message, mistake };
        if self.dot.notes.len() < MOST_NOTES && !self.dot.notes.contains(&note) {
            self.dot.notes.push(note);
        }
    }
}

/// The order in which clingraph lists the attributes of a node or an edge.
fn label_first(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    let label = attributes.iter().filter(|it| it.name == "label");
    label.chain(attributes.iter().filter(|it| it.name != "label"))
}

fn is_html(text: &str) -> bool {
    text.starts_with('<') && text.ends_with('>')
}

/// Whether DOT reads `text` as a name or a number without quotes.
fn is_bare(text: &str) -> bool {
    let is_name = !text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));

    let digits = text.strip_prefix('-').unwrap_or(text).replacen('.', "", 1);
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit());

    !text.is_empty() && (is_name || is_number)
}

/// `text` as an identifier. Its backslashes stay as they are, since `\n` and `\l` are Graphviz's.
fn quoted(text: &str) -> String {
    if is_html(text) || is_bare(text) {
        return text.to_owned();
    }

    let mut out = String::from('"');
    let mut escaped = false;
    for character in text.chars() {
        if character == '"' && !escaped {
            out.push('\\');
        }
        out.push(character);
        escaped = character == '\\' && !escaped;
    }

    // A last backslash would take the closing quote.
    out + if escaped { "\\\"" } else { "\"" }
}

/// `node`, `node:port` or `node:port:compass`.
fn end(text: &str) -> String {
    let text = text.strip_suffix(':').unwrap_or(text);
    text.splitn(3, ':').map(quoted).collect::<Vec<_>>().join(":")
}
