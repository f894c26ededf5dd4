import type { EstimateMap, estimationApi, Frame } from '../../../src-shared/api/estimation.ts';
import { checkRange } from '../../../src-shared/domain/period.ts';
import { estimateMap } from '../../estimation/maps.ts';
import { colourRanges, initialStep } from '../../estimation/overview.ts';
import { meanReadings } from '../../network/readings.ts';
import { gridOfAtMost, listedTargets, type GridTargets } from '../../estimation/targets.ts';
import { thinnedSeries } from '../../estimation/thinned-series.ts';
import { wholeSeries, type Network } from '../../network/network.ts';
import { positionsOf } from '../../network/sphere.ts';
import type { StepRange } from '../../network/steps.ts';
import type { Handlers } from '../handler.ts';
import { exportEstimates } from './export-estimates.ts';
import { exportFilled } from './export-filled.ts';
import { liveMap } from './live-map.ts';
import { openModel } from './open-model.ts';

const SAMPLED_CELLS = 100;

function frameOf(
  network: Network,
  { cellMetres }: GridTargets,
  range: StepRange,
  map: EstimateMap,
): Frame {
  const values = meanReadings(network, range);
  const readings = network.sensors.map(({ id }, at) => ({
    id,
    value: Number.isNaN(values[at]) ? null : values[at],
  }));
  return { ...map, cellMetres, readings, hasData: map.estimate.some(Number.isFinite) };
}

export const handlers: Handlers<typeof estimationApi> = {
  async 'estimation.open'(request, context) {
    const { network, predictor } = await openModel(request, context);
    const hasMap = positionsOf(network.sensors).length > 0;
    const sampled = hasMap
      ? gridOfAtMost(network, SAMPLED_CELLS, null).sites(0, SAMPLED_CELLS)
      : network.sensors;
    return {
      method: predictor.method,
      explanation: predictor.model.explanation,
      timesMs: [...network.time.timesMs],
      firstStep: initialStep(network),
      hasMap,
      ...colourRanges(predictor, network, sampled),
    };
  },

  async 'estimation.frame'({ step, ...request }, context) {
    const model = await openModel(request, context);
    const range = { start: step, end: step + 1 };
    checkRange(model.network.time, range);
    const map = liveMap(model, request);
    return frameOf(model.network, map.targets, range, map.at(step));
  },

  async 'estimation.meanFrame'(request, context) {
    const model = await openModel(request, context);
    const { network, predictor } = model;
    checkRange(network.time, request.range);
    const { targets } = liveMap(model, request);
    return frameOf(
      network,
      targets,
      request.range,
      estimateMap(predictor, network, targets, request, context.progress),
    );
  },

  async 'estimation.series'(request, context) {
    const { network, predictor } = await openModel(request, context);
    const { site, level, range = wholeSeries(network) } = request;
    checkRange(network.time, range);
    const sites = listedTargets(network, [site]).sites(0, 1);
    return thinnedSeries(
      network,
      sites[0],
      predictor.prepare(network, sites, { level, limit: null }),
      range,
    );
  },

  'estimation.export': exportEstimates,
  'estimation.fillGaps': exportFilled,
};
