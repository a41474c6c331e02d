//! `fages draw`, against clingraph.

use crate::{Run, fages, finish, repository, start};
use std::io::Write;
use std::process::{Command, Stdio};

struct Case {
    program: String,
    drawing: String,
    flags: &'static str,
}

fn case(program: &str, drawing: &str, flags: &'static str) -> Case {
    Case { program: program.into(), drawing: drawing.into(), flags }
}

fn written(text: &str) -> tempfile::NamedTempFile {
    let mut file = tempfile::Builder::new().suffix(".lp").tempfile().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

fn draw(Case { program, drawing, flags }: &Case) -> Run {
    let file = written(drawing);
    let mut arguments = vec!["draw", "--viz", file.path().to_str().unwrap()];
    arguments.extend(flags.split_whitespace());
    finish(start(&arguments, program.as_bytes()))
}

/// What clingraph prints for each case, whose program must be facts.
fn clingraph(cases: &[Case]) -> Vec<String> {
    let files: Vec<_> = cases.iter().map(|case| written(&case.drawing)).collect();
    let mut questions = Vec::new();
    for (case, file) in cases.iter().zip(&files) {
        let mut arguments = vec!["--viz-encoding", file.path().to_str().unwrap()];
        arguments.extend(case.flags.split_whitespace());
        questions.push((arguments, &case.program));
    }

    let python = std::env::var_os("FAGES_PYTHON").unwrap_or_else(|| "python3".into());
    let mut process = Command::new(python)
        .args(["-I", "-c", include_str!("clingraph.py")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    serde_json::to_writer(process.stdin.take().unwrap(), &questions).unwrap();

    let output = process.wait_with_output().unwrap().stdout;
    serde_json::from_slice(&output)
        .expect("FAGES_PYTHON must name a Python that has clingraph; scripts/test sets it")
}

/// Each line under the graphs that it is in, sorted: clingraph's order changes from run to run.
fn statements(dot: &str) -> Vec<String> {
    let mut open = Vec::new();
    let mut all = Vec::new();

    for line in dot.lines().map(|line| line.trim_start_matches('\t')) {
        if line == "}" {
            open.pop();
        } else if !line.is_empty() {
            all.push(format!("{} {line}", open.concat()));
            open.extend(line.ends_with(" {").then_some(line));
        }
    }
    all.sort();
    all
}

fn assert_agree(cases: &[Case]) {
    for (case, expected) in cases.iter().zip(clingraph(cases)) {
        let run = draw(case);
        assert_eq!(run.code, 0, "{}\n{}", case.drawing, run.err);
        assert!(expected.contains('{'), "clingraph draws nothing of\n{}", case.drawing);
        assert_eq!(statements(&run.out), statements(&expected), "{}", case.drawing);
    }
}

#[test]
fn the_language_is_clingraphs() {
    let mut cases = vec![
        case("node(a;b). edge((a,b)).", "attr(node,a,color,red).", "--type=digraph"),
        case("", "edge((a,b,1;a,b,2;b,a)). edge(f(a,c)). attr(edge,(a,b,2),label,two).", ""),
        case(
            "",
            r#"edge(("a:p","b:q:ne")). edge((f("x"),(1,))). node(-a;"Node";"é";"1.5";-3)."#,
            "",
        ),
        case(
            "t(1..11).",
            "graph(T) :- t(T). node(a,T) :- t(T). attr(graph,T,label,T) :- t(T).",
            "",
        ),
        case("t(1..3).", "graph(T) :- t(T). node(T,T) :- t(T).", "--select-graph=2"),
        case("", "graph(g). graph(h,g;i,h;j,g). node(a,i;b,h;c,nowhere). edge((a,b),g).", ""),
        case("", "node(a). graph(in,default). node(b,in). attr(graph_nodes,in,shape,box).", ""),
        case(
            "node(x).",
            "v_node(a). v_attr(graph_edges,g,color,red).",
            "--prefix=v_ --default-graph=g",
        ),
        case("p(1..2).", "#show node(X) : p(X). #show. edge((1,2)).", ""),
        case("", "#const c = @color(red). #const d = (c,1). node(d). #program base. node(e).", ""),
        case("p(1).", r#"q(S) :- p(X), S = @concat(a,X). node(X) :- p(X), q(@concat("a",X))."#, ""),
        case("", "node(@concat((a;b),1..2)). node(N) :- N = #count { @concat(X) : X = 1..3 }.", ""),
    ];

    let values = [
        r#"@pos(1,-2); @pos(3,1,"0.1"); @pos(0,2,3)"#,
        r#"@concat(); @concat("a\nb",f("x"),1,(2,)); @concat("q\"r\"s")"#,
        r#"@format("{} {}",a,"b"); @format("{1}{0}{1}",(x,y)); @format("{{ 1 }}{0!s}",f(x))"#,
        r#"@format("{:>4}|{:*^5}|{:3}|{:.2}|{:03}",a,b,c,defg,7)"#,
        r#"@replace("a b c"," ",_x); @replace(abc,"","-"); @cluster("g"); @clinguin_fontname"#,
        r#"@stringify(a_b); @stringify(a_b,true); @stringify("éa",false)"#,
        r#"@html_escape("<a: \"b\" & c>"); @decodeB64("SGVsbG8sIHdvcmxkIQ==")"#,
        r#"@color(primary); @color(red,5); @color(green,100); @color("red"); @color(light,-1)"#,
        r#"@svg(click,n,opacity,"0"); @svg_init(color,red); @svg_color()"#,
        r#""<<b>x</b>>"; "a \"b\" c"; "a\\lb"; "a\\\"b"; ""; graph; (1,a,"b",(2,)); f("x"); "end\n""#,
    ];
    for values in values {
        cases.push(case(
            "",
            &format!("v({values}). node(V) :- v(V). attr(node,V,label,V) :- v(V)."),
            "",
        ));
    }

    let variables = r#"node(n). attr(node,n,(label,b),2). attr(node,n,(label,"A"),"x y").
        attr(node,n,(label,10),f(x)). attr(node,n,(label,9),(1,a)). attr(node,n,(label,d,k),"v")."#;
    cases.push(case("", variables, ""));
    for template in [
        "{{b}}{{ A }}{{missing}}{{ data['10'] }} {{ data['9'][1] }} {{d.k}} {{d['z']}} {{d}}",
        "{{ b/4 }} {{ b/2 }} {{ b*3 }} {{ b//3 }} {{ b > 1 }} {{ none }} {{ '%.2f' | format(b) }}",
        "{% for k, v in d.items() %}{{k}}={{v}}{{ ',' if not loop.last }}{% endfor %}{# no #}",
        "{% if b is number and A is string %}{{ A | upper | replace(' ','_') }}{% endif %}",
        "{{ A.split(' ') | join('+') }} {{ A.upper() }} {{ z | default(0) }} {{ range(b) | list }}",
        "<<table><tr><td>{{ '<' | e }}{{ A | length }}{% set c = b ~ 'x' %}{{c}}</td></tr></table>>",
    ] {
        cases.push(case("", &format!("{variables} attr(node,n,label,\"{template}\")."), ""));
    }

    assert_agree(&cases);
}

#[test]
fn random_drawings_are_clingraphs() {
    const NAMES: [&str; 8] =
        ["a", "2", "-1", "\"b c\"", "(1,x)", "f(\"y\")", "node", "\"<<i>z</i>>\""];
    const GRAPHS: [&str; 4] = ["default", "g", "s(1)", "\"h i\""];

    let drawing = |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::from("node(a). graph(g).");
        let mut owners = vec!["node,a".to_owned()];

        for (index, graph) in GRAPHS.iter().enumerate() {
            if index > 1 {
                text += &format!("graph({graph},{}).", GRAPHS[random.usize(..index)]);
            }
            owners
                .extend(["graph", "graph_nodes", "graph_edges"].map(|it| format!("{it},{graph}")));

            for _ in 0..random.usize(..4) {
                let [a, b] = [(); 2].map(|()| NAMES[random.usize(..NAMES.len())]);
                let edge = format!("({a},{b},{})", random.u8(..2));
                text += &format!("node({a},{graph}). edge({edge},{graph}).");
                owners.extend([format!("node,{a}"), format!("edge,{edge}")]);
            }
        }

        owners.sort();
        owners.dedup();
        for owner in owners {
            for slot in ["label", "color", "(label,v)", "(pos,1)", "(pos,w)", "(xlabel,d,1)"] {
                if random.u8(..3) == 0 {
                    let value = if slot == "label" && random.bool() {
                        "\"[{{v}}]\""
                    } else {
                        NAMES[random.usize(..NAMES.len())]
                    };
                    text += &format!("attr({owner},{slot},{value}).\n");
                }
            }
        }
        case("", &text, if seed % 2 == 0 { "" } else { "--type=digraph" })
    };

    assert_agree(&(0..25).map(drawing).collect::<Vec<_>>());
}

#[test]
fn the_examples_are_drawn_as_clingraph_draws_them() {
    let read = |name| std::fs::read_to_string(repository(&format!("examples/{name}.lp"))).unwrap();
    let mut cases = Vec::new();
    let mut drawn = Vec::new();

    for (program, drawing) in
        [("light-up", "grid-viz"), ("workshop", "gantt-viz"), ("crate", "plan-viz")]
    {
        let whole = read(program).replace("#show", "%");
        let answers = fages("solve --json", &whole).json();
        let atoms = answers["answer_sets"][0].as_array().unwrap().iter();
        let facts: String = atoms.map(|atom| format!("{}.", atom.as_str().unwrap())).collect();

        let run = draw(&case(&read(program), &read(drawing), ""));
        assert_eq!((run.code, run.err.as_str()), (0, ""), "{program}");
        drawn.push(run.out);
        cases.push(case(&facts, &read(drawing), ""));
    }

    for (ours, theirs) in drawn.iter().zip(clingraph(&cases)) {
        assert_eq!(statements(ours), statements(&theirs));
    }
}

fn lines(program: &str, drawing: &str) -> Vec<String> {
    let run = draw(&case(program, drawing, ""));
    assert_eq!((run.code, run.err.as_str()), (0, ""), "{drawing}");
    run.out.lines().filter_map(|line| line.strip_prefix('\t')).map(String::from).collect()
}

#[test]
fn hidden_atoms_are_read_unless_the_drawing_derives_their_predicate() {
    let program = "node(1..3). edge(1,2). mark(3). pick(1). #show pick/1.";

    assert_eq!(lines(program, "node(X) :- pick(X). edge((X,Y)) :- edge(X,Y)."), ["1", "1 -- 2"]);
    assert_eq!(lines(program, "mark(7). node(X) :- mark(X)."), ["7"]);
    assert_eq!(lines(program, "edge((X,X)) :- node(X), X > 2."), ["3 -- 3"]);
}

#[test]
fn a_constant_of_the_program_is_known_only_where_a_number_is_needed() {
    let drawing = "node(1..n). attr(node,n-1,width,3).";
    assert_eq!(lines("#const n = 2. #const width = 5.", drawing), ["1 [width=3]", "2"]);
}

#[test]
fn later_rules_draw_on_top_and_frames_are_in_the_order_of_terms() {
    assert_eq!(lines("", "node(z). node(10;9). node(a)."), ["z", "9", "10", "a"]);
    assert_eq!(lines("", "graph(t(10);t(9)). node(G,G) :- graph(G)."), ["\"t(9)\"", "\"t(10)\""]);
}

#[test]
fn the_optimum_is_drawn() {
    assert_eq!(lines("1 { p(1..9) } 1. #maximize { X : p(X) }.", "node(X) :- p(X)."), ["9"]);
}

#[test]
fn what_needs_python_is_named_and_the_rest_is_drawn() {
    let drawing = "#script (python)\ndef f(x): return x\n#end.\nnode(a). attr(node,a,label,@f(1)).";
    let run = draw(&case("", drawing, ""));

    assert_eq!((run.code, run.out.as_str()), (0, "graph default {\n\ta\n}\n\n"));
    assert!(run.err.contains("a script needs Python") && run.err.contains("`@f` needs Python"));
}

#[test]
fn what_grows_without_end_is_cut_short() {
    for (drawing, message) in [
        ("s(ab). s(@concat(S,S)) :- s(S). node(a).", "longer than a million bytes"),
        ("graph(0). graph(N+1,N) :- N = 0..5000.", "only 32 deep"),
        (
            "node(a). attr(node,a,label,\"{% for i in range(9999) %}{% for j in range(9999) %}\
             {% endfor %}{% endfor %}\").",
            "too many steps",
        ),
    ] {
        let run = draw(&case("", drawing, ""));
        assert!(run.code == 0 && run.err.contains(message), "{drawing}\n{}", run.err);
    }
}

#[test]
fn a_program_may_still_call_nothing() {
    let run = draw(&case("p(@concat(a,b)).", "node(a).", ""));
    assert!(run.code == 65 && run.err.contains("a drawing may call this"), "{}", run.err);
}
