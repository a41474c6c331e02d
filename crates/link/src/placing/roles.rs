//! Which of some files are the program, which its instances, and which draw it.
//!
//! The costly mistake is to run two instances as one, which gives a false "no answer set". So files
//! that give the same data never run together, and where the texts leave it open, there is a doubt.

use super::Doubt;
use crate::Role;
use crate::files::included;
use fages_report::File;
use fages_syntax::Outline;
use std::collections::BTreeSet;

/// What a text is, by its statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Comments and `#show`s, as in a template.
    Blank,
    /// An encoding, or a part of one.
    Rules,
    /// Facts, maybe with rules over them and a goal.
    Data,
    /// Only constants, constraints, costs or `#include`s.
    Settings,
    Drawing,
}

/// Files that may run together. Those that are not `new` keep their roles, but for data that
/// turns out to be an instance.
pub(super) struct Cast {
    pub files: Vec<File>,
    pub outlines: Vec<Outline>,
    pub kinds: Vec<Kind>,
    new: Vec<bool>,
    /// The first reason to ask the user.
    pub doubt: Option<Doubt>,
}

impl Cast {
    /// Gives each of `added` its role among the `settled` files. They come after those.
    pub fn of(settled: Vec<(File, Outline)>, added: Vec<(File, Outline)>) -> Self {
        let new = [vec![false; settled.len()], vec![true; added.len()]].concat();
        let (files, outlines): (Vec<_>, Vec<_>) = settled.into_iter().chain(added).unzip();
        let kind = |at: usize| if files[at].viz { Kind::Drawing } else { kind(at, &outlines) };
        let kinds = (0..files.len()).map(kind).collect();

        let mut cast = Self { files, outlines, kinds, new, doubt: None };
        cast.set_drawings_apart();
        cast.set_encodings_apart();
        cast.find_instances();
        cast
    }

    fn ask(&mut self, doubt: Doubt) {
        self.doubt.get_or_insert(doubt);
    }

    fn name(&self, index: usize) -> String {
        self.files[index].name.clone()
    }

    fn all(&self) -> std::ops::Range<usize> {
        0..self.files.len()
    }

    /// The files that this one includes itself.
    fn includes(&self, index: usize) -> impl Iterator<Item = usize> {
        self.outlines[index].includes.iter().filter_map(|path| included(path, &self.files))
    }

    /// Whether another file includes this one.
    pub fn is_included(&self, index: usize) -> bool {
        self.all().any(|other| other != index && self.includes(other).any(|it| it == index))
    }

    /// Also switches off what is no program at all.
    fn set_drawings_apart(&mut self) {
        if self.files.len() == 1 {
            return;
        }
        for at in self.all().filter(|&at| self.new[at]).collect::<Vec<_>>() {
            let outline = &self.outlines[at];
            if self.kinds[at] == Kind::Drawing {
                let is_sure = outline.sets_attributes || outline.pairs_edges;
                Role::Drawing.assign(&mut self.files[at]);
                if !is_sure {
                    self.ask(Doubt::Drawing(self.name(at)));
                }
            } else if outline.is_unreadable && !self.is_included(at) {
                self.files[at].off = true;
                self.ask(Doubt::Unreadable(self.name(at)));
            }
        }
    }

    /// Whether one of the two files reads what only the other gives.
    fn are_tied(&self, one: usize, other: usize) -> bool {
        let needs = |reader: &Outline, giver: &Outline| {
            reader.read.iter().any(|it| giver.defines(it) && !reader.defines(it))
        };
        let (one, other) = (&self.outlines[one], &self.outlines[other]);
        needs(one, other) || needs(other, one)
    }

    /// Why the encoding `later` may be an alternative to `first`, and whether that is likely.
    fn rivalry(&self, first: usize, later: usize, encodings: &[usize]) -> Option<(Doubt, bool)> {
        let (theirs, own) = (&self.outlines[first], &self.outlines[later]);
        let both_guess = !own.guessed.is_empty() && !theirs.guessed.is_empty();
        let shared: Vec<&String> = own.defined().filter(|it| theirs.defines(it)).collect();
        if let Some(&predicate) = shared.first() {
            let doubt = Doubt::Both(self.name(first), self.name(later), predicate.clone());
            return Some((doubt, both_guess || 2 * shared.len() >= own.defined().count()));
        }

        let is_alone = !encodings.iter().any(|&other| self.are_tied(other, later));
        let is_apart = is_alone || both_guess && !self.are_tied(first, later);
        is_apart.then(|| (Doubt::Alike(self.name(first), self.name(later)), true))
    }

