// Highlighting and completion of names, from a scan of tokens. The engine does the parsing.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const TOKEN =
  /(?<comment>%\*[^]*?(?:\*%|$)|%.*)|(?<string>"(?:[^"\\\n]|\\.)*"?)|(?<keyword>#[a-z]+\+?|not(?![\w']))|(?<name>_*[a-z][\w']*)|(?<variable>[A-Z_][\w']*)|(?<number>\d\w*)|(?<arrow>:-|:~|←)/gu;

/** How far to look back for an open block comment, and around the cursor for names. */
const REACH = 50_000;

const DIRECTIVES = "const count defined external false inf max maximize min minimize show sum sup true".split(" ");

function* tokens(text: string): Generator<{ kind: string; from: number; to: number }> {
  for (const match of text.matchAll(TOKEN)) {
    const kind = Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0] ?? "";
    yield { kind, from: match.index, to: match.index + match[0].length };
  }
}

function highlight({ state: { doc }, visibleRanges }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const visible of visibleRanges) {
    const back = Math.max(0, visible.from - REACH);
    const start = Math.min(visible.from, back && doc.lineAt(back).to);
    for (const { kind, from, to } of tokens(doc.sliceString(start, visible.to))) {
      if (kind !== "name" && start + to > visible.from) {
        builder.add(Math.max(start + from, visible.from), start + to, Decoration.mark({ class: `token-${kind}` }));
      }
    }
  }
  return builder.finish();
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: highlight(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.marks = highlight(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/** The number of arguments in the parentheses that open at `at`; 0 if none open there. */
function arity(text: string, at: number): number {
  if (text[at] !== "(") return 0;
  let [depth, count] = [0, 1];
  for (const [symbol] of text.slice(at, at + 500).matchAll(/"(?:[^"\\]|\\.)*"|[(),;]/g)) {
    if (symbol === "(") depth += 1;
    else if (symbol === ")") depth -= 1;
    else if (symbol === "," && depth === 1) count += 1;
    if (depth === 0 || (symbol === ";" && depth === 1)) break;
  }
  return count;
}

/** Offers the names that the program already uses, and the directives. */
export function completeName(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/#?[\w']*/);
  if (!word || (word.text.length < 2 && !context.explicit) || /^[A-Z\d]/.test(word.text)) return null;
  const start = Math.max(0, word.from - REACH);
  const text = context.state.sliceDoc(start, word.to + REACH);
  const options = new Map<string, Completion>(DIRECTIVES.map((name) => [`#${name}`, { label: `#${name}` }]));
  for (const { kind, from, to } of tokens(text)) {
    const atCursor = start + from <= word.from && word.to <= start + to;
    if (atCursor && (kind === "comment" || kind === "string")) return null;
    if (atCursor || kind !== "name") continue;
    const [label, count] = [text.slice(from, to), arity(text, to)];
    options.set(`${label}/${count}`, { label, detail: count > 0 ? `/${count}` : undefined });
  }
  // Only names that go on from here: Enter after a finished word must stay a line break.
  const all = [...options.values()];
  if (word.text === "not" || all.some(({ label }) => label === word.text)) return null;
  return { from: word.from, options: all.filter(({ label }) => label.startsWith(word.text)) };
}
