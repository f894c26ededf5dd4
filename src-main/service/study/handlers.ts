import path from 'node:path';
import type { studyApi } from '../../../src-shared/api/study.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { spanBetween } from '../../../src-shared/domain/period.ts';
import type { StudyChanges } from '../../../src-shared/domain/study.ts';
import type { Store } from '../../store/store.ts';
import { withRastersAsNow } from '../covariates/rasters.ts';
import type { Handlers } from '../handler.ts';
import { loadData, originOf } from '../load-data.ts';
import { finishedCheckpoint } from '../predictors.ts';
import { studiedId, studyOf } from './studies.ts';

/** A period need not hold a step yet: its ends are set one at a time, and readings may follow. */
function checkChanges(
  store: Store,
  datasetId: number,
  { from, to, model, plan }: StudyChanges,
): void {
  store.datasets.state(datasetId);
  spanBetween('UTC', from, to);
  if (typeof model === 'number') finishedCheckpoint(store, model);
  if (typeof plan === 'number' && store.plans.entry(plan).datasetId !== datasetId)
    throw new InputError('That plan belongs to another dataset.', "Choose one of this dataset's.");
}

export const handlers: Handlers<typeof studyApi> = {
  async 'study.get'({ data }, context) {
    const study = studyOf(await originOf(data, context), context);
    return { ...study, covariates: await withRastersAsNow(study.covariates) };
  },

  async 'study.change'({ data, changes: asked }, context) {
    const chosen = asked.covariates?.length
      ? await loadData(data, context, asked.covariates)
      : null;
    const changes = chosen ? { ...asked, covariates: [...chosen.covariates] } : asked;
    const [store, id] = [context.store(), studiedId(await originOf(data, context), context)];
    return store.together(() => {
      checkChanges(store, id, changes);
      store.studies.change(id, changes);
      return store.studies.get(id);
    });
  },

  async 'study.readLogo'({ file }) {
    const { readLogo } = await import('../../report/logo.ts');
    return { ...(await readLogo(file)), name: path.basename(file) };
  },
};
