/** The ways in: the file picker, dropping and pasting. */
import { h } from "./ui/dom.ts";

export interface Intake {
  /** The hidden file input. */
  element: HTMLElement;
  chooseFiles(): void;
}

export function createIntake(onFiles: (files: File[]) => void): Intake {
  const input = h("input", {
    type: "file",
    multiple: true,
    hidden: true,
    onchange: () => {
      onFiles([...(input.files ?? [])]);
      input.value = ""; // so that the same file can be chosen again
    },
  });
  const highlight = (on: boolean): boolean => document.body.classList.toggle("dropping", on);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener("dragleave", (event) =>
    highlight(event.relatedTarget !== null && document.body.classList.contains("dropping")),
  );
  document.addEventListener("drop", (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const rows = text.trim().split(/\r\n?|\n/, 3).length;
    if (rows < 3 && (event.target as Element).matches?.("input, textarea")) return;
    event.preventDefault();
    // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
    onFiles(
      rows > 1 || !event.clipboardData?.files.length
        ? [new File([text], "Pasted data")]
        : [...event.clipboardData.files],
    );
  });
  return { element: input, chooseFiles: () => input.click() };
}
