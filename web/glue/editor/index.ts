// CodeMirror, as web/src/editor.rs drives it. All offsets are in UTF-16 code units.
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, toggleLineComment } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { completeName, highlighting } from "./tokens";

interface Range {
  from: number;
  to: number;
}
interface Mark extends Range {
  class: string;
}
interface Problem extends Range {
  severity: "error" | "warning" | "info";
  message: string;
  fix?: string;
}

const fromPage = Annotation.define<true>();
const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) => transaction.effects.find((effect) => effect.is(setMarks))?.value ?? old.map(transaction.changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** The one replacement that turns `old` into `text`, so that the cursor and the scroll position stay. */
function difference(old: string, text: string): Range & { insert: string } {
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head += 1;
  while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail += 1;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

export class Editor {
  private view: EditorView;
  private extensions: Extension;

  constructor(
    parent: HTMLElement,
    onChange: (text: string) => void,
    onCursor: (offset: number) => void,
    private onFix: (problem: number) => void,
  ) {
    this.extensions = [
      lineNumbers(),
      history(),
      highlighting,
      marks,
      autocompletion({ override: [completeName], icons: false }),
      keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
      placeholder("Type a program, such as  p :- not q."),
      EditorView.lineWrapping,
      EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      // Dropped files are opened by the page, which knows their encodings.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (transactions.some((transaction) => transaction.annotation(fromPage))) return;
        if (docChanged) onChange(state.doc.toString());
        else if (selectionSet) onCursor(state.selection.main.head);
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  /** Shows another program, with an undo history of its own. */
  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  /** Changes the text in a way that can be undone. */
  setText(text: string): void {
    const old = this.view.state.doc.toString();
    if (old !== text) this.view.dispatch({ changes: difference(old, text), annotations: fromPage.of(true) });
  }

  setProblems(problems: Problem[]): void {
    const diagnostics = problems.map((problem, index) => ({
      ...this.clamp(problem),
      severity: problem.severity,
      message: problem.message,
      actions: problem.fix ? [{ name: problem.fix, apply: () => this.onFix(index) }] : [],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Marks ranges. With `reveal`, scrolls the editor, but never the page, to the first. */
  setMarks(list: Mark[], reveal: boolean): void {
    const shown = list.map((mark) => ({ ...mark, ...this.clamp(mark) })).filter(({ from, to }) => from < to);
    const decorations = shown.map((mark) => Decoration.mark({ class: mark.class }).range(mark.from, mark.to));
    this.view.dispatch({ effects: setMarks.of(Decoration.set(decorations, true)) });
    if (!reveal || !shown[0]) return;
    const { top, bottom } = this.view.lineBlockAt(shown[0].from);
    const pane = this.view.scrollDOM;
    if (top < pane.scrollTop || bottom > pane.scrollTop + pane.clientHeight) pane.scrollTop = top - pane.clientHeight / 3;
  }

  goTo(from: number, to: number): void {
    const range = this.clamp({ from, to });
    this.view.dispatch({ selection: { anchor: range.from, head: range.to }, scrollIntoView: true });
    this.view.focus();
  }

  toggleComment(): void {
    toggleLineComment(this.view);
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private clamp({ from, to }: Range): Range {
    const end = this.view.state.doc.length;
    return { from: Math.min(from, end), to: Math.min(to, end) };
  }
}
