// CodeMirror, as web/src/program/editor.rs drives it. All offsets are in UTF-16 code units, and count
// through the files end to end, of which one is shown.
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, toggleLineComment } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { counts, showCounts } from "./counts";
import { completeName, highlighting } from "./tokens";

interface Range {
  from: number;
  to: number;
}
type Problem = [id: number, from: number, to: number, severity: "error" | "warning" | "info", message: string, fix?: string];

/** The editor on the page; there is at most one. */
let current: Editor | undefined;

const follow = (editor: Editor): void => void (current = editor);

export const goTo = (from: number, to: number): void => current?.goTo({ from, to });

export const toggleComment = (): void => current?.toggleComment();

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
  /** The file that is shown, and the offset at which it starts. */
  private file = { name: "", start: 0 };
  /** The undo histories and selections of the other files. */
  private parked = new Map<string, EditorState>();
  /** The texts that files had before they were shown, from which Undo can start. */
  private unseen = new Map<string, string>();
  /** What to select once its file is shown. */
  private wanted?: Range;

  constructor(
    parent: HTMLElement,
    onChange: (text: string) => void,
    onCursor: (offset: number) => void,
    private onFix: (problem: number) => void,
    private onOtherFile: (offset: number) => void,
  ) {
    this.extensions = [
      lineNumbers(),
      counts,
      history(),
      highlighting,
      marks,
      autocompletion({ override: [completeName], icons: false }),
      keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      // Dropped files are opened by the page, which knows their encodings.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (transactions.some((transaction) => transaction.annotation(fromPage))) return;
        if (docChanged) onChange(state.doc.toString());
        else if (selectionSet) onCursor(this.file.start + state.selection.main.head);
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
    follow(this);
  }

  /** Forgets the undo histories, which are another program's. */
  forget(): void {
    this.parked.clear();
    this.unseen.clear();
    this.file.name = "";
  }

  /** Takes note of a file, so that a change to it can be undone even if it has never been shown. */
  meet(name: string, text: string): void {
    if (name !== this.file.name && !this.parked.has(name) && !this.unseen.has(name)) this.unseen.set(name, text);
  }

  /** Shows a file, or `prompt` while it is empty. A change to its text can be undone. */
  show(name: string, start: number, text: string, readonly: boolean, prompt: string): void {
    if (name !== this.file.name || readonly !== this.view.state.readOnly) {
      this.parked.set(this.file.name, this.view.state);
      const parked = this.parked.get(name);
      const doc = this.unseen.get(name) ?? text;
      const isJustAdded = this.file.name !== "" && text === "" && !parked && !this.unseen.has(name);
      this.unseen.delete(name);
      const fresh = () => EditorState.create({ doc, extensions: [this.extensions, placeholder(prompt), EditorState.readOnly.of(readonly)] });
      this.view.setState(parked?.readOnly === readonly ? parked : fresh());
      this.view.scrollDOM.scrollTop = 0;
      if (parked) this.view.dispatch({ scrollIntoView: true });
      if (isJustAdded) this.view.focus();
    }
    this.file = { name, start };
    const old = this.view.state.doc.toString();
    if (old !== text) this.view.dispatch({ changes: difference(old, text), annotations: fromPage.of(true) });
    if (this.wanted && this.local(this.wanted)) this.goTo(this.wanted);
    this.wanted = undefined;
  }

  goTo(range: Range): void {
    const local = this.local(range);
    if (!local) {
      this.wanted = range;
      return this.onOtherFile(range.from);
    }
    // The margin keeps the rule's start clear of the header, which on a phone lies over the page.
    const effects = EditorView.scrollIntoView(local.from, { y: "center", yMargin: 112 });
    this.view.dispatch({ selection: { anchor: local.from, head: local.to }, effects });
    this.view.focus();
  }

  toggleComment(): void {
    toggleLineComment(this.view);
    this.view.focus();
  }

  setProblems(problems: Problem[]): void {
    const diagnostics = problems.flatMap(([id, from, to, severity, message, fix]) => {
      const range = this.local({ from, to });
      const actions = fix && !this.view.state.readOnly ? [{ name: fix, apply: () => this.onFix(id) }] : [];
      return range ? [{ ...range, severity, message, actions }] : [];
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Marks ranges, given as `from, to, from, to, …`. With `reveal`, scrolls the editor, never the page, to the first. */
  setMarks(lit: Uint32Array, conflict: Uint32Array, reveal: boolean): void {
    const ranges = [...this.decorate(lit, "lit"), ...this.decorate(conflict, "conflicting")];
    this.view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
    if (!reveal || !ranges[0]) return;
    const { top, bottom } = this.view.lineBlockAt(ranges[0].from);
    const pane = this.view.scrollDOM;
    if (top < pane.scrollTop || bottom > pane.scrollTop + pane.clientHeight) pane.scrollTop = top - pane.clientHeight / 3;
  }

  /** Fills the margin from `offset, count, offset, count, …`. */
  setCounts(pairs: Uint32Array): void {
    const rules = [];
    for (let index = 0; index < pairs.length; index += 2) {
      const [at = 0, count = 0] = pairs.subarray(index, index + 2);
      const range = this.local({ from: at, to: at });
      if (range) rules.push({ from: range.from, count });
    }
    this.view.dispatch({ effects: showCounts(this.view.state, rules) });
  }

  destroy(): void {
    if (current === this) current = undefined;
    this.view.destroy();
  }

  /** The range within the file that is shown, unless it starts in another. */
  private local({ from, to }: Range): Range | undefined {
    const [{ start }, { length }] = [this.file, this.view.state.doc];
    return from < start || from > start + length ? undefined : { from: from - start, to: Math.min(to - start, length) };
  }

  private *decorate(offsets: Uint32Array, name: string) {
    for (let index = 0; index < offsets.length; index += 2) {
      const range = this.local({ from: offsets[index] ?? 0, to: offsets[index + 1] ?? 0 });
      if (range && range.from < range.to) yield Decoration.mark({ class: name }).range(range.from, range.to);
    }
  }
}
