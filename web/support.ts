/** Whether this browser can run Zedc. The page may use nothing that one which passes lacks: see scripts/browsers.mjs. */

/** The smallest module with a SIMD value: one function type that returns a vector. */
const SIMD_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

/** Container queries came with Chrome 105, DecompressionStream with Firefox 113, and SIMD with Safari 16.4. */
export function isSupported(): boolean {
  const present = ["WebAssembly", "Worker", "DecompressionStream"].every((name) => Reflect.get(globalThis, name));
  return present && CSS.supports("container-type", "inline-size") && WebAssembly.validate(SIMD_PROBE);
}

/** The page's own notice stays unless this hides it, so it also shows where the script cannot even be parsed. */
export function startIfSupported(start: () => void): void {
  if (!isSupported()) return;
  document.documentElement.classList.add("supported");
  start();
}
