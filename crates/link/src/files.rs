//! A document's files. The first one's text is `program`, so one file is stored as it always was.

use crate::{Document, View};
use fages_report::{File, Input, Limit};
use fages_syntax::ast::StatementKind;

/// What a first file is called until it is given a name.
const FIRST_NAME: &str = "program.lp";

/// The most files that a document holds.
pub const MOST_FILES: usize = 200;

/// What a file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It runs whenever it is switched on.
    Program,
    /// One instance runs at a time.
    Instance,
    /// It draws the selected model.
    Drawing,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Program, Self::Instance, Self::Drawing];

    pub fn of(file: &File) -> Self {
        if file.viz {
            Self::Drawing
        } else if file.instance {
            Self::Instance
        } else {
            Self::Program
        }
    }

    /// Gives `file` this role, and switches it on.
    pub fn assign(self, file: &mut File) {
        file.instance = self == Self::Instance;
        file.viz = self == Self::Drawing;
        file.off = false;
    }

    /// Its name on the page.
    pub fn title(self) -> &'static str {
        match self {
            Self::Program => "Program",
            Self::Instance => "Instance",
            Self::Drawing => "Drawing",
        }
    }
}

impl Document {
    /// Every file, in the order of the tabs.
    pub fn all_files(&self) -> Vec<File> {
        let (name, text) = (self.name(0).into(), self.program.clone());
        let first = File { name, text, ..self.first.clone() };
        [first].into_iter().chain(self.files.iter().cloned()).collect()
    }

    /// Makes these the files. A name that is empty or taken is changed, and a lone file is run.
    pub fn set_files(&mut self, files: Vec<File>) {
        let mut named: Vec<File> = Vec::new();
        for file in files {
            named.push(File { name: free_name(&file.name, &named), ..file });
        }
        self.first = if named.is_empty() { File::default() } else { named.remove(0) };
        self.program = std::mem::take(&mut self.first.text);
        if self.first.name == FIRST_NAME {
            self.first.name.clear();
        }
        self.first.off &= !named.is_empty();
        self.first.viz &= !named.is_empty();
        (self.files, self.tab) = (named, 0);
    }

    /// Adds a tab and opens it.
    pub fn add_file(&mut self, file: File) {
        self.set_files([self.all_files(), vec![file]].concat());
        self.open_file(self.files.len());
    }

    /// Shows a file in the editor, with its results: an instance is chosen, and a drawing shown.
    pub fn open_file(&mut self, index: usize) {
        self.tab = index;
        match Role::of(self.file(index)) {
            Role::Program => {}
            Role::Instance => self.choose_instance(index),
            Role::Drawing => self.open(View::Picture),
        }
    }

    /// Opens the file before it. If it was the chosen instance, its neighbour is chosen and opened.
    pub fn remove_file(&mut self, index: usize) {
        let mut files = self.all_files();
        if index >= files.len() {
            return;
        }

        let removed = files.remove(index);
        self.set_files(files);
        self.tab = index.saturating_sub(1);
        if removed.instance && !removed.off {
            self.tab = self.keep_an_instance(index).unwrap_or(self.tab);
        }
    }

    /// Gives a file another role, and switches it on.
    pub fn set_role(&mut self, index: usize, role: Role) {
        let was_chosen = self.file(index).instance && !self.file(index).off;
        role.assign(self.file_mut(index));
        if role == Role::Instance {
            self.choose_instance(index);
        } else if was_chosen {
            self.keep_an_instance(index);
        }
    }

    /// Unless an instance is on, chooses the first from `index` on, or else the last. Returns it.
    fn keep_an_instance(&mut self, index: usize) -> Option<usize> {
        let instances = self.with_role(Role::Instance);
        if instances.iter().any(|&at| !self.file(at).off) {
            return None;
        }
        let next = *instances.iter().find(|&&at| at >= index).or(instances.last())?;
        self.choose_instance(next);
        Some(next)
    }

    /// The indexes of the files that have this role.
    pub fn with_role(&self, role: Role) -> Vec<usize> {
        (0..=self.files.len()).filter(|&index| Role::of(self.file(index)) == role).collect()
    }

