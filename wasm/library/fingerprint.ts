/** SHA-256 of a recording, taken piece by piece while it is read. */
import { sha256 } from "@noble/hashes/sha2.js";

export interface Fingerprint {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

interface NodeGlobals {
  process?: { getBuiltinModule?(name: string): { createHash(name: string): Fingerprint } };
}

/** Node's own is several times faster. The browser's needs the whole file at once, and a secure origin. */
export function startFingerprint(): Fingerprint {
  return (globalThis as NodeGlobals).process?.getBuiltinModule?.("node:crypto").createHash("sha256") ?? sha256.create();
}

export function hexOf(fingerprint: Fingerprint): string {
  return Array.from(fingerprint.digest(), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
