//! The completion as plain text.
//!
//! It runs to megabytes for the blocks world, nearly all in short atoms. A copy of unknown length
//! is a call out of WebAssembly, so those are kept padded and copied at one fixed length.

use crate::formula::{Company, Printer};
use crate::pen::{Pen, room, too_long};
use fages_ground::{Atom, Literal, RuleId};
use fages_load::Loaded;
use fages_report::Role;
use fages_syntax::Diagnostic;
use fages_syntax::ast::Sign;

const PADDED: usize = 32;

pub(crate) struct Plain {
    pub text: Vec<u8>,
    room: usize,
    /// For each atom that fits, its padded name and length.
    names: Vec<Option<([u8; PADDED], u8)>>,
}

impl Plain {
    pub fn new(loaded: &Loaded, room: usize) -> Self {
        let padded = |atom| {
            let (name, mut padded) = (loaded.name(atom).as_bytes(), [0; PADDED]);
            padded.get_mut(..name.len())?.copy_from_slice(name);
            Some((padded, name.len() as u8))
        };
        Self { text: Vec::new(), room, names: loaded.program.atoms().map(padded).collect() }
    }

    /// The bytes that the disjunct of `rule` would take.
    pub fn length_of(&mut self, loaded: &Loaded, rule: RuleId, head: Option<Atom>) -> usize {
        let start = self.text.len();
        Printer { loaded, pen: self }.disjunct(rule, head, Company::Among);
        self.text.drain(start..).len()
    }

    #[inline]
    fn push(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }
}

impl Pen for Plain {
    fn put(&mut self, _: Role, text: &str) {
        self.push(text);
    }

    fn body_at_once(&mut self, body: &[Literal], company: Company) -> bool {
        let bracket = company == Company::Among;
        let start = self.text.len();
        self.text.extend(bracket.then_some(b'('));
        for (at, literal) in body.iter().enumerate() {
            let name = literal.atom().and_then(|atom| self.names[atom.index()]);
            let Some((name, length)) = name.filter(|_| literal.sign() != Sign::NotNot) else {
                self.text.truncate(start);
                return false;
            };
            if at > 0 {
                self.push(" ∧ ");
            }
            if literal.sign() == Sign::Not {
                self.push("¬");
            }
            let end = self.text.len() + usize::from(length);
            self.text.extend_from_slice(&name);
            self.text.truncate(end);
        }
        self.text.extend(bracket.then_some(b')'));
        true
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.room
    }
}

/// The formulas in UTF-8, each ended by a line feed.
pub fn completion_bytes(loaded: &Loaded) -> Result<Vec<u8>, Diagnostic> {
    let mut pen = Plain::new(loaded, room(loaded));
    let completion = loaded.completion();
    for head in completion.heads() {
        fages_report::pulse::beat();
        Printer { loaded, pen: &mut pen }.formula(head, completion.disjuncts(head), 0);
        pen.push("\n");
        if pen.is_full() {
            return Err(too_long(loaded));
        }
    }
    Ok(pen.text)
}
