// Fetches a sheet that lies beside the site, and nothing from another origin.

/** Twice what a sheet holds, since it may be in UTF-16. */
const MOST_BYTES = 8_000_000;

/** The folder of `url`, as short as it can safely be written. */
function folderOf(url: URL): string {
  const folder = new URL(".", url).href;
  const site = new URL(".", location.href).href;
  const rest = folder.slice(site.length);
  return folder.startsWith(site) && /^([\w%-][\w%.-]*\/)*$/.test(rest) ? rest : folder;
}

/** Resolves to the sheet's bytes and its folder, or to a sentence on why it is not to be had. */
export async function fetchSheet(path: string): Promise<[Uint8Array, string] | string> {
  const name = `“${path.slice(0, 80)}”`;
  try {
    const url = new URL(path, location.href);
    if (url.origin !== location.origin || url.protocol !== location.protocol) {
      return `The sheet ${name} is on another site. Fages opens only those on its own, or in a link.`;
    }
    const response = await fetch(url, { mode: "same-origin", cache: "no-cache" });
    // Some hosts answer every unknown path with a page.
    if (!response.ok || response.headers.get("content-type")?.includes("text/html")) return `There is no sheet at ${name}.`;

    const isTooLarge = Number(response.headers.get("content-length")) > MOST_BYTES;
    const blob = isTooLarge ? undefined : await response.blob();
    if (!blob || blob.size > MOST_BYTES) return `${name} is too large to be a sheet.`;
    return [new Uint8Array(await blob.arrayBuffer()), folderOf(url)];
  } catch {
    return `The sheet ${name} could not be fetched. Check the connection and try again.`;
  }
}
