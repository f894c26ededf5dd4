import { TEXT_WIDTH_PT, type Drawing } from '../../../src-shared/presentation/report-document.ts';
import { stepCount, wholeSeries, type Network } from '../../network/network.ts';
import { mean } from '../../numerics/statistics.ts';
import { chunksOf } from '../../network/steps.ts';
import { reportingCounts } from '../../network/readings.ts';
import { numberAxis, plotIn, timeAxis } from './axes.ts';
import { drawingOf, element, pathThrough } from './svg.ts';

const MOST_COLUMNS = 200;

/** Whole days where a column spans more than one, so that a daily cycle does not show as stripes. */
function stepsPerColumn(network: Network): number {
  const least = Math.ceil(stepCount(network) / MOST_COLUMNS);
  const perDay = Math.max(1, Math.round(86_400 / network.time.stepSeconds));
  return least > perDay / 2 ? Math.ceil(least / perDay) * perDay : least;
}

/** How many sensors report, over the whole series. */
export function reportingChart(network: Network): Drawing {
  const { timesMs, timezone } = network.time;
  const counts = reportingCounts(network, wholeSeries(network));
  const across = timeAxis(timesMs[0], timesMs[timesMs.length - 1], timezone);
  const up = numberAxis('Sensors reporting', [0, network.sensors.length], { whole: true });
  const { markup, place } = plotIn(
    { left: 46, top: 6, width: TEXT_WIDTH_PT - 72, height: 84 },
    across,
    up,
  );
  const outline = chunksOf([wholeSeries(network)], stepsPerColumn(network)).flatMap(
    ({ start, end }) => {
      const reporting = mean(counts.subarray(start, end));
      return [place(timesMs[start], reporting), place(timesMs[end] ?? across.max, reporting)];
    },
  );
  const d = pathThrough([place(across.min, 0), ...outline, place(across.max, 0)]);
  return drawingOf(TEXT_WIDTH_PT, 122, [
    markup,
    element('path', { d, fill: '#3d8cc4', 'fill-opacity': 0.75 }),
  ]);
}
