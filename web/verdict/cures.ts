/** The button that cures a warning, or leads to the setting that does. */
import type { Warning } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import type { SettingKey } from "../ui/controls.ts";
import { button, h } from "../ui/dom.ts";

/** Settings that cure a warning in one click. */
const CURES: Record<string, [label: string, key: SettingKey]> = {
  flow_inverted: ["Invert flow", "invert_flow"],
  flow_not_zero_in_diastole: ["Remove the offset", "remove_flow_offset"],
  flow_offset: ["Remove the offset", "remove_flow_offset"],
};
const IMPORT_GROUPS = ["file", "channels", "units"];

/** Bubbles up to the import panel, which opens at the named setting. */
export const REVEAL_SETTING = "zedc-reveal-setting";

/** Those that say that the recording changes over time. */
export const CHANGES_OF_STATE = ["several_states", "unsteady"];

/** A recording that already has segments keeps them. */
function statesButton({ session, revealSegments }: Context, { setting }: Warning): HTMLElement | undefined {
  if (!revealSegments) return undefined;
  const link = { class: "link" };
  if (session.plans.length > 0) return button("Go to the segments", revealSegments, link);
  if (setting !== "segments") return button("See the trend", revealSegments, link);
  const cure = (): void => {
    revealSegments();
    session.proposeSegments();
  };
  return button("Find the steady stretches", cure, link);
}

/** One button for each of two readings of the beats. */
function rateButtons({ session }: Context): HTMLElement | undefined {
  const beats = session.shown?.result.beats;
  if (!beats?.other_heart_rate_bpm) return undefined;
  const choose = (verb: string, rate: number): HTMLElement =>
    button(`${verb} ${rate}`, () => session.change({ heart_rate: rate }), { class: "link" });
  const other = Math.round(beats.other_heart_rate_bpm);
  const wasTried = other === session.current?.settings.heart_rate;
  return h("span", {}, choose("Keep", Math.round(beats.heart_rate_bpm)), " ", !wasTried && choose("Use", other));
}

export function cureButton(context: Context, warning: Warning): HTMLElement | undefined {
  const { session } = context;
  if (warning.code === "ambiguous_rate") return rateButtons(context);
  if (CHANGES_OF_STATE.includes(warning.code)) return statesButton(context, warning);
  const cure = CURES[warning.code];
  if (cure && !session.current?.settings[cure[1]])
    return button(
      cure[0],
      () => {
        // The button goes away with its warning, so the focus moves to the setting that it changed.
        document.querySelector<HTMLElement>(`[name="${cure[1]}"]`)?.focus({ preventScroll: true });
        session.change({ [cure[1]]: true });
      },
      { class: "link" },
    );
  if (!warning.setting || !IMPORT_GROUPS.includes(session.dictionary.settings[warning.setting as SettingKey].group))
    return undefined;
  const reveal = button(
    "Change",
    () => reveal.dispatchEvent(new CustomEvent(REVEAL_SETTING, { bubbles: true, detail: warning.setting })),
    { class: "link" },
  );
  return reveal;
}
