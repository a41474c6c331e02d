// A host may send a content security policy of its own. What that blocks is named, for whoever runs the host.

/** What the policy lacks, unless the blocked thing is not ours: extensions of the browser are blocked too. */
function lacking({ blockedURI, effectiveDirective }: SecurityPolicyViolationEvent): string | undefined {
  const directive = effectiveDirective.replace(/-(elem|attr)$/, "");
  if (blockedURI === "wasm-eval") return "script-src must allow 'wasm-unsafe-eval'";
  if (blockedURI === "inline" && directive === "style-src") return "style-src must allow 'unsafe-inline'";
  if (["data", "blob"].includes(blockedURI) && directive === "img-src") return "img-src must allow data: and blob:";
  // A file that was redirected is reported under its first address.
  if (blockedURI.startsWith(new URL(".", import.meta.url).href)) return `${directive} must allow 'self', and no file may be redirected to another origin`;
  return undefined;
}

/** Shows a notice as soon as a policy blocks something that the page needs, and calls `onBlocked`. */
export function watchPolicy(onBlocked: () => void): void {
  const needs = new Set<string>();
  const notice = Object.assign(document.createElement("p"), { className: "notice error", role: "alert" });

  document.addEventListener("securitypolicyviolation", (event) => {
    const need = event.disposition === "enforce" && lacking(event);
    if (!need || needs.has(need)) return;
    needs.add(need);
    notice.textContent = `This site's content security policy blocks part of Fages. Tell whoever runs the site that ${[...needs].join("; ")}.`;
    document.body.prepend(notice);
    onBlocked();
  });
}
