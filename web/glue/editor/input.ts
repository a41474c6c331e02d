// How text and files reach an editor, the program's or a sheet's.
import { EditorView } from "@codemirror/view";

/** Puts several lines that come at once, as from dictation, into the state. Read back from the DOM, they can cost a line break elsewhere. */
function insertLines({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || view.state.readOnly || !data?.includes("\n")) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export const input = EditorView.domEventHandlers({
  beforeinput: insertLines,
  // Dropped files are opened by the page, which knows their encodings.
  drop: (event) => Boolean(event.dataTransfer?.files.length),
});
