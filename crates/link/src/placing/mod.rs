//! What becomes of files that are dropped or opened: their roles, and the program that they go to.

mod roles;

use crate::{Document, MOST_FILES, Role, View, free_name};
use fages_report::File;
use fages_report::exercise::{ExerciseKind, Means};
use fages_syntax::Outline;
use roles::{Cast, Kind};

/// What the user did with the files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    /// Opened them: an encoding starts a program of its own.
    Open,
    /// Dropped them on the program.
    Drop,
    /// Picked them to join the program.
    Add,
}

/// Where files go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    NewProgram,
    /// They update the files of their names, and otherwise get tabs.
    ThisProgram,
    /// The same, but their encoding takes the place of the file with this index.
    InPlaceOf(usize),
}

/// Why the user is asked. The strings are names of files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// Nothing ties this file to the program on the page.
    Unrelated(String),
    /// The two may be alternatives, or parts of one whole.
    Alike(String, String),
    /// Both give the predicate that is named last.
    Both(String, String, String),
    /// It may be a drawing, or rules of the program.
    Drawing(String),
    Unreadable(String),
    /// It may be meant as the answer to the exercise.
    Answer(String),
}

impl Doubt {
    /// The reason, as a sentence.
    pub fn sentence(&self) -> String {
        match self {
            Self::Unrelated(name) => format!("“{name}” may be another program than the one shown."),
            Self::Alike(one, other) => {
                format!("“{one}” and “{other}” may be meant to run together, or one at a time.")
            }
            Self::Both(one, other, predicate) => format!(
                "“{one}” and “{other}” both give {predicate}. Run together, they are merged."
            ),
            Self::Drawing(name) => format!("“{name}” may be a drawing, or a part of the program."),
            Self::Unreadable(name) => format!("Nothing in “{name}” can be read as a program."),
            Self::Answer(name) => format!("“{name}” may be meant for this exercise, or not."),
        }
    }
}

/// A proposal for some files. With no doubt it is carried out, and otherwise put to the user.
#[derive(Clone, Debug, PartialEq)]
pub struct Placing {
    /// Each with its role.
    pub files: Vec<File>,
    /// The names of the program's own files that turn out to be instances.
    pub also_instances: Vec<String>,
    /// The name of the one that [`Target::InPlaceOf`] moves.
    encoding: Option<String>,
    /// Where they can go, the likeliest first.
    pub targets: Vec<Target>,
    pub doubt: Option<Doubt>,
}

fn outlined(files: Vec<File>) -> Vec<(File, Outline)> {
    let outline = |file: File| {
        let outline = Outline::of(&file.text);
        (file, outline)
    };
    files.into_iter().map(outline).collect()
}

impl Placing {
    /// Proposes what to do with `files`, which came while `shown` was on the page.
    pub fn of(files: Vec<File>, shown: &Document, intent: Intent) -> Self {
        let mut named: Vec<File> = Vec::new();
        for file in files {
            named.push(File { name: free_name(&file.name, &named), ..file });
        }
        let files = outlined(named);

        let alone = Cast::of(Vec::new(), files.clone());
        let apart = Self {
            encoding: None,
            files: alone.files,
            also_instances: Vec::new(),
            targets: vec![Target::NewProgram],
            doubt: alone.doubt,
        };
        let Some((first, _)) = files.first() else { return apart };
        let first = first.name.clone();

        let is_empty = shown.files.is_empty() && shown.program.trim().is_empty();
        if is_empty && shown.exercise.is_none() && intent != Intent::Add || shown.sheet.is_some() {
            return apart;
        }
        let added = files.iter().filter(|(file, _)| shown.index_of(&file.name).is_none()).count();
        let can_join = shown.files.len() + added < MOST_FILES
            && shown.exercise.as_ref().is_none_or(|set| match set.kind {
                ExerciseKind::Encoding => true,
                kind => kind.means() == Means::Program && files.len() == 1,
            });
        if !can_join {
            let doubt = (intent != Intent::Open).then_some(Doubt::Unrelated(first));
            return Self { doubt: apart.doubt.clone().or(doubt), ..apart };
        }

        match shown.exercise {
            Some(_) => Self::in_exercise(files, shown, intent),
            None => Self::beside(files, shown, intent, apart),
        }
    }

    /// For files that come to a program which is no exercise. `apart` is what they are on their own.
    fn beside(files: Vec<(File, Outline)>, shown: &Document, intent: Intent, apart: Self) -> Self {
        let own = outlined(shown.all_files());
        let count = own.len();
        let (updates, added): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|(file, _)| shown.index_of(&file.name).is_some());

