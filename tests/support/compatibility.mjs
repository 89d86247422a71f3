/** What the oldest admitted browsers lack, by MDN's compatibility data. */
import { createRequire } from "node:module";
import { OLDEST_BROWSERS } from "../../scripts/browsers.mjs";

export const mdn = createRequire(import.meta.url)("@mdn/browser-compat-data");

const order = new Intl.Collator("en", { numeric: true });

/** The first version that has a feature without a prefix or a flag, if any has. */
export function firstVersion(feature, browser) {
  return [feature.__compat.support[browser] ?? []]
    .flat()
    .filter(({ prefix, flags, alternative_name: alias }) => !prefix && !flags && !alias)
    .map(({ version_added: version }) => String(version).replace("≤", ""))
    .filter((version) => /^\d/.test(version))
    .sort(order.compare)[0];
}

export const latest = (versions) => [...versions].sort(order.compare).at(-1);

export function isTooNew(feature) {
  return Object.entries(OLDEST_BROWSERS).some(
    ([browser, oldest]) => order.compare(firstVersion(feature, browser) ?? "999", oldest) > 0,
  );
}

export const childrenOf = (node) => Object.entries(node).filter(([name]) => name !== "__compat");

/** Every global and member, as { owner, name, tooNew }. MDN also lists events and options, in snake case. */
export function builtIns() {
  const { Intl: intl, ...language } = mdn.javascript.builtins;
  const owners = [
    ...childrenOf({ ...language, ...mdn.api, Intl: intl, WebAssembly: mdn.webassembly.api }),
    ...childrenOf(intl).map(([name, node]) => [`Intl.${name}`, node]),
  ];
  return owners
    .flatMap(([owner, node]) => [
      ["globalThis", owner, node],
      // A member that is named like its owner is the constructor.
      ...childrenOf(node).flatMap(([name, member]) => (name === owner ? [] : [[owner, name, member]])),
    ])
    .filter(([, , node]) => node.__compat)
    .map(([owner, name, node]) => ({ owner, name: name.replace(/_static$/, ""), tooNew: isTooNew(node) }))
    .filter(({ name }) => /^(@@)?[a-z0-9]+$/i.test(name));
}
