/** The dialog that gives the code for embedding an example or the lab. */
import { isHosted } from "../hosting.ts";
import { button, fill, h } from "../ui/dom.ts";
import { copyButton } from "../ui/download.ts";
import type { Choices } from "./choices.ts";

function snippets(choices: Choices): [script: string, frame: string] {
  const site = isHosted ? new URL(".", location.href).href : "https://YOUR-SITE/";
  const entries = Object.entries(choices).filter(([, value]) => value !== "{}");
  const attributes = entries.map(([name, value]) => {
    const text = value.replaceAll("&", "&amp;").replaceAll("'", "&#39;");
    return text.includes('"') ? `${name}='${text}'` : `${name}="${text}"`;
  });
  const address = `${site}embed.html?${new URLSearchParams(entries)}`.replaceAll("&", "&amp;");
  return [
    `<script src="${site}zedc-view.js" defer></script>\n<zedc-view ${attributes.join(" ")}></zedc-view>`,
    `<iframe src="${address}" sandbox="allow-scripts" title="Zedc" width="100%" height="720" style="border: 0"></iframe>`,
  ];
}

/** `choices` must never hold a user's data: only the names of examples, and settings. */
export function embedButton(choices: () => Choices): HTMLElement {
  const dialog = h("dialog", { class: "card", "aria-label": "Embed code" });
  function open(): void {
    const [tag, iframe] = snippets(choices());
    const [script, frame] = [h("pre", {}, tag), h("pre", {}, iframe)];
    const copy = copyButton("Copy the tag", script);
    fill(
      dialog,
      h("h2", {}, "Put this in a page"),
      !isHosted && h("p", { class: "note" }, "Replace YOUR-SITE with the address of a hosted Zedc."),
      script,
      copy,
      h("p", {}, "If your course system strips scripts, use a frame:"),
      frame,
      h(
        "div",
        { class: "toolbar" },
        copyButton("Copy the frame", frame),
        button("Close", () => dialog.close()),
      ),
    );
    dialog.showModal();
    copy.click();
  }
  return h("div", {}, button("Copy embed code", open), dialog);
}
