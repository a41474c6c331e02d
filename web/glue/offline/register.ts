/** Stores the site for use offline. Where the browser will not, the page works as before. */
export async function keepOffline(): Promise<void> {
  // While developing, a stored copy would hide a failed build or a stopped server.
  if (!RELEASE) return;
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