    /// Of encodings that look like alternatives, only the first stays on.
    fn set_encodings_apart(&mut self) {
        let is_encoding = |&at: &usize| self.kinds[at] == Kind::Rules && self.files[at].is_run();
        let encodings: Vec<usize> = self.all().filter(is_encoding).collect();
        let mut running: Vec<usize> = Vec::new();

        for &at in &encodings {
            if self.new[at] && self.is_included(at) {
                // The first stays on, since not every instance may include it.
                self.files[at].off = !running.is_empty();
                running.extend(running.is_empty().then_some(at));
                continue;
            }

            let earlier = running.iter().filter(|_| self.new[at]);
            let rivals = earlier.filter_map(|&first| self.rivalry(first, at, &encodings));
            for (doubt, is_likely) in rivals.collect::<Vec<_>>() {
                self.ask(doubt);
                self.files[at].off |= is_likely;
            }
            if !self.files[at].off {
                running.push(at);
            }
        }
    }

    /// The predicates and constants that a file gives, with the data that it includes.
    fn gives(&self, index: usize) -> BTreeSet<&str> {
        let mut read = vec![index];
        let mut given = BTreeSet::new();
        let mut next = 0;
        while let Some(&at) = read.get(next) {
            let outline = &self.outlines[at];
            given.extend(outline.defined().chain(&outline.constants).map(String::as_str));
            for other in self.includes(at) {
                if self.kinds[other] != Kind::Rules && !read.contains(&other) {
                    read.push(other);
                }
            }
            next += 1;
        }
        given
    }

    /// The files that may be instances, in groups that give some of the same data.
    fn families(&self) -> Vec<Vec<usize>> {
        let mut families: Vec<(Vec<usize>, BTreeSet<&str>)> = Vec::new();
        for at in self.all() {
            let file = &self.files[at];
            let is_data = matches!(self.kinds[at], Kind::Data | Kind::Settings);
            if !file.instance && (!is_data || file.off || self.is_included(at)) {
                continue;
            }

            let mut members = vec![at];
            let mut given = self.gives(at);
            let (kin, others): (Vec<_>, Vec<_>) =
                families.into_iter().partition(|family| !family.1.is_disjoint(&given));
            for mut family in kin {
                members.append(&mut family.0);
                given.append(&mut family.1);
            }
            members.sort_unstable();
            families = others;
            families.push((members, given));
        }
        families.into_iter().map(|family| family.0).collect()
    }

    fn find_instances(&mut self) {
        for at in self.all() {
            let is_data = matches!(self.kinds[at], Kind::Data | Kind::Settings);
            if self.new[at] && is_data && self.is_included(at) {
                self.files[at].off = true;
            }
        }

        let families = self.families();
        let has_instance = |family: &&Vec<usize>| family.iter().any(|&at| self.files[at].instance);
        let largest = families.iter().rev().max_by_key(|family| family.len());
        let main = families.iter().find(has_instance).or(largest.filter(|it| it.len() > 1));
        let mut instances = main.cloned().unwrap_or_default();

        // Nothing in a file of constraints, or of atoms without arguments, shows what it stands for.
        let is_opaque = |at: usize| {
            let outline = &self.outlines[at];
            outline.defined().all(|predicate| predicate.ends_with("/0"))
        };
        let opaque: Vec<usize> =
            families.iter().flatten().copied().filter(|&at| is_opaque(at)).collect();

        for family in families.iter().filter(|&family| Some(family) != main) {
            let Some(&added) = family.iter().find(|&&at| self.new[at]) else { continue };
            let like_it = opaque.iter().find(|&&at| at != added && opaque.contains(&added));
            if family.iter().any(|&at| self.files[at].instance) {
                instances.extend(family);
            } else if family.len() > 1 {
                self.ask(Doubt::Alike(self.name(family[0]), self.name(family[1])));
                for &at in &family[1..] {
                    self.files[at].off |= self.new[at];
                }
            } else if let Some(&other) = like_it {
                self.ask(Doubt::Alike(self.name(added.min(other)), self.name(added.max(other))));
                if main.is_none_or(|main| main.contains(&other)) {
                    instances.extend([added, other]);
                }
            }
        }

        let has_encoding = self.kinds.iter().any(|kind| matches!(kind, Kind::Rules | Kind::Blank));
        let data: Vec<usize> =
            families.iter().flatten().copied().filter(|&at| self.kinds[at] == Kind::Data).collect();
        if instances.is_empty() && has_encoding && data.len() == 1 && self.new[data[0]] {
            instances = data.clone();
        }

        if instances.iter().any(|&at| self.new[at]) {
            for at in instances {
                self.files[at].instance = true;
            }
        }
        for at in data.into_iter().filter(|&at| self.new[at]).collect::<Vec<_>>() {
            self.check_against_encodings(at);
        }
    }

