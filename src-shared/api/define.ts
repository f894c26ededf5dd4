import { z } from 'zod';

export interface Route<
  Kind extends 'call' | 'job' = 'call' | 'job',
  Request extends z.ZodType = z.ZodType,
  Response extends z.ZodType = z.ZodType,
> {
  readonly kind: Kind;
  readonly request: Request;
  readonly response: Response;
}

export const nothing = z.object({});
export const byId = z.object({ id: z.int() });

/** Answered in turn by one long-lived process, so it must be quick. */
export function call<Request extends z.ZodType, Response extends z.ZodType>(
  request: Request,
  response: Response,
): Route<'call', Request, Response> {
  return { kind: 'call', request, response };
}

/** Long work: queued, run in the job process, with progress, and open to cancelling. */
export function job<Request extends z.ZodType, Response extends z.ZodType>(
  request: Request,
  response: Response,
): Route<'job', Request, Response> {
  return { kind: 'job', request, response };
}
