/** The ways in: the file picker, dropping and pasting. */
import type { Picked } from "./state/sources.ts";
import { h } from "./ui/dom.ts";

export interface Intake {
  /** The hidden file inputs. */
  element: HTMLElement;
  chooseFiles(): void;
  chooseFolder(): void;
  chooseDesign(): void;
}

/** A tab, or a line of numbers alone. */
const CELLS = /\t|^[-+. ]*\d[-+.,;\de ]*$/im;

function pickedOf(files: Iterable<File>): Picked[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

async function filesUnder(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    // One that cannot be read still gets its row, as an empty file.
    const file = await new Promise<File>((resolve) =>
      (entry as FileSystemFileEntry).file(resolve, () => resolve(new File([], entry.name))),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked[] = [];
  // A reader gives at most a hundred entries at a time.
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length > 0; entries = await next())
    for (const child of entries) if (!child.name.startsWith(".")) found.push(...(await filesUnder(child)));
  return found;
}

async function dropped({ items, files }: DataTransfer): Promise<Picked[]> {
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some((entry) => entry.isDirectory)
    ? (await Promise.all(entries.map(filesUnder))).flat()
    : pickedOf(files);
}

export function createIntake(onPicked: (picked: Picked[]) => void): Intake {
  const onFiles = (files: Iterable<File>): void => onPicked(pickedOf(files));
  const picker = (kind: "files" | "folder" | "design"): HTMLInputElement => {
    const onchange = (): void => {
      if (input.files?.length)
        onPicked(pickedOf(input.files).map((each) => ({ ...each, isDesign: kind === "design" })));
      input.value = ""; // so that the same file can be chosen again
    };
    const input = h("input", {
      type: "file",
      multiple: kind !== "design",
      webkitdirectory: kind === "folder",
      onchange,
    });
    return input;
  };
  const [files, folder, design] = [picker("files"), picker("folder"), picker("design")];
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
    void dropped(event.dataTransfer).then(onPicked);
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const rows = text.trim().split(/\r\n?|\n/, 3).length;
    // A spreadsheet also puts a picture of its cells on the clipboard, and a picture may come with its name or caption.
    const files = rows > 1 && CELLS.test(text) ? [] : [...(event.clipboardData?.files ?? [])];
    const isTyping = rows < 3 && (event.target as Element).matches?.("input, textarea");
    if (isTyping && (text !== "" || files.length === 0)) return;
    event.preventDefault();
    onFiles(files.length > 0 ? files : [new File([text], "Pasted data")]);
  });
  return {
    element: h("div", { hidden: true }, files, folder, design),
    chooseFiles: () => files.click(),
    chooseFolder: () => folder.click(),
    chooseDesign: () => design.click(),
  };
}
