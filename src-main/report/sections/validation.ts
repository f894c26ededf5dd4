import { SCALES, seriesColour } from '../../../src-shared/presentation/colours.ts';
import type { Position, Site } from '../../../src-shared/domain/geography.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import { SILENT_LABEL } from '../../../src-shared/presentation/health-words.ts';
import { INKS, type Block } from '../../../src-shared/presentation/report-document.ts';
import { foldsText, spreadText } from '../../../src-shared/presentation/run-groups.ts';
import { PAPER_PROTOCOL_LABEL, type RunGroup } from '../../../src-shared/domain/runs.ts';
import {
  counted,
  figure,
  listed,
  percent,
  withUnit,
} from '../../../src-shared/presentation/words.ts';
import { type Network, stepCount } from '../../network/network.ts';
import { positionsOf } from '../../network/sphere.ts';
import { mean } from '../../numerics/statistics.ts';
import { bullets, figureBlock, heading, paragraph, tableBlock } from '../blocks.ts';
import { numberAxis, timeAxis } from '../drawing/axes.ts';
import type { Backdrop } from '../drawing/backdrop.ts';
import { barChart } from '../drawing/bar-chart.ts';
import { classesOf } from '../drawing/classes.ts';
import { lineChart, valuesAlong } from '../drawing/line-chart.ts';
import { crossLayer, dotLayer, valueLayer } from '../drawing/map-layers.ts';
import { drawMap } from '../drawing/map.ts';
import { roadLayer } from '../drawing/road-layer.ts';
import { agreementChart } from '../drawing/scatter-chart.ts';
import type { ReportContent, Validation } from '../findings.ts';
import { liveAndSilent } from '../live-and-silent.ts';
import { sensorErrors } from '../sensor-errors.ts';
import { scoreWarningsOf } from '../warnings.ts';
import { dateText } from '../wording.ts';

const titleOf = ({ method }: RunGroup): string => METHODS[method].title;

function design(network: Network, { chosen: { trial }, runs }: Validation): Block {
  const { sensors } = network;
  const hidden = Math.round(mean(runs.map(({ run }) => run.hidden.length)));
  const how = trial.hidden
    ? 'chosen by name'
    : { random: 'drawn at random', region: 'all in one region', 'fine-to-coarse': 'spread evenly' }[
        trial.pattern
      ];
  const months = trial.testMonths.map((month) =>
    dateText(Date.UTC(2000, month - 1), 'UTC', 'LLLL'),
  );
  const when = trial.folds
    ? 'the whole period'
    : months.length > 0
      ? listed(months, 12)
      : 'the last fifth of the period';
  return paragraph(
    trial.folds
      ? `All ${sensors.length} sensors were hidden in turn, ${foldsText(trial.folds)}.`
      : runs.length === 1
        ? `In one trial, ${hidden} of the ${sensors.length} sensors were hidden, ${how}.`
        : `In each of ${runs.length} trials, about ${hidden} of the ${sensors.length} sensors were hidden, ${how}.`,
    `Every method learned from the other sensors, and then estimated the hidden ones${stepCount(network) > 1 ? ` over ${when}` : ''}.`,
    trial.protocol === 'paper'
      ? PAPER_PROTOCOL_LABEL
      : 'The hidden readings were used for nothing but the score.',
  );
}

function comparison(content: ReportContent, validation: Validation): Block[] {
  const [{ unit }, { groups, chosen, remarks }] = [content.network, validation];
  const hasSpread = groups.some(({ mae }) => mae.deviation !== null);
  const bars = groups.map((group) => ({
    name: titleOf(group),
    value: group.mae.mean ?? 0,
    deviation: group.mae.deviation,
    isChosen: group === chosen,
  }));
  return [
    tableBlock(
      `The methods side by side${hasSpread ? ', with the standard deviation over the trials' : ''}.`,
      groups,
      {
        Method: titleOf,
        Trials: ({ seeds }) => String(seeds.length),
        [withUnit('Mean absolute error', unit)]: ({ mae }) => spreadText(mae),
        [withUnit('RMSE', unit)]: ({ rmse }) => figure(rmse.mean, 4),
        [withUnit('Bias', unit)]: ({ bias }) => figure(bias.mean, 2),
        'Relative error': ({ mre }) => percent(mre.mean, 1),
        'R²': ({ r2 }) => r2.mean?.toFixed(3) ?? '–',
        'Inside 90% interval': ({ coverage90 }) => percent(coverage90.mean, 1),
      },
    ),
    ...scoreWarningsOf(content, validation).map((text): Block => ({ kind: 'warning', text })),
    figureBlock(
      `The error of each method: shorter is better.${hasSpread ? ' Whiskers reach one standard deviation over the trials.' : ''}`,
      barChart(withUnit('Mean absolute error', unit), bars),
    ),
    ...bullets(remarks),
  ];
}

