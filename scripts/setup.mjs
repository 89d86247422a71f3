/** Installs what is missing. Uses Node's own modules only, as it runs before any package is there. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, capture, findProgram, root, Stop } from "./shell.mjs";

/** @typedef {import("./needs.mjs").Need} Need */

/**
 * @param {string} name
 * @returns {boolean} whether apt's lists, which this only reads, have such a package
 */
function aptOffers(name) {
  const { stdout } = capture("apt-cache", ["policy", name], { env: { ...process.env, LC_ALL: "C" } });
  return /Candidate: (?!\(none\))/.test(stdout);
}

/**
 * @param {Need[]} needs
 * @param {(name: string) => boolean} offers
 * @returns {string[]} for each need, the first alternative that is on offer in full
 */
export function aptPackages(needs, offers) {
  return needs.flatMap(({ apt }) => (apt.find((names) => names.split(" ").every(offers)) ?? apt[0] ?? "").split(" "));
}

/** @param {Need[]} needs */
function installWithApt(needs) {
  const asRoot = process.getuid?.() === 0;
  if (!findProgram("apt-get") || !(asRoot || findProgram("sudo"))) return;
  // Without a terminal, sudo must not wait for a password.
  const prefix = asRoot ? [] : process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
  /** @type {(...words: string[]) => boolean} */
  const apt = (...words) =>
    attempt("env", [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...words], {
      stdio: ["inherit", 2, 2],
    });
  console.error(`Installing ${needs.map((need) => need.name).join(", ")}. This can take a few minutes.`);
  apt("update");
  apt("install", "-y", "--no-install-recommends", ...aptPackages(needs, aptOffers));
}

/**
 * @param {Need[]} needs
 * @param {NodeJS.Platform} platform
 * @param {(name: string) => boolean} offers
 * @returns {string} how the user can install them
 */
export function advice(needs, platform, offers) {
  const steps =
    platform === "darwin" || platform === "win32"
      ? needs.map((need) => `  ${need.name}: ${need[platform]}`)
      : [
          `On Debian or Ubuntu, run:  sudo apt-get install ${aptPackages(needs, offers).join(" ")}`,
          "Elsewhere, use your package manager (Emscripten also comes as emsdk), and put the programs on PATH.",
        ];
  const names = needs.map((need) => need.name).join(", ");
  return [`Zedc needs ${names}.`, ...steps, "Then run this command again."].join("\n");
}

/** @type {(needs: Need[]) => Need[]} */
const missing = (needs) => [...new Set(needs)].filter((need) => !need.present());

/**
 * Stops with advice if a program is missing, and changes nothing on the machine.
 * @param {Need[]} needs
 */
export function requirePrograms(needs) {
  const absent = missing(needs);
  if (absent.length > 0) throw new Stop(advice(absent, process.platform, aptOffers));
}

/** @param {Need[]} needs */
export function installPrograms(needs) {
  const absent = missing(needs);
  if (absent.length > 0 && process.platform === "linux") installWithApt(absent);
  requirePrograms(absent);
}

export function installPackages() {
  const stamp = join(root, "node_modules", ".zedc-lock");
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  console.error("Installing the npm packages.");
  if (
    !attempt("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { stdio: ["ignore", 2, 2] })
  )
    throw new Stop(
      "The npm packages could not be installed. Check the network, then run:  npm ci --include=dev --ignore-scripts",
    );
  writeFileSync(stamp, lock);
}
