import type { z } from 'zod';

export function wordsIn(text: string): string[] {
  return [...new Set(text.split(/[\s,;]+/).filter(Boolean))];
}

/** The numbers of a list as it was typed. Null if there is none, or one that does not fit. */
export function numbersIn(text: string, schema: z.ZodType<number>): number[] | null {
  return schema.array().min(1).safeParse(wordsIn(text).map(Number)).data ?? null;
}
