import type { ChartConfiguration } from 'chart.js';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import {
  curveOf,
  GOAL_FIGURES,
  type CurvePoint,
} from '../../../src-shared/presentation/plan-figures.ts';
import type { Goal, Plan } from '../../../src-shared/domain/plans.ts';
import { lineChart, type Series } from '../../components/chart/line-chart.ts';

function seriesOf(
  label: string,
  points: readonly CurvePoint[],
  goal: Goal,
  colour: number,
): Series {
  const rising = points.toSorted((a, b) => a.sensors - b.sensors);
  return {
    label,
    x: rising.map((point) => point.sensors),
    y: rising.map(GOAL_FIGURES[goal].of),
    look: 'marked',
    colour: seriesColour(colour),
  };
}

function chartOf(series: readonly Series[], goal: Goal, unit: string): ChartConfiguration<'line'> {
  return lineChart(series, {
    x: 'Sensors in the network',
    y: GOAL_FIGURES[goal].label(unit),
    wholeX: true,
  });
}

const plannedPoints = (plan: Plan): CurvePoint[] => curveOf(plan).filter((point) => point.planned);

export function curveChart(plan: Plan): ChartConfiguration<'line'> {
  const [curve, { goal }] = [curveOf(plan), plan.brief];
  const series = [seriesOf('The plan', plannedPoints(plan), goal, 0)];
  if (plan.further.length > 0) {
    series.push({
      ...seriesOf('The next best sites', curve.slice(plan.sites.length), goal, 0),
      look: 'dashed',
    });
  }
  return chartOf(series, goal, plan.unit);
}

/** The mean error, which every plan has, whatever its goal. */
export function comparisonChart(
  shown: Plan | null,
  others: readonly { name: string; plan: Plan }[],
  unit: string,
): ChartConfiguration<'line'> {
  const series = [{ name: 'On show', plan: shown }, ...others].flatMap(({ name, plan }, colour) =>
    plan ? seriesOf(name, plannedPoints(plan), 'mean', colour) : [],
  );
  return chartOf(series, 'mean', unit);
}
