// A margin with each line's number of ground instances. It takes no room while it is empty.
import { type EditorState, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutter } from "@codemirror/view";

class Count extends GutterMarker {
  constructor(private count: number) {
    super();
  }

  override eq(other: Count): boolean {
    return other.count === this.count;
  }

  override toDOM(): Node {
    const textContent = `×${this.count.toLocaleString("en")}`;
    return Object.assign(document.createElement("span"), { textContent, title: "Ground instances" });
  }
}

const replace = StateEffect.define<RangeSet<Count>>();

export const counts = StateField.define<RangeSet<Count>>({
  create: () => RangeSet.empty,
  update: (old, transaction) => transaction.effects.find((effect) => effect.is(replace))?.value ?? old.map(transaction.changes),
  provide: (field) => gutter({ class: "cm-counts", markers: (view) => view.state.field(field) }),
});

/** The effect that shows these counts. Those of rules that start on one line are added up. */
export function showCounts(state: EditorState, rules: { from: number; count: number }[]): StateEffect<unknown> {
  const sums = new Map<number, number>();
  for (const { from, count } of rules) {
    const line = state.doc.lineAt(from).from;
    sums.set(line, (sums.get(line) ?? 0) + count);
  }
  const markers = [...sums].map(([line, sum]) => new Count(sum).range(line));
  return replace.of(RangeSet.of(markers, true));
}
