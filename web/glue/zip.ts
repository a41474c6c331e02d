// A ZIP archive of a few texts.
import { download } from "./browser";

/** The system that an archive says it is from. With the default, MS-DOS, `unzip` recodes names that are in UTF-8. */
const UNIX = 3;
const READABLE_FILE = 0o100644 << 16;

/** `entries` is a name, its text, the next name, and so on. */
export async function downloadZip(archive: string, entries: string[]): Promise<void> {
  const { strToU8, zipSync } = await import("fflate");
  const files: Record<string, Uint8Array> = {};
  for (let index = 0; index < entries.length; index += 2) {
    // A name from a link must not lead out of the folder that it is unpacked in.
    const name = (entries[index] ?? "").replace(/[/\\:]/g, "-");
    files[name] = strToU8(entries[index + 1] ?? "");
  }
  download(archive, new Blob([zipSync(files, { os: UNIX, attrs: READABLE_FILE }) as BlobPart]));
}
