//! The exports, read by the outside programs that they are for.

use crate::{PROGRAM_4, ask, example, input};
use fages_engine as engine;
use fages_report::{Export, Input};
use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

fn export(program: &Input, set: Option<&str>, format: Export) -> String {
    ask(program, set, format)
}

/// pdflatex's output, once it has made a PDF.
fn compiled(latex: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("export.tex"), latex).unwrap();
    let output = Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "export.tex"])
        .current_dir(&folder)
        .output()
        .expect("this test needs pdflatex");
    let log = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success() && folder.path().join("export.pdf").exists(), "{log}");
    log
}

#[test]
fn latex_has_the_completion_and_the_levels() {
    let latex = export(&input(PROGRAM_4), Some("p"), Export::Latex);
    assert!(latex.contains(r"$\texttt{p} \equiv \neg \texttt{q} \vee \texttt{r}$"), "{latex}");
    assert!(latex.contains(r"$\lambda(\texttt{p}) = 0$"), "{latex}");
    compiled(&latex);
    compiled(&export(&example("three-blocks"), None, Export::Latex));
    compiled(&export(&input(""), None, Export::Latex));
}

#[test]
fn the_users_text_stays_text_in_latex() {
    let long = "x".repeat(300_000);
    let program = format!(
        r#"a_b'("}}$\\typeout{{ESCAPED}}%&#^^M~_\\end{{document}}"). q("é ß ≡ 😀"). q("{long}").
           {{ s(1..3000) }}. t :- s(X). u :- #sum {{ X : s(X) }} > 2."#
    );
    for format in [Export::Latex, Export::LatexPerPredicate] {
        let latex = export(&input(&program), None, format);
        assert!(latex.is_ascii());
        assert_eq!(latex.matches("\\end{document}").count(), 1);
        assert!(!compiled(&latex).lines().any(|line| line == "ESCAPED"));
    }
}

#[test]
fn the_formulas_per_predicate_fit_a_page() {
    let snippet = export(&input("q(1). p(X) :- q(X), not far(X)."), None, Export::LatexSnippet);
    let formula = r"$\forall X\;(p(X) \equiv q(X) \wedge \neg \mathit{far}(X))$";
    assert!(snippet.contains(formula), "{snippet}");
    let blocks = export(&example("three-blocks"), None, Export::LatexSnippet);
    let log = compiled(&format!(
        "\\documentclass{{article}}\\begin{{document}}\n{blocks}\\end{{document}}"
    ));
    assert!(log.contains("(1 page") && !log.contains("Overfull"), "{log}");
    let sum = export(&input("q(1,1). p(X+1,f(X,Y)) :- q(X,Y)."), None, Export::LatexSnippet);
    assert!(sum.contains("q(X,Y)") && sum.contains("f(X,Y)"), "{sum}");
    assert!(blocks.contains(r"\mathit{moveop}(X,Y,T)"), "{blocks}");
    let facts: String = (1..=30).map(|n| format!("q({n}). ")).collect();
    let text = export(&input(&format!("{facts} p(X) :- q(X).")), None, Export::PerPredicate);
    assert!(text.contains("X = 30") && !text.contains('…'), "{text}");
}

#[test]
fn the_answer_sets_are_all_there_past_the_limit_on_displayed_models() {
    let text = export(&input("{ a(1..14) }."), None, Export::AnswerSets);
    let sets: BTreeSet<&str> = text.lines().filter(|line| line.starts_with("a(")).collect();
    assert_eq!(sets.len(), 16_383);
    assert!(text.ends_with("Models       : 16384\n"));
}

/// The models that minisat finds, as the atoms that the comments name.
fn minisat_models(dimacs: &str) -> BTreeSet<String> {
    let names: Vec<(i64, &str)> = dimacs
        .lines()
        .filter_map(|line| line.strip_prefix("c ")?.split_once(' '))
        .filter_map(|(literal, name)| Some((literal.parse().ok()?, name)))
        .collect();
    let folder = tempfile::tempdir().unwrap();
    let (mut clauses, mut models) = (dimacs.to_owned(), BTreeSet::new());
    loop {
        fs::write(folder.path().join("in.cnf"), &clauses).unwrap();
        let mut minisat = Command::new("minisat");
        let output = minisat
            .args(["in.cnf", "out"])
            .current_dir(&folder)
            .output()
            .expect("this test needs minisat");
        assert!(!models.is_empty() || output.stderr.is_empty(), "{output:?}");
        if output.status.code() == Some(20) {
            return models;
        }
        let answer = fs::read_to_string(folder.path().join("out")).unwrap();
        let values: Vec<i64> =
            answer.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        let mut atoms: Vec<&str> =
            names.iter().filter(|name| values.contains(&name.0)).map(|name| name.1).collect();
        atoms.sort_unstable();
        assert!(models.insert(atoms.join(" ")));
        for (literal, _) in &names {
            clauses += &format!("{} ", if values.contains(literal) { -literal } else { *literal });
        }
        clauses += "0\n";
    }
}

#[test]
fn minisat_finds_the_models_of_the_completion() {
    let others =
        input("1 { p(1..3) } 2. q :- #sum { X : p(X) } > 3. a ; b :- q. s(\"a\\nb\"). -a.");
    for program in [input(PROGRAM_4), input("p :- not p."), example("hamiltonian"), others] {
        let report = engine::explain_whole(&crate::load(&program), 0).unwrap();
        let sorted = report.models.into_iter().map(|mut model| {
            model.atoms.sort();
            model.atoms.join(" ")
        });
        assert_eq!(minisat_models(&export(&program, None, Export::Dimacs)), sorted.collect());
    }
}

#[test]
fn a_sheet_of_practice_problems_compiles_in_either_notation() {
    use fages_report::exercise::practice::{PRACTISED, SheetQuery};
    for notation in fages_report::Notation::ALL {
        let query = SheetQuery { kinds: PRACTISED.into(), seed: 1, count: 12 };
        let sheet = ask(&fages_report::Input { notation, ..input("") }, None, query);
        let has_papers_words = sheet.contains("answer set") || sheet.contains("\\equiv");
        assert_eq!(has_papers_words, notation == fages_report::Notation::Paper);
        let log = compiled(&sheet);
        assert!(!log.contains("Overfull"), "{log}");
    }
}
