/** A failure as plain data, as it appears in JSON. */
export interface Failure {
  /** A stable name for the kind of fault, such as "rate_needed". */
  code: string;
  /** The cause, then the cure. */
  message: string;
  /** The setting that cures it. */
  setting?: string;
  line?: number;
  column?: number;
}

export class ZedcError extends Error implements Failure {
  override readonly name = "ZedcError";
  readonly code: string;
  readonly setting?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(failure: Failure) {
    super(failure.message);
    this.code = failure.code;
    this.setting = failure.setting;
    this.line = failure.line;
    this.column = failure.column;
  }

  toJSON(): Failure {
    return { code: this.code, message: this.message, setting: this.setting, line: this.line, column: this.column };
  }
}

export function badArgument(message: string): ZedcError {
  return new ZedcError({ code: "bad_argument", message });
}

/** Any thrown value as a failure. */
export function toFailure(error: unknown): Failure {
  if (error instanceof ZedcError) return error.toJSON();
  return {
    code: "internal",
    message: `Zedc failed unexpectedly: ${error instanceof Error ? error.message : String(error)}`,
  };
}
