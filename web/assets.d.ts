/** Text that the bundler inlines. */
declare module "*.csv" {
  const text: string;
  export default text;
}

/** The bundled worker; empty in a script that follows head-start.ts. */
declare const WORKER_SOURCE: string;
/** The element's style sheet. */
declare const EMBED_STYLES: string;
/** For the service worker: a hash of the site, and its files. */
declare const RELEASE: string;
declare const SITE_FILES: string[];
/** The core's dictionary as JSON, so that the page is built while its worker starts. */
declare const DICTIONARY: string;
