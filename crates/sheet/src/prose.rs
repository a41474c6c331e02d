//! What is shown of a step, and what students get of its Markdown.

use crate::fence::Role;
use crate::html;
use crate::piece::Piece;
use crate::source::Source;
use fages_link::sheet::{Block, Figure};
use std::collections::HashSet;

/// The students' copy is put together from the pieces that they may see. So whatever Markdown
/// passes over, such as a definition that no public piece uses, is left out of it.
pub struct Prose<'a> {
    source: &'a Source,
    /// The labels that the copy defines so far.
    defined: HashSet<String>,
    pub figures: Vec<Figure>,
}

impl<'a> Prose<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, defined: HashSet::new(), figures: Vec::new() }
    }

    pub fn public_text<'p>(&mut self, pieces: impl Iterator<Item = &'p Piece>) -> String {
        let mut text = String::new();
        for piece in pieces.filter(|piece| !piece.is_secret) {
            let public = piece.public_text(self.source);
            if !public.is_empty() {
                text.extend([&public, "\n\n"]);
            }
            for (label, address) in &piece.references {
                if self.defined.insert(label.to_lowercase()) {
                    text += &format!(
                        "[{label}]: <{}>\n\n",
                        address.replace('<', "%3C").replace('>', "%3E")
                    );
                }
            }
            self.figures.extend_from_slice(&piece.figures);
        }
        text
    }
}

/// In a problem, keeps from students all under a heading "Solution". If no block is marked as the
/// solution, the programs there are it.
pub fn hide_solutions(pieces: &mut [Piece], is_program: bool) {
    let mut fences = pieces.iter().flat_map(|piece| &piece.fences);
    let is_given = fences.any(|fence| fence.role == Role::Solution);

    let mut under = None;
    for piece in pieces {
        if let Some((level, words)) = &piece.heading {
            under = under.filter(|outer| level > outer).or(is_solution(words).then_some(*level));
        }
        piece.is_secret = under.is_some();
        for fence in piece.fences.iter_mut().filter(|_| under.is_some()) {
            match fence.role {
                Role::Program if is_program && !is_given => fence.role = Role::Solution,
                role if !role.is_secret() && role != Role::Settings => fence.role = Role::Listing,
                _ => {}
            }
        }
    }
}

pub fn is_solution(heading: &str) -> bool {
    let words = heading.trim_end_matches([':', '.']).to_lowercase();
    let words =
        ["model ", "sample "].iter().find_map(|it| words.strip_prefix(it)).unwrap_or(&words);
    words == "solution" || words == "solutions"
}

/// `is_whole` tells whether a block's text is all of a file.
pub fn blocks(pieces: &[Piece], is_whole: impl Fn(&str) -> bool) -> Vec<Block> {
    let mut blocks = Vec::new();
    for piece in pieces {
        let html = match &piece.heading {
            Some((level, _)) => format!("<h{0}>{1}</h{0}>", level.max(&3), piece.html),
            None => piece.html.clone(),
        };
        if !html.trim().is_empty() {
            let file = piece.fences.first().filter(|fence| piece.is_fence && fence.role.is_file());
            let is_file = file.is_some_and(|fence| is_whole(&fence.text));
            blocks.push(Block { html, is_file, is_secret: piece.is_secret });
        }
        // Under the heading, a block with no mark of its own is in the piece already.
        for fence in piece.fences.iter().filter(|fence| fence.is_cut) {
            blocks.push(Block { html: html::listing(fence), is_file: false, is_secret: true });
        }
    }
    blocks
}
