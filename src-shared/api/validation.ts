import type { z } from 'zod';
import { InputError, type FaultLocation } from '../domain/errors.ts';

type Issue = z.core.$ZodIssue;

/** Of a union's branches, the one that came nearest to fitting says most. */
function deepest(issue: Issue): Issue {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const [nearest] = issue.errors.flat().toSorted((a, b) => b.path.length - a.path.length);
  return deepest({ ...nearest, path: [...issue.path, ...nearest.path] });
}

interface Wording {
  readonly at?: FaultLocation;
  /** How the user knows a field: as a flag, say. */
  readonly nameOf?: (field: string) => string;
}

/** Parses what a user or a page gave us, or throws an `InputError` that names the field. */
export function validated<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  { at, nameOf = (field) => `"${field}"` }: Wording = {},
): z.output<Schema> {
  const parsed = schema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;
  const { path, message, input } = deepest(parsed.error.issues[0]);
  const field = path.findLast((key) => typeof key === 'string');
  const subject = field === undefined ? 'The content' : nameOf(field);
  const isPlain = typeof input === 'string' || typeof input === 'number';
  const fault = isPlain ? `cannot be ${JSON.stringify(input)}` : 'is not valid';
  throw new InputError(`${subject} ${fault}. ${message}.`, 'Correct it and try again.', at);
}

/** The command line's flag for a request's field: `missingRatio` is `--missing-ratio`. */
export function flagOf(field: string): string {
  return `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
