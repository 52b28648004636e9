import { type ErrorCode, TailriskError } from "../errors/tailrisk-error.js";

/** Why an instrument has no result. `FAULT` is an error in tailrisk itself. */
interface InstrumentError {
  code: ErrorCode | "FAULT";
  message: string;
}

export function instrumentError(error: unknown): InstrumentError {
  return error instanceof TailriskError
    ? { code: error.code, message: error.message }
    : { code: "FAULT", message: `This is a fault in tailrisk: ${error}` };
}
