import { z } from 'zod';
import { dataSourceSchema } from '../domain/data-source.ts';
import { studyChangesSchema, studySchema } from '../domain/study.ts';
import { call } from './define.ts';

const ofData = z.object({ data: dataSourceSchema });

export const studyApi = {
  'study.get': call(ofData, studySchema),
  /** Sets the fields that are given and leaves the rest, so that two writers lose nothing. */
  'study.change': call(ofData.extend({ changes: studyChangesSchema }), studySchema),
  'study.readLogo': call(z.object({ file: z.string() }), studySchema.shape.logo.unwrap()),
};
