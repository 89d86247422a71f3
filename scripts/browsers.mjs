/** The oldest browsers that web/support.ts admits. The page is built for them, and tested against what they lack. */
export const OLDEST_BROWSERS = { chrome: "105", firefox: "113", safari: "16.4" };
