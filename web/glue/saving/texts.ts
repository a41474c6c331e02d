// Long texts are stored once, under keys of their own, however many versions hold them.
import * as storage from "./storage";

export const TEXT = "fages-text:";

/** Below this length a key of its own saves little. */
const SHORTEST = 2_000;

/** A document whose long texts are replaced by `{ "shared": ID }`. */
export interface Packed {
  packed: unknown;
  /** The texts by their ids. */
  texts: Map<string, string>;
}

/** Names a text by its length and its FNV-1a hash. */
function idOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length}-${(hash >>> 0).toString(16)}`;
}

export function pack(document: object): Packed {
  const texts = new Map<string, string>();
  const share = (_: string, value: unknown) => {
    if (typeof value !== "string" || value.length < SHORTEST) return value;
    const id = idOf(value);
    // A text whose id another has taken stays in its record.
    if ((texts.get(id) ?? storage.stored(TEXT + id) ?? value) !== value) return value;
    texts.set(id, value);
    return { shared: id };
  };
  return { packed: JSON.parse(JSON.stringify(document, share)), texts };
}

/** The document again. Throws if one of the texts with these ids is missing. */
export function unpack(packed: unknown, ids: string[]): unknown {
  return JSON.parse(JSON.stringify(packed), (_, value: { shared?: string } | null) => {
    const id = value?.shared;
    if (id === undefined || !ids.includes(id)) return value;
    const text = storage.stored(TEXT + id);
    if (text === undefined) throw new Error(`the text ${id} is missing`);
    return text;
  });
}
