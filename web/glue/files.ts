// Files picked or dropped. The bytes are decoded in Rust, by the same code as on the command line.

/** A file's name and bytes; without the bytes if it could not be read. */
type Opened = [string, Uint8Array?];
type Deliver = (files: Opened[] | undefined) => void;
type Divert = (source: DataTransfer | File[]) => void;

let deliver: Deliver = () => undefined;
let diverted: Divert | undefined;
let mostBytes = 0;
let way: "open" | "add" | "drop" = "drop";

async function read(file: File): Promise<Opened> {
  const bytes = file.size > mostBytes ? undefined : await file.arrayBuffer().catch(() => undefined);
  return bytes ? [file.name, new Uint8Array(bytes)] : [file.name];
}

async function open(files: File[]): Promise<void> {
  if (files.length === 0) return;
  if (diverted) return diverted(files);
  if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes) return deliver(undefined);
  deliver(await Promise.all(files.map(read)));
}

/** Hands over the files dropped on the page or picked in a file input; nothing if they are too large. */
export function watchFiles(limit: number, onFiles: Deliver): void {
  [mostBytes, deliver] = [limit, onFiles];
  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    way = "drop";
    const over = event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null);
    document.body.classList.toggle("dropping", over);
    if (event.type !== "drop") return;
    if (diverted) diverted(event.dataTransfer);
    else void open([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) window.addEventListener(type, onDrag, { capture: true });
  window.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.files) return;
    // Emptied, so that the same file can be picked again.
    void open([...target.files]).finally(() => (target.value = ""));
  });
}

/** Sends what is dropped or picked to `onFiles` instead, unread, until it is called with nothing. */
export const divertFiles = (onFiles: Divert | undefined): void => void (diverted = onFiles);

export function pickFiles(): void {
  way = "open";
  document.querySelector<HTMLInputElement>("input[type=file]")?.click();
}

/** As `pickFiles`, for files that are to join the program. */
export function pickToAdd(): void {
  pickFiles();
  way = "add";
}

/** How the files came that were handed over last. */
export const howTheyCame = (): string => way;
