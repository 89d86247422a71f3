/** Handing files and text to the user. Nothing here touches the network. */
import { button, h } from "./dom.ts";

const TYPES = {
  csv: "text/csv",
  json: "application/json",
  png: "image/png",
  svg: "image/svg+xml",
  zedc: "application/octet-stream",
};

export function download(stem: string, extension: keyof typeof TYPES, content: BlobPart): void {
  const address = URL.createObjectURL(new Blob([content], { type: TYPES[extension] }));
  const name = stem
    .replace(/\.(csv|txt|tsv|dat)\b/gi, "")
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .replace(/^-|-$/g, "");
  h("a", { href: address, download: `${name.slice(0, 120) || "zedc"}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** Where the browser refuses the clipboard, `source` is selected for the user to copy. */
export function copyButton(label: string, source: HTMLElement): HTMLButtonElement {
  const element = button(
    label,
    async () => {
      try {
        await navigator.clipboard.writeText(Array.from(source.childNodes, (node) => node.textContent).join("\n\n"));
        element.textContent = "Copied";
      } catch {
        getSelection()?.selectAllChildren(source);
        element.textContent = "Selected: press Ctrl+C";
      }
      setTimeout(() => element.replaceChildren(label), 2500);
    },
    { "aria-live": "polite" },
  );
  return element;
}
