// The browser's storage, which may be blocked or full. What it refuses lasts as long as the page.

const refused = new Map<string, string>();

/** What the storage itself has. */
export function stored(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export const get = (key: string): string | undefined => refused.get(key) ?? stored(key);

export const isRefused = (key: string): boolean => refused.has(key);

/** Makes all these changes, in order, or none. No text removes its key. Returns whether it did. */
export function change(changes: [key: string, text: string | undefined][]): boolean {
  const put = (key: string, text: string | undefined) => (text === undefined ? localStorage.removeItem(key) : localStorage.setItem(key, text));
  const undo: typeof changes = [];
  try {
    for (const [key, text] of changes) {
      const old = stored(key);
      if (old === text) continue;
      put(key, text);
      undo.unshift([key, old]);
    }
  } catch {
    for (const [key, old] of undo) put(key, old);
    return false;
  }
  for (const [key] of changes) refused.delete(key);
  return true;
}

/** Keeps a text that the storage did not take for as long as the page lasts. */
export const hold = (key: string, text: string): void => void refused.set(key, text);

/** Returns whether it reached the storage. */
export function set(key: string, text: string): boolean {
  const kept = change([[key, text]]);
  if (!kept) hold(key, text);
  return kept;
}

export const unset = (key: string): void => void change([[key, undefined]]);

/** What follows `prefix`, in each key that starts with it. */
export function keys(prefix: string): string[] {
  const all = new Set(refused.keys());
  try {
    for (const key of Object.keys(localStorage)) all.add(key);
  } catch {
    // Blocked: only this page's keys are left.
  }
  return [...all].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

let asked = false;

/** Asks the browser, once, not to evict the storage. Firefox asks the user in turn, so typing must not call this. */
export function askToPersist(): void {
  if (asked) return;
  asked = true;
  // Missing over plain HTTP.
  (navigator.storage as StorageManager | undefined)?.persist?.().catch(() => undefined);
}
