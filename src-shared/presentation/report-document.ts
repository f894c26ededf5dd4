/** A report as plain data. PDF, Word, HTML and the window's preview all lay out this one model. */

import { z } from 'zod';

export const PAPERS = {
  a4: { widthPt: 595.28, heightPt: 841.89 },
  letter: { widthPt: 612, heightPt: 792 },
} as const;
export const paperSchema = z.enum(['a4', 'letter']);

/** The width of the text on either paper, and so of a drawing. */
export const TEXT_WIDTH_PT = 480;

export const INKS = {
  text: '#1d2733',
  muted: '#566272',
  accent: '#14629a',
  rule: '#d5dbe2',
  tint: '#eef3f8',
  warning: '#8a3b00',
} as const;

const drawingSchema = z.object({ svg: z.string(), width: z.number(), height: z.number() });
export type Drawing = z.infer<typeof drawingSchema>;

const columnSchema = z.object({
  heading: z.string(),
  isNumeric: z.boolean(),
  widthShare: z.number(),
});

const blockSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['heading', 'paragraph', 'code', 'warning']), text: z.string() }),
  z.object({ kind: z.literal('bullets'), items: z.array(z.string()) }),
  z.object({
    kind: z.literal('highlights'),
    items: z.array(z.object({ value: z.string(), label: z.string() })),
  }),
  z.object({ kind: z.literal('facts'), rows: z.array(z.tuple([z.string(), z.string()])) }),
  z.object({
    kind: z.literal('table'),
    caption: z.string(),
    columns: z.array(columnSchema),
    rows: z.array(z.array(z.string())),
  }),
  z.object({ kind: z.literal('figure'), caption: z.string(), drawing: drawingSchema }),
]);
export type Block = z.infer<typeof blockSchema>;
export type BlockOf<Kind extends Block['kind']> = Block & { kind: Kind };

export const logoSchema = z.object({
  pngBase64: z.string(),
  widthPt: z.number(),
  heightPt: z.number(),
});
export type Logo = z.infer<typeof logoSchema>;

const coverSchema = z.object({
  subtitle: z.string(),
  /** Client, author and date, each with its label. */
  lines: z.array(z.tuple([z.string(), z.string()])),
  logo: logoSchema.nullable(),
});
export type Cover = z.infer<typeof coverSchema>;

export const reportDocumentSchema = z.object({
  title: z.string(),
  author: z.string(),
  paper: paperSchema,
  cover: coverSchema.nullable(),
  sections: z.array(
    z.object({ title: z.string(), startsPage: z.boolean(), blocks: z.array(blockSchema) }),
  ),
});
export type ReportDocument = z.infer<typeof reportDocumentSchema>;
