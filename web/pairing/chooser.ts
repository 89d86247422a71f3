/** The file picker for one missing signal. */
import { h } from "../ui/dom.ts";

export function chooseOneFile(onChosen: (file: File) => void): void {
  // Safari reports no choice from an input outside the document, and one that was cancelled may still be there.
  document.querySelector("input.one-file")?.remove();
  const onchange = (): void => {
    const file = input.files?.[0];
    input.remove();
    if (file) onChosen(file);
  };
  const input = h("input", { type: "file", class: "one-file", hidden: true, onchange });
  document.body.append(input);
  input.click();
}
