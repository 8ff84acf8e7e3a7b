import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { Conflict, InputError, NotFound, Unavailable } from "../lib/errors";

export const errorSchema = z.object({ error: z.string() }).meta({ id: "Error" });

export const okSchema = z.object({ ok: z.literal(true) });
export const OK = { ok: true } as const;

/** Of a change that has nothing to tell but whether it was made. */
export const changeAnswers = { 200: okSchema, 400: errorSchema, 404: errorSchema, 409: errorSchema };

/** A request that cannot be answered, with the cause in words for its sender. */
export class Refusal extends Error {
  constructor(
    readonly statusCode: 400 | 401 | 403 | 404 | 409 | 413 | 415 | 429 | 503,
    message: string,
  ) {
    super(message);
  }
}

export function answerError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const { statusCode = statusCodeOf(error), validation } = error;
  if (statusCode === 500) request.log.error(error);
  const faults = validation?.map(({ instancePath, message = "is wrong" }) => `${instancePath.slice(1)}: ${message}`);
  const cause = statusCode === 500 ? "the server failed, and its log says why" : error.message;
  void reply.code(statusCode).send({ error: faults?.join("; ") ?? cause });
}

function statusCodeOf(error: Error): number {
  if (error instanceof NotFound) return 404;
  if (error instanceof Conflict) return 409;
  if (error instanceof Unavailable) return 503;
  return error instanceof InputError ? 400 : 500;
}
