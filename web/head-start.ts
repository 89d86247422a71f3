/** The page's first script, which only starts the worker. */
import { giveHeadStart } from "./engine/launch.ts";
import { isSupported } from "./support.ts";

if (isSupported()) giveHeadStart();