function errorMap(
  { network, roads }: ReportContent,
  validation: Validation,
  backdrop: Backdrop,
): Block {
  const errors = sensorErrors(network, validation);
  const scored = new Set(errors.map(({ id }) => id));
  const classes = classesOf(withUnit('Mean absolute error', network.unit), SCALES.uncertainty, {
    min: errors.at(-1)?.error ?? 0,
    max: errors.at(0)?.error ?? 1,
  });
  const { live, silent } = liveAndSilent(network);
  const silentIds = new Set(silent.map(({ id }) => id));
  const unscored = (sites: readonly Site[]): Position[] =>
    positionsOf(sites.filter(({ id }) => !scored.has(id)));
  const layers = [
    ...(roads ? [roadLayer(roads)] : []),
    dotLayer('Not scored', unscored(live), INKS.muted, 1.5),
    {
      ...crossLayer(SILENT_LABEL, unscored(silent), INKS.muted),
      // The key also explains the crosses among the scored sensors.
      key: crossLayer(SILENT_LABEL, positionsOf(silent), INKS.muted).key,
    },
    valueLayer(
      errors.flatMap(({ id, position, error }) =>
        position ? { position, value: error, isCross: silentIds.has(id) } : [],
      ),
      classes,
    ),
  ];
  return figureBlock(
    `The error of “${titleOf(validation.chosen)}” at each sensor while it was hidden.`,
    drawMap(backdrop, { layers, classes }),
  );
}

/** The hidden sensor of middling error, among those that report for most of the excerpt. */
function typicalSeries({ unit, time }: Network, { runs: [{ detail }] }: Validation): Block[] {
  const { sensors, excerpt } = detail;
  const column = (values: Float32Array, at: number): { x: number; y: number }[] =>
    excerpt.timesMs.map((x, step) => ({ x, y: values[step * sensors.length + at] }));
  const reporting = sensors
    .map((sensor, at) => ({ ...sensor, at }))
    .filter(
      ({ at }) =>
        column(excerpt.truth, at).filter(({ y }) => !Number.isNaN(y)).length >
        Math.max(2, excerpt.timesMs.length / 3),
    )
    .sort((a, b) => (a.mae ?? 0) - (b.mae ?? 0));
  const typical = reporting.at(reporting.length >> 1);
  if (!typical) return [];
  const curves = [
    { name: 'Estimated', colour: seriesColour(1), points: column(excerpt.estimate, typical.at) },
    { name: 'Measured', colour: seriesColour(0), points: column(excerpt.truth, typical.at) },
  ];
  const across = timeAxis(
    excerpt.timesMs[0],
    excerpt.timesMs[excerpt.timesMs.length - 1],
    time.timezone,
  );
  const up = numberAxis(withUnit('Reading', unit), valuesAlong('y', curves));
  return [
    figureBlock(
      `Hidden sensor ${typical.id}, whose error is typical, at the start of the test period.`,
      lineChart(across, up, curves, 110),
    ),
  ];
}

function agreement({ unit }: Network, { runs: [{ detail }] }: Validation): Block {
  const { truth, estimate } = detail.sample;
  return figureBlock(
    `Estimates against ${counted(truth.length, 'hidden reading')} from the first trial. A perfect estimate lies on the dashed line.`,
    agreementChart(truth, estimate, [withUnit('Measured', unit), withUnit('Estimated', unit)]),
  );
}

function coverage({ chosen }: Validation): Block[] {
  const { mean: held } = chosen.coverage90;
  if (held === null) return [];
  const verdict =
    held < 0.87
      ? 'somewhat too narrow'
      : held > 0.93
        ? 'on the cautious side'
        : 'about as wide as they should be';
  return [
    heading('Whether the intervals hold'),
    paragraph(
      `Each estimate comes with an interval that should hold 90% of readings. Those of “${titleOf(chosen)}” held ${percent(held, 1)} of the hidden readings, so they are ${verdict}. That is an average: single places will do better or worse.`,
    ),
  ];
}

function effects({ network, covariateEffects }: ReportContent): Block[] {
  if (covariateEffects.length === 0) return [];
  return [
    heading('What the covariates do'),
    paragraph(
      `Kriging was tried with and without each, with sensors hidden in turn. An effect is an average over the ${stepCount(network) > 1 ? 'period' : 'sites'}, and need not be a cause.`,
    ),
    ...bullets(covariateEffects.map(({ name, sentence }) => `${name}: ${sentence}.`)),
  ];
}

export function validation(content: ReportContent): Block[] {
  const { network, validation: found, backdrops } = content;
  if (!found) return [];
  return [
    design(network, found),
    ...comparison(content, found),
    ...effects(content),
    ...(backdrops ? [errorMap(content, found, backdrops.network)] : []),
    heading('Truth against estimate'),
    ...typicalSeries(network, found),
    agreement(network, found),
    ...coverage(found),
  ];
}