        let mut settled = own.clone();
        let mut stranger = None;
        let mut placed = Vec::new();
        for (file, outline) in updates {
            let Some(at) = shown.index_of(&file.name) else { continue };
            let old = &own[at].1;
            let is_revision = old.defined().next().is_none()
                || old.defined().any(|predicate| outline.defines(predicate));
            // Opening a folder of another week brings the same names.
            let has_rules = outline.open_rules + outline.guessed.len() > 0;
            if intent == Intent::Open && (!is_revision || has_rules && !added.is_empty()) {
                return apart;
            }
            settled[at] = (File { text: file.text, ..own[at].0.clone() }, outline);
            placed.push(settled[at].0.clone());
        }

        let cast = Cast::of(settled, added);
        let is_encoding = |&at: &usize| cast.kinds[at] == Kind::Rules && cast.files[at].is_run();
        let old_encoding = (0..count).find(is_encoding);
        for at in count..cast.files.len() {
            if intent != Intent::Add && !belongs(at, count, &cast, intent) {
                // An encoding says more about a set of files than its data does.
                if stranger.is_none() || cast.kinds[at] == Kind::Rules {
                    stranger = Some(at);
                }
            }
        }

        let mut targets = vec![Target::ThisProgram, Target::NewProgram];
        let rules = (count..cast.files.len()).filter(|&at| cast.kinds[at] == Kind::Rules);
        let guessing = rules.min_by_key(|&at| cast.outlines[at].guessed.is_empty());
        let encoding = guessing.map(|at| cast.files[at].name.clone());
        let replaced = old_encoding.or((count == 1).then_some(0)).filter(|_| encoding.is_some());
        targets.extend(replaced.map(Target::InPlaceOf));

        if let Some(at) = stranger {
            if intent == Intent::Open {
                return apart;
            }
            if cast.kinds[at] == Kind::Rules {
                // It is a new version of the encoding if it works on the same predicates.
                let is_version = replaced.is_some_and(|old| {
                    cast.outlines[at].defined().any(|it| cast.outlines[old].defines(it))
                });
                targets.rotate_left(if is_version { 2 } else { 1 });
                let doubt = Some(Doubt::Unrelated(cast.files[at].name.clone()));
                let mut files = apart.files;
                for file in &mut files {
                    // Wherever it goes, it must not be merged with an instance that is there.
                    let is_rival = cast.files.iter().any(|it| it.name == file.name && it.instance);
                    file.instance = is_rival || file.instance && !is_version;
                }
                return Self { files, encoding, targets, doubt, ..apart };
            }
        }

        let turned = (0..count).filter(|&at| cast.files[at].instance && !own[at].0.instance);
        let also_instances = turned.map(|at| cast.files[at].name.clone()).collect();
        let unrelated = stranger.map(|at| Doubt::Unrelated(cast.files[at].name.clone()));
        placed.extend_from_slice(&cast.files[count..]);
        Self { files: placed, also_instances, encoding, targets, doubt: unrelated.or(cast.doubt) }
    }

    /// In an exercise all that is neither an instance nor a drawing is the answer.
    fn in_exercise(files: Vec<(File, Outline)>, shown: &Document, intent: Intent) -> Self {
        let mut settled = outlined(shown.all_files());
        settled[0].1 = Outline::default();
        let count = settled.len();
        let cast = Cast::of(settled, files);

        let mut files = cast.files[count..].to_vec();
        let mut doubt = cast.doubt;
        for (file, &kind) in files.iter_mut().zip(&cast.kinds[count..]) {
            if shown.exercise.as_ref().is_some_and(|set| set.kind != ExerciseKind::Encoding) {
                Role::Program.assign(file);
                doubt = None;
            } else if matches!(kind, Kind::Data | Kind::Settings) && !file.instance && !file.off {
                doubt.get_or_insert(Doubt::Answer(file.name.clone()));
            }
            if intent == Intent::Open && Role::of(file) == Role::Program {
                doubt.get_or_insert(Doubt::Answer(file.name.clone()));
            }
        }
        let targets = vec![Target::ThisProgram, Target::NewProgram];
        Self { files, also_instances: Vec::new(), encoding: None, targets, doubt }
    }

    /// The document that results from sending the files to `target`.
    pub fn apply(&self, shown: &Document, target: Target) -> Document {
        let mut files = self.files.clone();
        let mut document = shown.clone();
        match target {
            Target::NewProgram => return new_program(files, shown),
            Target::ThisProgram if shown.exercise.is_some() => {
                take_answer(&mut document, &mut files)
            }
            Target::ThisProgram => {}
            Target::InPlaceOf(index) => {
                if let Some(name) = &self.encoding {
                    document.rename(index, name);
                }
            }
        }

        let mut all = document.all_files();
        let mut places = Vec::new();
        for file in files {
            places.push(merge(file, &mut all, shown));
        }
        for file in &mut all {
            file.instance |= self.also_instances.contains(&file.name);
        }

        let instance = places.iter().copied().find(|&at| all[at].instance);
        let chosen = places
            .iter()
            .copied()
            .find(|&at| at <= shown.files.len() && shown.file(at).instance && !shown.file(at).off);
        let is_answered = shown.exercise.is_some() && document.program != shown.program;
        document.set_files(all);
        if let Some(instance) = chosen.or(instance) {
            document.choose_instance(instance);
        }
        if self.files.iter().any(|file| file.viz) {
            document.open(View::Picture);
        }
        document.tab = places.first().copied().filter(|_| !is_answered).unwrap_or(0);
        document
    }
}

