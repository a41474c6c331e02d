// The flag by which an address opens a talk, so that a reload stays in it.

export function markAddress(present: boolean): void {
  const parts = location.hash.slice(1).split("&").filter((part) => part !== "" && part !== "present");
  if (present) parts.push("present");

  const fragment = parts.length > 0 ? `#${parts.join("&")}` : "";
  try {
    history.replaceState(history.state, "", location.pathname + location.search + fragment);
  } catch {
    // Too often for this browser. The talk goes on all the same.
  }
}
