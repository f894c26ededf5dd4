import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import type { DataSource } from '../../../src-shared/domain/data-source.ts';
import type { Predictor } from '../../uncertainty/predictor.ts';
import { covariatesForModel } from '../covariates/choose.ts';
import { rasterVersions } from '../covariates/rasters.ts';
import type { CallContext } from '../handler.ts';
import { loadData, type LoadedData } from '../load-data.ts';
import { finishedCheckpoint, storedPredictor } from '../predictors.ts';

/** A stored checkpoint, ready to estimate on a dataset. */
export interface OpenModel extends LoadedData {
  readonly predictor: Predictor;
}

/** The window asks of one model again and again. */
let latest: { key: string; model: OpenModel } | null = null;

export async function openModel(
  request: { data: DataSource; model: string; modelId?: number; covariates?: Covariate[] },
  context: CallContext,
): Promise<OpenModel> {
  const store = context.store();
  const checkpoint = finishedCheckpoint(store, request.modelId ?? request.model);
  const data = await loadData(
    request.data,
    context,
    covariatesForModel(checkpoint, request.covariates),
  );
  const { network, dataChecksum, covariates } = data;
  const key = JSON.stringify([
    store.file,
    checkpoint.id,
    dataChecksum,
    network.time.timezone,
    covariates,
    rasterVersions(covariates),
  ]);
  if (latest?.key === key) return latest.model;
  const model = {
    ...data,
    predictor: await storedPredictor(store, checkpoint, { engine: 'auto' }),
  };
  latest = { key, model };
  return model;
}
