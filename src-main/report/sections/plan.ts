import { STRATEGIES, type Backtest } from '../../../src-shared/domain/backtests.ts';
import { spanOf } from '../../../src-shared/domain/period.ts';
import { SCALES } from '../../../src-shared/presentation/colours.ts';
import {
  curveOf,
  errorColumns,
  GOAL_FIGURES,
  GOAL_LABELS,
  hasExpectedErrors,
  markersOf,
  positionColumns,
  stretchErrors,
} from '../../../src-shared/presentation/plan-figures.ts';
import type { ErrorMap, Plan, PlannedSite } from '../../../src-shared/domain/plans.ts';
import { INKS, type Block } from '../../../src-shared/presentation/report-document.ts';
import { counted, figure, siteLabel, withUnit } from '../../../src-shared/presentation/words.ts';
import { usualRange } from '../../estimation/overview.ts';
import type { Network } from '../../network/network.ts';
import { remotenessWarnings } from '../../network/remoteness.ts';
import { bullets, figureBlock, heading, paragraph, tableBlock } from '../blocks.ts';
import { numberAxis, tickText } from '../drawing/axes.ts';
import type { Backdrop } from '../drawing/backdrop.ts';
import { barChart } from '../drawing/bar-chart.ts';
import { classesOf } from '../drawing/classes.ts';
import { lineChart, valuesAlong } from '../drawing/line-chart.ts';
import {
  fieldLayer,
  PLAN_COLOUR,
  rankLayer,
  valueLayer,
  type MapLayer,
} from '../drawing/map-layers.ts';
import { drawMap } from '../drawing/map.ts';
import { roadLayer } from '../drawing/road-layer.ts';
import type { ReportContent } from '../findings.ts';
import { sensorLayers } from '../live-and-silent.ts';
import { amount, areaText, dateText } from '../wording.ts';

const MOST_REASONS = 5;

function siteTable(plan: Plan): Block {
  const { brief, sites, localFrame } = plan;
  const isAdding = brief.retire === null;
  const hasCosts = isAdding && (brief.cost !== null || sites.some(({ cost }) => cost !== 1));

  return tableBlock(
    `The ${isAdding ? 'sites to add' : 'sensors to retire'}, in order.${hasExpectedErrors(plan) ? ' Each expected error holds once that row and those above it are done.' : ''}`,
    sites,
    {
      Rank: ({ rank }) => String(rank),
      [isAdding ? 'Site' : 'Sensor']: siteLabel,
      ...(sites.some(({ street }) => street) && {
        Street: ({ street = '' }: PlannedSite) => street,
      }),
      ...positionColumns({ localFrame }),
      ...(hasCosts && { Cost: ({ cost }: PlannedSite) => (cost === null ? '–' : tickText(cost)) }),
      ...Object.fromEntries(
        errorColumns({ ...plan, brief: { ...brief, goal: 'mean' } }).map(({ label, of }) => [
          label,
          (site: PlannedSite) => figure(of(site), 4),
        ]),
      ),
    },
  );
}

function errorCurve(plan: Plan): Block {
  const goal = GOAL_FIGURES[plan.brief.goal];
  const points = curveOf(plan).map((point) => ({ x: point.sensors, y: goal.of(point) }));
  const planned = plan.sites.length;
  const curves = [
    {
      name: 'From today through the plan',
      colour: PLAN_COLOUR,
      points: points.slice(0, planned + 1),
    },
    { name: 'Going further', colour: INKS.muted, points: points.slice(planned), isDashed: true },
  ].filter((curve) => curve.points.length > 1);
  const across = numberAxis('Sensors in the network', valuesAlong('x', curves), { whole: true });
  const up = numberAxis(goal.label(plan.unit), valuesAlong('y', curves));
  return figureBlock('The error against the number of sensors.', lineChart(across, up, curves));
}

