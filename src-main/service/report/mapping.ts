import { z } from 'zod';
import { mapSchema, type EstimateMap } from '../../../src-shared/api/estimation.ts';
import { fittingSchema, nameForReports } from '../../../src-shared/domain/checkpoints.ts';
import { mapIdentity } from '../../../src-shared/domain/covariates.ts';
import type { Trial } from '../../../src-shared/domain/runs.ts';
import { roundStep } from '../../../src-shared/presentation/colours.ts';
import { METHODS, trains, type MethodName } from '../../../src-shared/domain/methods.ts';
import { estimateMap } from '../../estimation/maps.ts';
import { meanReadings } from '../../network/readings.ts';
import { stretchTargets } from '../../estimation/stretch-targets.ts';
import { gridOfAtMost } from '../../estimation/targets.ts';
import type { Network } from '../../network/network.ts';
import { drawnStretches } from '../../network/roads/drawn.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { StepRange } from '../../network/steps.ts';
import type { Mapping } from '../../report/findings.ts';
import { fingerprintOf } from '../../store/store.ts';
import { VERSION } from '../../system/installation.ts';
import type { Predictor } from '../../uncertainty/predictor.ts';
import { fittedWith } from '../covariates/choose.ts';
import { HotSpotTally } from '../estimation/hot-spots.ts';
import { coverNotes, covariateNotes } from '../estimation/map-notes.ts';
import { mapCovariates } from '../estimation/requested-targets.ts';
import type { CallContext } from '../handler.ts';
import { screeningIdentity, type LoadedData } from '../load-data.ts';
import { fittingFingerprint, storedPredictor, type CheckpointEntry } from '../predictors.ts';
import { trainOn } from '../project/train.ts';
import { covariateMisfit, judgeIn, predatesCheck } from '../provenance.ts';
import { areTrainedAlike, isTrainedAsAsked, newTraining, type ReportOrder } from './order.ts';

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

/** For edges that cannot be drawn: traffic has no value in the fields between the roads. */
function nearSensors(map: EstimateMap): EstimateMap {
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

/** A method, with the trial whose errors the report gives for it. */
interface WantedModel {
  readonly method: MethodName;
  readonly trial?: Trial;
}

/** The one chosen, else the method's latest on these data, else a new one, which is stored. */
async function checkpointFor(
  data: LoadedData,
  { request, model }: ReportOrder,
  { method, trial }: WantedModel,
  context: CallContext,
): Promise<CheckpointEntry> {
  if (model) return model;
  const tested = trains(method) ? trial?.training : undefined;
  const isWanted = ({ training }: CheckpointEntry): boolean =>
    tested ? areTrainedAlike(training, tested) : isTrainedAsAsked(request, training);
  const stored = context
    .store()
    .checkpoints.list({ dataChecksum: data.dataChecksum })
    .findLast(
      (other) =>
        other.finished &&
        other.method === method &&
        isWanted(other) &&
        !predatesCheck(context.store(), other, data) &&
        !covariateMisfit(other.covariates, data.covariates),
    );
  if (stored) return stored;
  const fitting = fittingSchema.parse({
    method,
    training: newTraining(request, tested),
    ...fittedWith(data),
  });
  const name = nameForReports(METHODS[method].title, fittingFingerprint(data, fitting));
  return trainOn(data, { ...fitting, name, resume: true, replace: false }, context);
}

export async function gatherMapping(
  data: LoadedData,
  order: ReportOrder,
  range: StepRange,
  wanted: WantedModel,
  context: CallContext,
): Promise<Mapping> {
  const { network, dataChecksum } = data;
  const { area, limit: givenLimit } = order.scope;
  const store = context.store();
  const checkpoint = await checkpointFor(data, order, wanted, context);
  const { id, name, method, explanation } = checkpoint;
  const limit = givenLimit ?? standInLimit(network, range);
  const withCovariates = await mapCovariates(data, area, context.progress);
  const targets =
    drawnStretches(network).length > 0
      ? stretchTargets(network, area, withCovariates)
      : gridOfAtMost(network, CELLS, area, withCovariates);
  const { grid = null, cellMetres = null } = 'grid' in targets ? targets : {};
  let restored: Promise<Predictor> | undefined;
  const predictorOf = (): Promise<Predictor> =>
    (restored ??= storedPredictor(store, checkpoint, order.request.training));
  const fingerprint = fingerprintOf(
    VERSION,
    dataChecksum,
    id,
    range,
    limit,
    grid,
    area,
    ...mapIdentity(data.covariates),
    ...screeningIdentity(data),
  );
  let kept = store.preferences.get(KEPT_MAP, keptSchema);
  if (kept?.recipe !== fingerprint) {
    const predictor = await predictorOf();
    kept = {
      recipe: fingerprint,
      map: estimateMap(predictor, network, targets, { range, level: 0.9, limit }, context.progress),
    };
    store.preferences.set(KEPT_MAP, kept);
  }
  const notes =
    data.covariates.length > 0 ? covariateNotes(await predictorOf(), data, targets) : [];
  const hotSpots = new HotSpotTally(data, targets, limit).addMap(kept.map, range);
  return {
    map:
      grid && network.roads && kept.map.extrapolated.includes(0) ? nearSensors(kept.map) : kept.map,
    model: name,
    outdated:
      judgeIn(store)(checkpoint, data) ??
      covariateMisfit(checkpoint.covariates, order.scope.covariates ?? []),
    notes: [...hotSpots.sentences, ...notes, ...coverNotes(targets, area)],
    method,
    explanation,
    area,
    range,
    limit,
    isLimitGiven: givenLimit !== null,
    cellMetres,
  };
}
