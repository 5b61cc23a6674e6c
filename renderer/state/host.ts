import { createClient, type FailureCode, RequestError } from '../../host/protocol.ts';

export const host = createClient();

export function isRefusal(error: unknown, code: FailureCode): error is RequestError {
  return error instanceof RequestError && error.code === code;
}
