import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dictionaryPage } from "../../scripts/dictionary.mjs";
import { root } from "../../scripts/shell.mjs";
import { zedc } from "../support/check.mjs";

test("docs/dictionary.md is current (npm run docs writes it)", () => {
  assert.equal(readFileSync(join(root, "docs/dictionary.md"), "utf8"), dictionaryPage(zedc.dictionary));
});
