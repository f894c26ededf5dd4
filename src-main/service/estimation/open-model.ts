import type { DataSource } from '../../../src-shared/domain/data-source.ts';
import type { Predictor } from '../../uncertainty/predictor.ts';
import type { Network } from '../../network/network.ts';
import type { CallContext } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { finishedCheckpoint, storedPredictor } from '../predictors.ts';

/** A stored checkpoint, ready to estimate on a dataset. */
export interface OpenModel {
  readonly network: Network;
  readonly predictor: Predictor;
}

/** The window asks of one model again and again. */
let latest: { key: string; model: OpenModel } | null = null;

export async function openModel(
  request: { data: DataSource; model: string; modelId?: number },
  context: CallContext,
): Promise<OpenModel> {
  const store = context.store();
  const checkpoint = finishedCheckpoint(store, request.modelId ?? request.model);
  const { network, dataChecksum } = await loadData(request.data, context);
  const key = JSON.stringify([store.file, checkpoint.id, dataChecksum, network.time.timezone]);
  if (latest?.key === key) return latest.model;
  const model = {
    network,
    predictor: await storedPredictor(store, checkpoint, { engine: 'auto' }),
  };
  latest = { key, model };
  return model;
}
