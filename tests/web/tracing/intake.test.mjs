import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, shows, usePage } from "../../support/browser.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { writePng } from "../../support/png.mjs";
import { drawSweep } from "../../support/sweep.mjs";
import { toCsv } from "../../support/synthetic.mjs";
import { calibrate, PATIENT, pictureFile, press, readsTruth, tracer } from "./clinician.mjs";

const visit = usePage();
const { png, calibration, truth } = drawSweep();

/** Pastes or drops the sweep, with a text beside it, as PNG or made into a JPEG. */
function hand(page, way, { text = "", type = "image/png" } = {}) {
  return page.evaluate(
    async ([way, text, type, encoded]) => {
      const bitmap = await createImageBitmap(
        new Blob([Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0))]),
      );
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
      canvas.getContext("2d").drawImage(bitmap, 0, 0);
      const data = new DataTransfer();
      data.items.add(new File([await canvas.convertToBlob({ type })], "image"));
      if (text) data.setData("text/plain", text);
      const options = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      document.activeElement.dispatchEvent(new (way === "paste" ? ClipboardEvent : DragEvent)(way, options));
    },
    [way, text, type, png.toString("base64")],
  );
}

test("a picture is pasted, also with a caption or into a field, but a spreadsheet's cells stay cells", async (t) => {
  const page = await visit(t);
  await page.locator(".dropzone").waitFor();
  await hand(page, "paste", { text: toCsv(milnorBeat("aorta"), "\t") });
  await shows(page, "impedance.resistance", 85 / 110);
  await hand(page, "paste", { text: "Figure 2\nOutflow tract" });
  await press(page, "Cancel");
  await page.getByText("Columns, units and range").click();
  await page.locator('input[type="text"]:visible').first().focus();
  await hand(page, "paste");
  await tracer(page).waitFor();
});

test("a dropped JPEG is traced", async (t) => {
  const page = await visit(t);
  await page.locator(".dropzone").waitFor();
  await hand(page, "drop", { type: "image/jpeg" });
  await calibrate(page, calibration);
  await readsTruth(page, truth);
});

test("a picture that cannot be traced gets its cause and its cure, without its name", async (t) => {
  const page = await visit(t);
  const huge = Buffer.from(png);
  for (const at of [16, 20]) huge.writeUInt32BE(30000, at);
  const cases = [
    [png.subarray(0, png.length / 2), /PNG picture is damaged.*Export it again/],
    [Buffer.from("ffd8ffe000", "hex"), /JPEG picture is damaged/],
    [huge, /too large: 30000 × 30000 pixels. Crop it/],
    [Buffer.from("ffd8ffe000040000ffc0000b08ea60c35001", "hex"), /too large: 50000 × 60000/],
    [writePng({ width: 9, height: 9, data: new Uint8Array(324) }), /too small.*full size/],
    [Buffer.from("\0\0\0\x18ftypheic\0\0\0\0"), /HEIC.*PNG or JPEG/],
    [Buffer.concat([Buffer.alloc(128), Buffer.from("DICM")]), /DICOM.*Export the frame/],
  ];
  for (const [bytes, message] of cases) {
    await pickFiles(page, pictureFile(bytes));
    await page.getByRole("alert").getByText(message).waitFor();
    assert.ok(!(await page.content()).includes(PATIENT));
  }
  await pickFiles(page, pictureFile(writePng({ width: 800, height: 600, data: new Uint8Array(4 * 800 * 600) })));
  await calibrate(page, calibration);
  await tracer(page).getByRole("alert").getByText(/\w/).waitFor();
  await press(page, "Use this curve");
  assert.equal(await tracer(page).locator("[data-reading]").count(), 0);
  assert.ok(await tracer(page).isVisible());
});
