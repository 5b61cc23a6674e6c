import { z } from 'zod';
import { validateGraph } from '../../engine/graph/schema.ts';
import type { Answer, RequestName } from '../protocol.ts';
import { Refusal } from '../refusal.ts';

export interface Route<Result = unknown> {
  encoding: 'json' | 'binary';
  /** `signal` tells that the page no longer waits. */
  answer(body: unknown, signal: AbortSignal): Result | Promise<Result>;
}

export type Routes<Names extends RequestName> = { [Name in Names]: Route<Answer<Name>> };

export function route<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  answer: (body: z.infer<z.ZodObject<Shape>>, signal: AbortSignal) => Result | Promise<Result>,
  encoding: Route['encoding'] = 'json',
): Route<Result> {
  const schema = z.object(shape);
  return {
    encoding,
    answer(body, signal) {
      const { data, error } = schema.safeParse(body);
      if (error) throw new Refusal('invalid', 'The request is malformed:', z.prettifyError(error));
      return answer(data, signal);
    },
  };
}

export const text = z.string();
export const path = text.min(1).max(4096);
export const index = z.int().nonnegative();
export const graph = z.unknown().transform((value) => validateGraph(value));
