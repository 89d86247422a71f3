/** What every view is given. */
import type { Result, UnitSystem } from "../../wasm/library/index.ts";
import type { Pairing } from "../pairing/pairing.ts";
import type { Session } from "./session.ts";
import { type DisplayUnit, displayUnit } from "./units.ts";

/** Choices that change what is shown, and no number. */
export interface Display {
  units: UnitSystem;
  /** The methods whose harmonics and samples are highlighted. */
  frequencyMethod: string;
  timeMethod: string;
  /** The index of the wavelet spectrum that is shown. */
  breathPhase: number;
}

export class Context {
  display: Display = { units: "clinical", frequencyMethod: "h_3_10", timeMethod: "upslope_95", breathPhase: 0 };
  /** Goes to the tab of segments. A single embedded card and the lab have none, and so offer to make none. */
  revealSegments: (() => void) | undefined;

  /** Only the page itself opens files, and so only it pairs them. */
  pairing: Pairing | undefined;

  constructor(readonly session: Session) {}

  show(patch: Partial<Display>): void {
    this.display = { ...this.display, ...patch };
    this.session.notify();
  }

  /** For a unit that already is that of its result. */
  standardUnit(unit: string): DisplayUnit {
    return displayUnit(unit, this.display.units, this.session.dictionary);
  }

  unit(unit: string): DisplayUnit {
    return displayUnit(unit, this.display.units, this.session.dictionary, this.session.shown?.result);
  }
}

/** A part of the page that follows the result. */
export interface View {
  element: HTMLElement;
  update(result: Result): void;
}