/// Whether the new file at `index` is tied to the program, whose files are the first `count`.
fn belongs(index: usize, count: usize, cast: &Cast, intent: Intent) -> bool {
    let file = &cast.outlines[index];
    let program = &cast.outlines[..count];
    let is_read = |predicate: &String| program.iter().any(|it| it.read.contains(predicate));
    let is_defined = |predicate: &String| program.iter().any(|it| it.defines(predicate));
    let is_known = |predicate: &String| is_read(predicate) || is_defined(predicate);
    let is_template = cast.kinds[..count].contains(&Kind::Blank);
    let has_encoding = cast.kinds[..count].contains(&Kind::Rules);

    if program
        .iter()
        .flat_map(|it| &it.includes)
        .any(|path| crate::files::included(path, &cast.files) == Some(index))
    {
        return true;
    }
    match cast.kinds[index] {
        Kind::Drawing => true,
        Kind::Blank => intent == Intent::Drop || !has_encoding,
        Kind::Rules if !has_encoding => {
            let needs = |predicate: &String| !file.defines(predicate) && is_defined(predicate);
            is_template && intent == Intent::Drop || file.read.iter().any(needs)
        }
        // More rules about the program's own predicates.
        Kind::Rules => {
            intent == Intent::Drop
                && file.guessed.is_empty()
                && !file.defined().any(is_defined)
                && (file.read.iter().any(is_defined) || file.defined().any(is_read))
        }
        Kind::Data | Kind::Settings => {
            let is_whole = intent == Intent::Open && !file.derived.iter().all(is_known);
            let feeds_added = cast.outlines[count..].iter().any(|other| {
                other.open_rules > 0 && file.defined().any(|it| other.read.contains(it))
            });
            let sets_constant =
                file.constants.iter().any(|name| program.iter().any(|it| it.names.contains(name)));
            let is_tied = file.defined().chain(&file.read).any(is_known)
                || sets_constant
                || feeds_added
                || cast.files[index].instance && is_template
                || cast.is_included(index)
                || file.includes.iter().any(|it| crate::files::included(it, &cast.files).is_some());
            is_tied && !is_whole
        }
    }
}

/// The files as a program of their own: the encoding first, and the first instance chosen.
fn new_program(mut files: Vec<File>, shown: &Document) -> Document {
    files.sort_by_key(|file| (Role::of(file) as u8, file.off && !file.instance));
    let mut document = Document { notation: shown.notation, ..Document::default() };
    document.set_files(files);
    if let Some(&first) = document.with_role(Role::Instance).first() {
        document.choose_instance(first);
    }
    document
}

/// Takes the files of the program out of `files`, and makes them the attempt at the exercise.
fn take_answer(document: &mut Document, files: &mut Vec<File>) {
    let (parts, others): (Vec<File>, Vec<File>) =
        std::mem::take(files).into_iter().partition(|file| Role::of(file) == Role::Program);
    *files = others;

    // Only one text is handed in, so what it includes goes into it.
    if parts.iter().any(File::is_run) {
        let mut answer = Document::default();
        answer.set_files(parts);
        document.program = answer.joined();
    }
}

/// Puts `file` in the place of the one with its name, or at the end. Returns its index.
fn merge(mut file: File, all: &mut Vec<File>, shown: &Document) -> usize {
    if let Some(at) = all.iter().position(|other| other.name == file.name) {
        let is_fixed = shown.is_set_instance(at) || at == 0 && shown.exercise.is_some();
        if !is_fixed {
            all[at] = file;
            return at;
        }
        if all[at].text.lines().eq(file.text.lines()) {
            return at;
        }
        file.name = free_name(&file.name, all);
    }
    all.push(file);
    all.len() - 1
}