    /// An encoding may hold an instance of its own, with which new data would be merged. And what
    /// no file reads may be a program of its own.
    fn check_against_encodings(&mut self, data: usize) {
        let is_encoding = |&at: &usize| self.kinds[at] == Kind::Rules && self.files[at].is_run();
        let encodings: Vec<usize> = self.all().filter(is_encoding).collect();
        for &at in &encodings {
            let mut shared = self.outlines[at].stated.intersection(&self.outlines[data].stated);
            if let Some(predicate) = shared.next().cloned() {
                return self.ask(Doubt::Both(self.name(at), self.name(data), predicate));
            }
        }

        let is_read = |predicate: &String| {
            self.all().any(|other| other != data && self.outlines[other].read.contains(predicate))
        };
        let has_rivals = self.files.iter().filter(|file| file.instance).count() > 1;
        let is_set_apart = has_rivals && self.files[data].instance || self.files[data].off;
        let is_unread = !is_set_apart && !self.outlines[data].defined().any(is_read);
        if let Some(&first) = encodings.first().filter(|_| is_unread) {
            self.ask(Doubt::Alike(self.name(first), self.name(data)));
        }
    }
}

/// The kind of the text at `index`, among the others.
fn kind(index: usize, outlines: &[Outline]) -> Kind {
    let own = &outlines[index];
    if !own.guessed.is_empty() {
        return Kind::Rules;
    }

    let others = || outlines.iter().enumerate().filter(|other| other.0 != index).map(|it| it.1);
    let drawn = ["node/1", "node/2", "edge/1", "edge/2", "graph/1", "graph/2"];
    let only_draws = own.open_rules > 0
        && own.tests == 0
        && own.defined().all(|predicate| drawn.contains(&predicate.as_str()))
        && !others().any(|other| own.defined().any(|predicate| other.read.contains(predicate)));
    if own.sets_attributes || only_draws {
        return Kind::Drawing;
    }

    if own.facts == 0 {
        let has_settings = own.tests + own.constants.len() + own.includes.len() > 0;
        return if !own.derived.is_empty() {
            Kind::Rules
        } else if has_settings {
            Kind::Settings
        } else {
            Kind::Blank
        };
    }

    // Rules that need nothing and give nothing to another file are a program of their own.
    let takes_up = |other: &Outline| {
        own.defined().any(|it| other.read.contains(it)) || !own.stated.is_disjoint(&other.stated)
    };
    if !own.derived.is_empty() && !others().any(takes_up) {
        return Kind::Rules;
    }

    // An instance may have a rule about what the encoding derives, such as its goal.
    let feeds = |other: &Outline| {
        let is_encoding = !other.guessed.is_empty() || other.open_rules > own.open_rules;
        let needs = |predicate: &String| other.read.contains(predicate);
        is_encoding && own.stated.iter().any(needs)
    };
    let is_data = own.open_rules == 0 || own.facts >= own.open_rules && others().any(feeds);
    if is_data { Kind::Data } else { Kind::Rules }
}
