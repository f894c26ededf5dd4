import { z } from 'zod';
import { mapSchema, type EstimateMap } from '../../../src-shared/api/estimation.ts';
import type { StoredCheckpoint } from '../../../src-shared/api/project.ts';
import type { ReportRequest } from '../../../src-shared/api/report.ts';
import { fittingSchema } from '../../../src-shared/domain/checkpoints.ts';
import { roundStep } from '../../../src-shared/presentation/colours.ts';
import { METHODS, type MethodName } from '../../../src-shared/domain/methods.ts';
import { estimateMap } from '../../estimation/maps.ts';
import { meanReadings } from '../../network/readings.ts';
import { gridOfAtMost } from '../../estimation/targets.ts';
import type { Network } from '../../network/network.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { StepRange } from '../../network/steps.ts';
import type { Mapping } from '../../report/findings.ts';
import { fingerprintOf } from '../../store/store.ts';
import { VERSION } from '../../system/installation.ts';
import type { CallContext } from '../handler.ts';
import type { LoadedData } from '../load-data.ts';
import { finishedCheckpoint, storedPredictor } from '../predictors.ts';
import { trainOn } from '../project/train.ts';

const CELLS = 6000;
/** The project keeps the latest report's map, since a long period's mean is its slowest part. */
const KEPT_MAP = 'report.map';
/** `recipe` is the fingerprint of what it was made from. */
const keptSchema = z.object({ recipe: z.string(), map: mapSchema });

/** A round level that about a quarter of the sensors exceed. */
function standInLimit(network: Network, range: StepRange): number {
  const means = meanReadings(network, range).filter(Number.isFinite);
  const step = roundStep((quantile(means, 0.9) - quantile(means, 0.1)) / 4 || 1);
  return Number((Math.round(quantile(means, 0.75) / step) * step).toPrecision(12)) || 0;
}

/** Traffic has no value in the fields between the roads. */
function alongRoads(map: EstimateMap): EstimateMap {
  const kept = (layer: Float32Array): Float32Array =>
    layer.map((value, cell) => (map.extrapolated[cell] ? NaN : value));
  const { grid, estimate, lower, upper, exceedance, extrapolated } = map;
  return {
    grid,
    estimate: kept(estimate),
    lower: kept(lower),
    upper: kept(upper),
    exceedance: exceedance && kept(exceedance),
    extrapolated: kept(extrapolated),
  };
}

/** The one named, else the method's latest on these data, else a new one, which is stored. */
async function checkpointFor(
  data: LoadedData,
  { model, training }: ReportRequest,
  method: MethodName,
  context: CallContext,
): Promise<StoredCheckpoint> {
  const store = context.store();
  if (model !== undefined) return finishedCheckpoint(store, model);
  const stored = store.checkpoints
    .list({ dataChecksum: data.checksum })
    .findLast((other) => other.finished && other.method === method);
  if (stored) return stored;
  const name = `${METHODS[method].title} for reports (${data.checksum.slice(0, 6)})`;
  const fitting = fittingSchema.parse({ method, training });
  return trainOn(data, { ...fitting, name, resume: true, replace: false }, context);
}

export async function gatherMapping(
  data: LoadedData,
  request: ReportRequest,
  range: StepRange,
  wanted: MethodName,
  context: CallContext,
): Promise<Mapping> {
  const { network } = data;
  const store = context.store();
  const { id, name, method, explanation } = await checkpointFor(data, request, wanted, context);
  const limit = request.limit ?? standInLimit(network, range);
  const targets = gridOfAtMost(network, CELLS, null);
  const fingerprint = fingerprintOf(VERSION, data.checksum, id, range, limit, targets.grid);
  let kept = store.preferences.get(KEPT_MAP, keptSchema);
  if (kept?.recipe !== fingerprint) {
    const predictor = await storedPredictor(store, name, request.training);
    kept = {
      recipe: fingerprint,
      map: estimateMap(predictor, network, targets, { range, level: 0.9, limit }, context.progress),
    };
    store.preferences.set(KEPT_MAP, kept);
  }
  return {
    map: network.roads && kept.map.extrapolated.includes(0) ? alongRoads(kept.map) : kept.map,
    method,
    explanation,
    range,
    limit,
    isLimitGiven: request.limit !== undefined,
    cellMetres: targets.cellMetres,
  };
}