    /// The index of the file with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        (0..=self.files.len()).find(|&index| self.name(index) == name)
    }

    /// Takes back a change that made the files of `after` out of those of `before`. What was typed
    /// since into a file that it left alone stays, and so does a file that was added since.
    pub fn undo_files(&mut self, before: &Self, after: &Self) {
        let mut files = before.all_files();
        for file in &mut files {
            let left_alone =
                after.index_of(&file.name).is_some_and(|at| after.text(at) == file.text);
            if let Some(now) = self.index_of(&file.name).filter(|_| left_alone) {
                self.text(now).clone_into(&mut file.text);
            }
        }

        for file in self.all_files() {
            if before.index_of(&file.name).or(after.index_of(&file.name)).is_none() {
                files.push(File { off: file.off || file.instance, ..file });
            }
        }
        self.set_files(files);
        self.tab = before.tab;
    }

    /// A name that another file has gets a number.
    pub fn rename(&mut self, index: usize, name: &str) {
        let mut others = self.all_files();
        if index < others.len() && !name.trim().is_empty() {
            others.remove(index);
            let name = free_name(name, &others);
            self.file_mut(index).name =
                if index == 0 && name == FIRST_NAME { String::new() } else { name };
        }
    }

    /// The index of the file in the editor, which is always that of a file.
    pub fn open_tab(&self) -> usize {
        if self.tab <= self.files.len() { self.tab } else { 0 }
    }

    /// The switches of the file with this index. For its name and text, see the next two.
    pub fn file(&self, index: usize) -> &File {
        self.files.get(index.wrapping_sub(1)).unwrap_or(&self.first)
    }

    pub fn name(&self, index: usize) -> &str {
        Some(&*self.file(index).name).filter(|name| !name.is_empty()).unwrap_or(FIRST_NAME)
    }

    /// The text of the file with this index, or of the first if there is no such file.
    pub fn text(&self, index: usize) -> &str {
        self.files.get(index.wrapping_sub(1)).map_or(&self.program, |file| &file.text)
    }

    /// As [`Self::text`].
    pub fn text_mut(&mut self, index: usize) -> &mut String {
        self.files.get_mut(index.wrapping_sub(1)).map_or(&mut self.program, |file| &mut file.text)
    }

    /// As [`Self::file`].
    pub fn file_mut(&mut self, index: usize) -> &mut File {
        self.files.get_mut(index.wrapping_sub(1)).unwrap_or(&mut self.first)
    }

    /// Ends every line with `\n`, as the editor does, so that its offsets are the engine's.
    pub fn unify_line_ends(&mut self) {
        for index in 0..=self.files.len() {
            let text = self.text_mut(index);
            *text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
    }

    /// Whether the files are those of `input`, so that its ranges still hold.
    pub fn is_text_of(&self, input: &Input) -> bool {
        let is_same = |index| self.file(index).viz || self.text(index) == input.file_text(index);
        input.tabs.len().max(1) == self.files.len() + 1 && (0..=self.files.len()).all(is_same)
    }

    /// The drawings that are switched on. Together they are one drawing program.
    pub fn drawings(&self) -> Vec<File> {
        let is_drawn = |&index: &usize| self.file(index).viz && !self.file(index).off;
        let drawing = |index| File { viz: true, ..File::new(self.name(index), self.text(index)) };
        (0..=self.files.len()).filter(is_drawn).map(drawing).collect()
    }

    /// Switches this instance on and every other instance off.
    pub fn choose_instance(&mut self, index: usize) {
        for (at, file) in [&mut self.first].into_iter().chain(&mut self.files).enumerate() {
            if file.instance {
                file.off = at != index;
            }
        }
    }

    /// What the engine needs of the document.
    pub fn input(&self) -> Input {
        let mut limits = self.limits;
        // Below its ceiling, a limit is exact as a JavaScript number.
        Limit::ALL.iter().for_each(|&limit| limits.set(limit, limits.get(limit)));
        let (constants, grounding, notation) =
            (self.constant_list(), self.grounding_in_use(), self.notation);
        let mut input = Input { constants, grounding, notation, limits, ..Input::default() };
        input.project = self.is_projected();
        input.heuristic =
            self.seed_in_use().map(fages_report::Heuristic::random).unwrap_or_default();
        if self.files.is_empty() {
            input.text.clone_from(&self.program);
        } else {
            input.set_files(&self.all_files());
        }
        input
    }

    /// The files that are read, as one program: each under its name, and each `#include` of one of
    /// them, if it has a line to itself, turned into a comment.
    pub fn joined(&self) -> String {
        let files = self.all_files();
        let included = |line: &str| included(fages_syntax::included_name(line)?, &files);
        let mut read: Vec<usize> = (0..files.len()).filter(|&at| files[at].is_run()).collect();
        if let [only] = read[..]
            && !files[only].text.lines().any(|line| included(line).is_some())
        {
            return files[only].text.clone();
        }
        let (mut program, mut next) = (String::new(), 0);
        while let Some(file) = read.get(next).map(|&at| &files[at]) {
            program.extend([if next == 0 { "% " } else { "\n% " }, &file.name, "\n"]);
            // Each file starts in `base`, whatever part the one before it ended in.
            let follows_part = next > 0 && files[read[next - 1]].text.contains("#program");
            program += if follows_part { "#program base.\n" } else { "" };
            for line in file.text.lines() {
                let met = included(line);
                read.extend(met.filter(|at| !read.contains(at)));
                program.extend([if met.is_some() { "% " } else { "" }, line, "\n"]);
            }
            next += 1;
        }
        program
    }

    /// [`Self::joined`], with the constants field written into it, so that it runs alike anywhere.
    pub fn standalone(&self) -> String {
        let mut program = self.joined();
        let mut missing = self.constant_list();
        let parsed = fages_syntax::parse_in(&program, self.notation, &self.limits);

        // From the end, so that the earlier places stay right.
        for statement in parsed.statements.iter().rev() {
            let StatementKind::Const { name, .. } = &statement.kind else { continue };
            let sets_it = |given: &String| given.split('=').next().map(str::trim) == Some(name);
            if let Some(given) = missing.iter().rfind(|given| sets_it(given)) {
                let place = statement.span.start as usize..statement.span.end as usize;
                program.replace_range(place, &format!("#const {given}."));
                missing.retain(|given| !sets_it(given));
            }
        }

        let lines: String = missing.iter().map(|given| format!("#const {given}.\n")).collect();
        lines + &program
    }
}

/// The index of the file that `#include "path".` reads.
pub(crate) fn included(path: &str, files: &[File]) -> Option<usize> {
    let named = |name: &str| files.iter().position(|file| file.name == name);
    named(path).or_else(|| named(path.rsplit(['/', '\\']).next()?))
}

/// `wanted` on one line, with a number added if one of `files` has that name.
pub fn free_name(wanted: &str, files: &[File]) -> String {
    let wanted = wanted.replace(char::is_control, " ");
    let wanted = if wanted.trim().is_empty() { FIRST_NAME } else { wanted.trim() };
    let (stem, extension) = wanted.split_at(wanted.rfind('.').unwrap_or(wanted.len()));
    let (mut name, mut number) = (wanted.to_owned(), 1);
    while files.iter().any(|file| file.name == name) {
        number += 1;
        name = format!("{stem}-{number}{extension}");
    }
    name
}
