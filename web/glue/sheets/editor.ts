// The editor of a sheet's Markdown, as web/src/sheets/writer.rs drives it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { type EditorState, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType, keymap, lineNumbers } from "@codemirror/view";

type Mistake = [line: number, severity: "error" | "warning" | "info", message: string];

class Ellipsis extends WidgetType {
  toDOM = () => Object.assign(document.createElement("span"), { textContent: "…" });
  override eq = () => true;
}

const folded = Decoration.replace({ widget: new Ellipsis() });
const heading = Decoration.line({ class: "step-line" });

/** Sets off the headings of steps, and hides the bytes of figures. */
function decorate({ doc }: EditorState): DecorationSet {
  const found = doc.toString().matchAll(/^##? |;base64,[^\s>]+/gm);
  const ranges = [...found].map(({ 0: text, index }) => (text.startsWith("#") ? heading.range(index) : folded.range(index, index + text.length)));
  return Decoration.set(ranges, true);
}

const decorations = StateField.define<DecorationSet>({
  create: decorate,
  update: (old, { docChanged, state }) => (docChanged ? decorate(state) : old),
  provide: (field) => EditorView.decorations.from(field),
});

/** Puts several lines that come at once, as from dictation, into the state. Read back from the DOM, they can cost a line break elsewhere. */
function insertLines(event: InputEvent, view: EditorView): boolean {
  const selection = getSelection();
  if (event.inputType !== "insertText" || !event.data?.includes("\n") || !selection?.rangeCount) return false;
  // The state may not have heard of the selection yet.
  const target = selection.getRangeAt(0);
  const from = view.posAtDOM(target.startContainer, target.startOffset);
  const to = view.posAtDOM(target.endContainer, target.endOffset);
  const insert = view.state.toText(event.data);
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class SheetEditor {
  private view: EditorView;

  constructor(parent: HTMLElement, text: string, onChange: (text: string) => void, onLine: (line: number) => void) {
    const extensions = [
      lineNumbers(),
      history(),
      decorations,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Sheet", tabindex: "0" }),
      EditorView.domEventHandlers({ beforeinput: insertLines, drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) onChange(state.doc.toString());
        if (selectionSet) onLine(state.doc.lineAt(state.selection.main.head).number);
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  private line(number: number) {
    const { doc } = this.view.state;
    return doc.line(Math.min(Math.max(number, 1), doc.lines));
  }

  /** Selects a line from its character `skip` on. */
  select(number: number, skip: number): void {
    const { from, to } = this.line(number);
    const anchor = Math.min(from + skip, to);
    this.view.dispatch({ selection: { anchor, head: to }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Puts `here` after the line of the cursor, and `last` at the end. */
  insert(here: string, last: string): void {
    const { doc, selection } = this.view.state;
    const from = doc.lineAt(selection.main.head).to;
    this.view.dispatch({ changes: [{ from, insert: here }, { from: doc.length, insert: last }], selection: { anchor: from + here.length } });
    this.view.focus();
  }

  setMistakes(mistakes: Mistake[]): void {
    const diagnostics = mistakes.map(([line, severity, message]) => ({ from: this.line(line).from, to: this.line(line).to, severity, message }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  destroy(): void {
    this.view.destroy();
  }
}

/** Safari drops the events of a picker that nothing refers to. */
let picker: HTMLInputElement | undefined;

/** Lets the user pick an image, and resolves to its name and bytes. */
export function pickFigure(): Promise<[string, Uint8Array]> {
  picker = Object.assign(document.createElement("input"), { type: "file", accept: ".png,.jpg,.jpeg,.gif,.webp,.svg" });
  return new Promise((resolve) => {
    picker?.addEventListener("change", () => {
      const file = picker?.files?.[0];
      // One that is too large is known by its start.
      void file?.slice(0, 4_000_000).arrayBuffer().then((bytes) => resolve([file.name, new Uint8Array(bytes)]));
    });
    picker?.click();
  });
}
