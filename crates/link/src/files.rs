//! A document's files. The first one's text is `program`, so one file is stored as it always was.

use crate::Document;
use fages_report::{File, Input, Limit};

/// What a first file is called until it is given a name.
const FIRST_NAME: &str = "program.lp";

/// The most files that a document holds.
pub const MOST_FILES: usize = 200;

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

    /// Adds tabs, opens the first of them, and chooses the first instance among them.
    pub fn add_files(&mut self, files: Vec<File>) {
        let first = self.files.len() + 1;
        let instance = files.iter().position(|file| file.instance);
        self.set_files([self.all_files(), files].concat());
        instance.inspect(|at| self.choose_instance(first + at));
        self.tab = first;
    }

    /// Opens the file before it.
    pub fn remove_file(&mut self, index: usize) {
        let kept = self.all_files().into_iter().enumerate().filter(|each| each.0 != index);
        self.set_files(kept.map(|each| each.1).collect());
        self.tab = index.saturating_sub(1);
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
            (self.constant_list(), self.grounding, self.notation);
        let mut input = Input { constants, grounding, notation, limits, ..Input::default() };
        input.project = self.is_projected();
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
        let included = |line: &str| {
            let path = fages_syntax::included_name(line)?;
            let named = |name: &str| files.iter().position(|file| file.name == name);
            named(path).or_else(|| named(path.rsplit(['/', '\\']).next()?))
        };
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
