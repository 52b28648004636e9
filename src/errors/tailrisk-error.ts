const USAGE_CODES = ["BAD_OPTION", "UNKNOWN_OPTION", "UNKNOWN_MODEL", "BAD_LEVEL"] as const;

/** The first four mean that the call was wrong; the rest, the data or the host. */
export type ErrorCode =
  | (typeof USAGE_CODES)[number]
  | "BAD_FILE"
  | "AMBIGUOUS_INPUT"
  | "BAD_VALUE"
  | "TOO_LITTLE_DATA"
  | "NO_VARIATION"
  | "MODEL_NEEDS_DATA"
  | "FIT_FAILED"
  | "LIMIT_EXCEEDED"
  | "WORKER_FAILED"
  | "QUEUE_FAILED"
  | "UNSUPPORTED_ENGINE";

/** The one error that bad input throws. Its message gives the cause, then the remedy. */
export class TailriskError extends Error {
  override readonly name = "TailriskError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function isUsageError(error: TailriskError): boolean {
  return (USAGE_CODES as readonly string[]).includes(error.code);
}

/** The error, with the instrument that it is about before its message. */
export function about(instrument: string, cause: unknown): unknown {
  if (!(cause instanceof TailriskError)) return cause;
  return new TailriskError(cause.code, `${JSON.stringify(instrument)}: ${cause.message}`, { cause });
}
