import type { Coverage, Inspection } from '../../../src-shared/api/data.ts';
import { EMPTY_REPORT, type ImportReport } from '../../../src-shared/domain/import-report.ts';
import { isoTime, shortestDecimal } from '../../../src-shared/presentation/words.ts';
import { covariateColumns } from '../../network/covariate-columns.ts';
import { stepCount, type Network } from '../../network/network.ts';
import { readingCounts } from '../../network/readings.ts';
import { edgesOf, linesOf } from '../../network/roads/on-roads.ts';
import { roadSummaryOf, snapOf } from '../../network/roads/summary.ts';
import { stepsOf } from '../../network/steps.ts';
import { withRoadColumns } from '../../network/usable.ts';
import { indices, sum } from '../../numerics/statistics.ts';

const COVERAGE = { stretches: 400, cells: 400_000 };

export function inspectionOf(network: Network, report: ImportReport | null): Inspection {
  const [{ sensors, values, time }, roads] = [network, linesOf(network)];
  const [width, steps] = [sensors.length, stepCount(network)];
  const [counts, totals] = [new Float64Array(width), new Float64Array(width)];
  let [min, max] = [Infinity, -Infinity];
  for (let rowStart = 0; rowStart < values.length; rowStart += width) {
    for (let sensor = 0; sensor < width; sensor++) {
      const value = values[rowStart + sensor];
      if (Number.isNaN(value)) continue;
      counts[sensor]++;
      totals[sensor] += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return {
    sensors: width,
    steps,
    start: isoTime(time.timesMs[0]),
    end: isoTime(time.timesMs[steps - 1]),
    stepSeconds: time.stepSeconds,
    missingShare: 1 - sum(counts) / values.length,
    min: shortestDecimal(min),
    max: shortestDecimal(max),
    mean: shortestDecimal(sum(totals) / sum(counts)),
    variable: network.variable,
    unit: network.unit,
    timezone: time.timezone,
    localFrame: network.localFrame,
    places: network.places.length,
    edges: edgesOf(network)?.edges.length ?? 0,
    roads: roads && roadSummaryOf(roads, sensors),
    columns: covariateColumns(withRoadColumns(network)).map(({ name }) => name),
    ...(report ?? EMPTY_REPORT),
    bySensor: sensors.map(({ id, name, position }, at) => ({
      id,
      name,
      position,
      missingShare: 1 - counts[at] / steps,
      mean: counts[at] > 0 ? shortestDecimal(totals[at] / counts[at]) : null,
      ...(roads && { snap: snapOf(roads, sensors[at]) }),
    })),
  };
}

export function coverageOf(network: Network): Coverage {
  const [width, steps] = [network.sensors.length, stepCount(network)];
  const stretches = Math.min(steps, COVERAGE.stretches, Math.ceil(COVERAGE.cells / width));
  const firstStepOf = (stretch: number): number => Math.floor((stretch * steps) / stretches);
  const shares = new Float32Array(width * stretches);
  for (const stretch of indices(stretches)) {
    const within = stepsOf([{ start: firstStepOf(stretch), end: firstStepOf(stretch + 1) }]);
    const counts = readingCounts(network, within);
    counts.forEach(
      (count, sensor) => (shares[sensor * stretches + stretch] = count / within.length),
    );
  }
  return {
    startsMs: indices(stretches).map((stretch) => network.time.timesMs[firstStepOf(stretch)]),
    shares,
  };
}
