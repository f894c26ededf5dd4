import type { EstimateMap, estimationApi, Frame } from '../../../src-shared/api/estimation.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { checkRange } from '../../../src-shared/domain/period.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { bareMap, estimateMap } from '../../estimation/maps.ts';
import { colourRanges, initialStep } from '../../estimation/overview.ts';
import { meanReadings } from '../../network/readings.ts';
import { gridOfAtMost, listedTargets } from '../../estimation/targets.ts';
import { thinnedSeries } from '../../estimation/thinned-series.ts';
import { wholeSeries } from '../../network/network.ts';
import { drawnStretches } from '../../network/roads/drawn.ts';
import { spreadOver } from '../../network/sample.ts';
import { positionsOf } from '../../network/sphere.ts';
import type { StepRange } from '../../network/steps.ts';
import { withCovariatesAt } from '../covariates/rasters.ts';
import type { Handlers } from '../handler.ts';
import { exportEstimates } from './export-estimates.ts';
import { exportFilled } from './export-filled.ts';
import { HotSpotTally } from './hot-spots.ts';
import { type LiveMap, liveMap } from './live-map.ts';
import { type OpenModel, openModel } from './open-model.ts';
import { mapCovariates } from './requested-targets.ts';

const SAMPLED_CELLS = 100;

/** Some of the places that a map colours. */
async function sampledSites(model: OpenModel, progress: ReportProgress): Promise<Site[]> {
  const withCovariates = await mapCovariates(model, null, progress);
  const stretches = spreadOver(drawnStretches(model.network), SAMPLED_CELLS);
  return stretches.length > 0
    ? stretches.map(({ site }) => withCovariates(site))
    : gridOfAtMost(model.network, SAMPLED_CELLS, null, withCovariates).sites(0, SAMPLED_CELLS);
}

function frameOf(
  model: OpenModel,
  { targets, limit, warnings }: LiveMap,
  range: StepRange,
  map: EstimateMap,
): Frame {
  const { network } = model;
  const hotSpots = new HotSpotTally(model, targets, limit).addMap(map, range);
  const values = meanReadings(network, range);
  const readings = network.sensors.map(({ id }, at) => ({
    id,
    value: Number.isNaN(values[at]) ? null : values[at],
  }));
  return {
    ...map,
    cellMetres: 'grid' in targets ? targets.cellMetres : null,
    readings,
    warnings: [...hotSpots.sentences, ...warnings],
    hasData: map.estimate.some(Number.isFinite),
  };
}

export const handlers: Handlers<typeof estimationApi> = {
  async 'estimation.open'(request, context) {
    const model = await openModel(request, context);
    const { network, predictor } = model;
    const hasMap = positionsOf(network.sensors).length > 0;
    const sampled = hasMap ? await sampledSites(model, context.progress) : network.sensors;
    return {
      method: predictor.method,
      explanation: predictor.model.explanation,
      timesMs: [...network.time.timesMs],
      firstStep: initialStep(network),
      hasMap,
      ...colourRanges(predictor, network, sampled),
    };
  },

  async 'estimation.frame'({ step, estimateOnly, ...request }, context) {
    const model = await openModel(request, context);
    const range = { start: step, end: step + 1 };
    checkRange(model.network.time, range);
    const map = await liveMap(model, request, context.progress);
    const layers = estimateOnly ? bareMap(map.targets, map.estimateAt(step)) : map.at(step);
    return frameOf(model, map, range, layers);
  },

  async 'estimation.meanFrame'(request, context) {
    const model = await openModel(request, context);
    const { network, predictor } = model;
    checkRange(network.time, request.range);
    const map = await liveMap(model, request, context.progress);
    return frameOf(
      model,
      map,
      request.range,
      estimateMap(predictor, network, map.targets, request, context.progress),
    );
  },

  async 'estimation.series'(request, context) {
    const model = await openModel(request, context);
    const { network, predictor } = model;
    const { site, level, range = wholeSeries(network) } = request;
    checkRange(network.time, range);
    const sites = await withCovariatesAt(model, listedTargets(network, [site]).sites(0, 1));
    return thinnedSeries(predictor, network, sites[0], level, range);
  },

  'estimation.export': exportEstimates,
  'estimation.fillGaps': exportFilled,
};
