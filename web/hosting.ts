/** What only the hosted page does: it keeps itself for offline use, and offers the single file. */
import { h } from "./ui/dom.ts";

export const isHosted = document.querySelector('link[rel="manifest"]') !== null && location.protocol.startsWith("http");

export function offlineCopyLink(): HTMLElement | false {
  return isHosted && h("a", { href: "zedc.html", download: "zedc.html" }, "Download for offline use");
}

export function keepForOffline(tell: (message: string) => void): void {
  // Registering can be refused, as in a private window. The page then simply needs the network.
  try {
    if (!isHosted) return;
    const { serviceWorker } = navigator;
    if (serviceWorker.controller)
      serviceWorker.addEventListener("controllerchange", () =>
        tell("A new version of Zedc is ready. Save your work, then reload the page."),
      );
    // Copying the site would compete with the first analysis.
    setTimeout(() => {
      serviceWorker
        .register("service-worker.js")
        .then((registration) => registration.update())
        .catch(() => {});
    }, 1500);
  } catch {
    return;
  }
}
