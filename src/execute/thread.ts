// A pool and its threads exchange these messages, in Node and in browsers alike.
import { type ErrorCode, TailriskError } from "../errors/tailrisk-error.js";

export interface Thread {
  post(message: unknown): void;
  stop(): Promise<unknown> | undefined;
}

/** `onDeath` may be called more than once. */
export type StartThread = (onReply: (reply: Reply) => void, onDeath: (cause: string) => void) => Thread;

export type Reply = { result: unknown } | { error: { code?: ErrorCode; message: string } };

export async function replyTo(work: () => unknown): Promise<Reply> {
  try {
    return { result: await work() };
  } catch (error) {
    return {
      error:
        error instanceof TailriskError
          ? { code: error.code, message: error.message }
          : { message: String(error) },
    };
  }
}

export function resultOf(reply: Reply): unknown {
  if ("result" in reply) return reply.result;
  const { code, message } = reply.error;
  throw code ? new TailriskError(code, message) : new Error(message);
}
