import { InputError } from '../../../src-shared/domain/errors.ts';
import type { DataOrigin } from '../../../src-shared/domain/provenance.ts';
import type { Study } from '../../../src-shared/domain/study.ts';
import type { CallContext } from '../handler.ts';

export function studiedId({ datasetId }: DataOrigin, context: CallContext): number {
  const { file } = context.store();
  if (datasetId !== null) return datasetId;
  throw new InputError(
    'These data are not in the project, so they have no study.',
    'Import them first, or give --dataset NAME.',
    { file },
  );
}

export function studyOf(data: DataOrigin, context: CallContext): Study {
  return context.store().studies.get(studiedId(data, context));
}