function beforeAndAfter(
  { network, roads }: ReportContent,
  plan: Plan,
  map: ErrorMap,
  backdrop: Backdrop,
): Block[] {
  const classes = classesOf(
    withUnit('Expected error', plan.unit),
    SCALES.uncertainty,
    usualRange([map.before, map.after].map((errors) => errors.filter((error) => error > 0))),
  );

  const sensors = sensorLayers(
    network,
    'grid' in map ? '#fff' : INKS.text,
    'grid' in map ? 2.2 : 1.2,
  );
  function field(errors: Float32Array): MapLayer {
    if ('grid' in map) return fieldLayer(map.grid, errors, classes);
    const values = stretchErrors(map, errors, roads);
    if (roads && values) return roadLayer(roads, { values, classes });
    const points = map.nodes.map(({ position }, at) => ({ position, value: errors[at] }));
    return valueLayer(points, classes);
  }
  const marks = rankLayer(
    plan.brief.retire === null ? 'New site, by rank' : 'Retired, by rank',
    markersOf(plan.sites),
  );
  const mapOf = (caption: string, errors: Float32Array, layers: MapLayer[]): Block =>
    figureBlock(caption, drawMap(backdrop, { field: field(errors), layers, classes }));
  const maps = [
    mapOf('The expected error today.', map.before, sensors),
    mapOf('The expected error once the plan is carried out.', map.after, [...sensors, marks]),
  ];
  // Where every node has a sensor, today's map would show no error at all.
  return maps.slice(plan.before.expectedError > 0 ? 0 : 1);
}

function backtesting(backtest: Backtest): Block[] {
  const { quarter, runs, unit, spread } = backtest;
  const bars = STRATEGIES.map(({ key, label }) => ({
    name: label,
    value: backtest[key],
    deviation: spread?.[key] ?? null,
    isChosen: key === 'recommended',
  }));
  return [
    heading('The back-test'),
    paragraph(
      `To test the planner, ${counted(runs.length, 'trial')} each began with only ${quarter} of the real sensors and added as many again: by this method, at the farthest points, or at random.`,
      backtest.verdict,
      `The method foretold an error of ${amount(backtest.expected, unit)}, and the readings showed ${amount(backtest.recommended, unit)}.`,
      ...backtest.notes,
    ),
    figureBlock(
      'The error after each way of choosing sites. Whiskers reach one standard deviation over the trials.',
      barChart(withUnit('Mean absolute error over all sensors', unit), bars),
    ),
  ];
}

/** A plan of other data may have a period that these lack, so it is given as it was asked. */
function scopeText(network: Network, { brief: { from, to, area, goal, limit } }: Plan): string {
  const { time, unit } = network;
  const endText = (end: string, side: 'firstMs' | 'lastMs'): string => {
    const format =
      /[T ]\d/.test(end) && time.stepSeconds < 86_400 ? 'd LLLL yyyy, HH:mm' : undefined;
    return dateText(spanOf(end, time.timezone)[side], time.timezone, format);
  };
  const period = [
    from && `from ${endText(from, 'firstMs')}`,
    to && `up to ${endText(to, 'lastMs')}`,
  ];
  const parts = [
    area && `the area that was chosen, ${areaText(area, network)}`,
    (from ?? to) && `the readings ${period.filter(Boolean).join(' ')}`,
    goal === 'limit' && limit !== null && `a limit of ${`${tickText(limit)}\u00a0${unit}`.trim()}`,
  ].flatMap((part) => part || []);
  return parts.length > 0 ? `It is planned for ${parts.join(', and for ')}.` : '';
}

export function plan(content: ReportContent): Block[] {
  const { network, planning, backdrops } = content;
  if (!planning) return [];
  const { plan: made, backtest } = planning;
  const warned = remotenessWarnings(network, made.brief);
  const reasons = made.sites
    .slice(0, MOST_REASONS)
    .map(({ rank, reason }) => `No. ${rank}: ${reason}`);
  return [
    paragraph(
      `The goal is ${GOAL_LABELS[made.brief.goal].toLowerCase()}.`,
      scopeText(network, made),
      made.summary,
      ...made.notes.filter((note) => !warned.includes(note)),
    ),
    ...(made.sites.length > 0
      ? [
          siteTable(made),
          heading(made.sites.length > MOST_REASONS ? 'Why the first of these' : 'Why these'),
          ...bullets(reasons),
          ...(hasExpectedErrors(made) ? [errorCurve(made)] : []),
        ]
      : []),
    ...(made.map && backdrops ? beforeAndAfter(content, made, made.map, backdrops.plan) : []),
    ...(backtest ? backtesting(backtest) : []),
  ];
}
