import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import type { Drawing } from '../../../src-shared/presentation/report-document.ts';
import { describeTraining } from '../../../src-shared/presentation/run-groups.ts';
import type { RunGroup } from '../../../src-shared/domain/runs.ts';
import { withUnit } from '../../../src-shared/presentation/words.ts';
import { numberAxis } from './axes.ts';
import { lineChart, valuesAlong } from './line-chart.ts';

const TRAITS = [
  ({ trial }: RunGroup): string => trial.pattern,
  ({ trial }: RunGroup): string => describeTraining(trial),
];
const COLOURS = 7;

/** Error against missing ratio: a curve for each method, and for whatever else the sweep varies. */
export function sweepChart(groups: readonly RunGroup[], unit: string): Drawing {
  const varied = TRAITS.filter((trait) => new Set(groups.map(trait)).size > 1);
  const named = Map.groupBy(groups, (group) =>
    [METHODS[group.method].title, ...varied.map((trait) => trait(group))].join(', '),
  );
  const curves = [...named].map(([name, members], at) => ({
    name,
    colour: seriesColour(at),
    isDashed: at >= COLOURS,
    points: members
      .map(({ trial, mae }) => ({
        x: 100 * trial.missingRatio,
        y: mae.mean ?? NaN,
        deviation: mae.deviation,
      }))
      .sort((a, b) => a.x - b.x),
  }));
  const points = curves.flatMap((curve) => curve.points);
  const reach = points.flatMap(({ y, deviation }) => [y - (deviation ?? 0), y + (deviation ?? 0)]);
  const across = numberAxis('Sensors hidden (%)', valuesAlong('x', curves));
  return lineChart(across, numberAxis(withUnit('Mean absolute error', unit), reach), curves, 220);
}
