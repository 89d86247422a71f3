/**
 * The page's address names what each row of tabs in view shows, from the outermost inward: "#/analysis/waves".
 * It holds only their fixed keys. Only the page itself starts this; an embedded view leaves its host's address alone.
 */
import { MOVED, switchesInView } from "../ui/switches.ts";

const START = "#/";

function addressOfView(): string {
  const keys = switchesInView().map(({ selected }) => selected);
  return START + keys.join("/");
}

/** Gives the function to call when other tabs may have come into view. */
export function keepAddress(): () => void {
  const first = addressOfView();
  let due: "pushState" | "replaceState" | undefined;

  function write(): void {
    const [method = "replaceState", address] = [due, addressOfView()];
    due = undefined;
    try {
      if (address !== (location.hash || first)) history[method](null, "", address);
    } catch {
      // A sandboxed frame may refuse, and Safari does after many changes in a row. The tabs work without.
    }
  }

  /** Tabs that change together make one entry. */
  function writeSoon(method: typeof due): void {
    if (!due) queueMicrotask(write);
    if (due !== "pushState") due = method;
  }

  /** Goes as far as the tabs allow: a view of a recording is not there without the recording. */
  function follow(): void {
    const keys = (location.hash || first).slice(START.length).split("/");
    for (const [depth, key] of keys.entries()) if (!switchesInView()[depth]?.goTo(key)) break;
    writeSoon("replaceState");
    // The moves just made are no new entries.
    due = "replaceState";
  }

  addEventListener(MOVED, () => writeSoon("pushState"));
  addEventListener("popstate", follow);
  follow();
  return () => writeSoon("replaceState");
}
