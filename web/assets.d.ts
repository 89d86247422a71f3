/** Text that the bundler inlines. */
declare module "*.csv" {
  const text: string;
  export default text;
}

/** The bundled worker, which starts from a blob so that it also runs from a file or another origin. */
declare const WORKER_SOURCE: string;
