// Small services of the browser: the clipboard, QR codes, lessons and the service worker.

/** Resolves to whether the text reached the clipboard. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** The side and the SVG path of a QR code with its quiet zone. Rejects if the text does not fit. */
export async function qrCode(text: string): Promise<string[]> {
  const { encode } = await import("uqr");
  const { size, data } = encode(text, { ecc: "L", border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return [String(size), squares.join("")];
}

let lessons: Promise<unknown> | undefined;

export function loadLessons(): Promise<unknown> {
  lessons ??= fetch("lessons.json")
    .then((response) => response.json())
    .catch((error: unknown) => {
      lessons = undefined;
      throw error;
    });
  return lessons;
}

/** Stores the site for use offline. Where the browser will not, the page works as before. */
export async function keepOffline(): Promise<void> {
  try {
    const { serviceWorker } = navigator;
    const script = document.querySelector<HTMLScriptElement>("script[type=module]")?.src;
    const announce = () => serviceWorker.controller?.postMessage(script);
    serviceWorker.addEventListener("controllerchange", announce);
    const registration = await serviceWorker.register("sw.js", { updateViaCache: "none" });
    await registration.update();
    announce();
  } catch {
    // Not a secure context, blocked, or offline already.
  }
}
