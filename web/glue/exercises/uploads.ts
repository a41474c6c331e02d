// A class's files and folders, picked or dropped while the table of marks is open.
import { divertFiles } from "../files";

/** A file's path and bytes; without the bytes if it is too large or could not be read. */
type Upload = [string, Uint8Array?];
type Found = { path: string; file: File | undefined };

let receive: ((source: DataTransfer | File[]) => void) | undefined;

async function walk(entry: FileSystemEntry, found: Found[], mostFiles: number): Promise<void> {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    const file = await new Promise<File | undefined>((resolve) => (entry as FileSystemFileEntry).file(resolve, () => resolve(undefined)));
    found.push({ path, file });
    return;
  }

  // A folder is listed a part at a time.
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  while (found.length <= mostFiles) {
    const part = await new Promise<FileSystemEntry[]>((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (part.length === 0) return;
    for (const inner of part) await walk(inner, found, mostFiles);
  }
}

async function find(source: DataTransfer | File[], mostFiles: number): Promise<Found[]> {
  const entries = Array.isArray(source) ? [] : [...source.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) {
    const files = Array.isArray(source) ? source : [...source.files];
    return files.map((file) => ({ path: file.webkitRelativePath || file.name, file }));
  }

  const found: Found[] = [];
  for (const entry of entries) await walk(entry, found, mostFiles);
  return found;
}

/** Hands over the files until `stopUploads`; nothing, if they are too many or too large together. */
export function watchUploads(mostBytes: number, mostFiles: number, onUploads: (uploads: Upload[] | undefined) => void): void {
  const deliver = async (source: DataTransfer | File[]) => {
    const found = await find(source, mostFiles);
    const size = found.reduce((sum, { file }) => sum + (file?.size ?? 0), 0);
    const isTooMuch = found.length > mostFiles || size > mostBytes;
    if (found.some(({ path }) => path.includes("/"))) found.sort((one, other) => one.path.localeCompare(other.path));

    const uploads: Upload[] = [];
    for (const { path, file } of isTooMuch ? [] : found) {
      const bytes = await file?.arrayBuffer().catch(() => undefined);
      uploads.push(bytes ? [path, new Uint8Array(bytes)] : [path]);
    }
    if (receive === own && found.length > 0) onUploads(isTooMuch ? undefined : uploads);
  };
  const own = (source: DataTransfer | File[]) => void deliver(source);
  receive = own;
  divertFiles(own);
}

export function stopUploads(): void {
  receive = undefined;
  divertFiles(undefined);
}

export function pickFolder(): void {
  const input = document.createElement("input");
  input.type = "file";
  input.webkitdirectory = true;
  input.onchange = () => receive?.([...(input.files ?? [])]);
  input.click();
}
