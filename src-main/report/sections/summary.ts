import type { TestedPlan } from '../../../src-shared/api/planning.ts';
import { covariateNames } from '../../../src-shared/domain/covariates.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import { figuresAfter, retiredError } from '../../../src-shared/presentation/plan-figures.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import type { Block, BlockOf } from '../../../src-shared/presentation/report-document.ts';
import { PAPER_PROTOCOL_LABEL } from '../../../src-shared/domain/runs.ts';
import { listed, percent, siteLabel } from '../../../src-shared/presentation/words.ts';
import { halfWidths } from '../../estimation/maps.ts';
import { cellSite } from '../../network/grid.ts';
import { stepCount, wholeSeries, type Network } from '../../network/network.ts';
import { streetAt } from '../../network/roads/attributes.ts';
import { drawnStretches } from '../../network/roads/drawn.ts';
import { heading, paragraph } from '../blocks.ts';
import type { ReportContent, Mapping, Validation } from '../findings.ts';
import { sensorCountText } from '../live-and-silent.ts';
import { sensorErrors } from '../sensor-errors.ts';
import { scoreWarningsOf } from '../warnings.ts';
import { amount, explanationText, periodText, whereabouts } from '../wording.ts';
import { healthSentence } from './health.ts';

/** By the share of the readings' variation that the estimates explain. */
const GRADES = [
  [0.8, 'well'],
  [0.5, 'fairly well'],
  [0.2, 'only roughly'],
  [-Infinity, 'only poorly'],
] as const;
/** Methods whose errors differ by less are called equal. */
const LEAST_GAIN = 0.01;

function highlights({ network, validation, planning }: ReportContent): Block[] {
  const items: BlockOf<'highlights'>['items'] = [];
  if (validation) {
    const { mae, coverage90 } = validation.chosen;
    items.push({
      value: amount(mae.mean, network.unit),
      label: 'average error at a hidden sensor',
    });
    items.push({ value: percent(coverage90.mean), label: 'of readings inside their 90% interval' });
  }
  const retired = planning && retiredError(planning.plan);
  if (retired !== null) {
    items.push({
      value: amount(retired, network.unit),
      label: 'average error at a retired sensor',
    });
  } else if (planning && planning.plan.before.expectedError > 0) {
    const { plan } = planning;
    const change = figuresAfter(plan).expectedError / plan.before.expectedError - 1;
    const sensors = `${plan.sites.length} ${plan.brief.retire === null ? 'more' : 'fewer'}`;
    items.push({
      value: `${change < 0 ? '−' : '+'}${percent(Math.abs(change), 1)}`,
      label: `expected error with ${sensors} ${plan.sites.length === 1 ? 'sensor' : 'sensors'}`,
    });
  }
  return items.length > 0 ? [{ kind: 'highlights', items }] : [];
}

const isFaulty = ({ health }: ReportContent, id: string): boolean =>
  health?.suspects.some((each) => each.id === id && each.leftOut) ?? false;

function accuracy(content: ReportContent, validation: Validation): Block[] {
  const [{ unit }, { chosen }] = [content.network, validation];
  const { mae, mre, r2, coverage90, trial } = chosen;
  const worst = sensorErrors(content.network, validation).at(0);
  // A broken sensor's score says nothing of how well a place can be estimated.
  const isGraded = !worst || !isFaulty(content, worst.id);
  const grade = isGraded && GRADES.find(([least]) => r2.mean !== null && r2.mean >= least)?.[1];
  return [
    heading('How well the network can be estimated'),
    paragraph(
      grade ? `Places without a sensor can be estimated ${grade}.` : '',
      `When sensors were hidden and estimated from the rest, the estimates were off by ${amount(mae.mean, unit)} on average${mre.mean === null ? '' : `, or ${percent(mre.mean, mre.mean < 0.1 ? 1 : 0)} of the average reading`}.`,
      r2.mean !== null && r2.mean > 0
        ? `They explained ${percent(r2.mean)} of the variation in the readings.`
        : '',
      coverage90.mean === null
        ? ''
        : `The intervals, meant to hold 90% of readings, held ${percent(coverage90.mean)}.`,
      trial.protocol === 'paper' ? PAPER_PROTOCOL_LABEL : '',
      ...scoreWarningsOf(content, validation),
    ),
  ];
}

function choice(
  { network: { unit }, covariates, mapping }: ReportContent,
  { groups, chosen }: Validation,
): Block[] {
  const [best] = groups;
  const plain = groups.find(({ method }) => method === 'mean' && chosen.method !== 'mean');
  const gainOver = (other: typeof best): number =>
    1 - (chosen.mae.mean ?? 0) / (other.mae.mean ?? 0) || 0;
  const rank =
    best === chosen
      ? `It had the least error of the ${groups.length} methods compared.`
      : `Of the ${groups.length} methods compared, ${METHODS[best.method].title} had the least error, ${amount(best.mae.mean, unit)}${gainOver(best) > -LEAST_GAIN ? ', which is much the same' : ''}.`;
  const isAdjusted = covariates.length > 0;
  const averageText = isAdjusted
    ? 'the average of all sensors, adjusted for the covariates'
    : 'the plain average of all sensors';
  const baseline = (average: typeof best): string =>
    gainOver(average) < LEAST_GAIN
      ? `It did no better than ${averageText}, so the maps tell little ${isAdjusted ? 'beyond those' : 'about single places'}.`
      : `Its error was ${percent(gainOver(average))} below that of ${averageText}.`;
  const { title, about } = METHODS[chosen.method];
  const isMapped = !mapping || mapping.method === chosen.method;
  const what =
    chosen.method === 'auto'
      ? 'It tests several methods on the network and keeps the simplest one that no other clearly beats.'
      : about;
  return [
    heading('By which method'),
    paragraph(
      isMapped
        ? `This report uses the method “${title}”.`
        : `The maps use the method “${METHODS[mapping.method].title}”, which could not be tested here. The errors above are those of “${title}”.`,
      what,
      groups.length > 1 ? rank : '',
      plain ? baseline(plain) : '',
      mapping?.method === 'auto'
        ? `It was then fitted on all sensors. ${explanationText(mapping.explanation)}`
        : '',
    ),
  ];
}

function placeText(network: Network, position: Position | null, street?: string): string {
  const parts = [street && `on ${street}`, position && whereabouts(network, position)];
  return parts.filter(Boolean).join(', ');
}

function leastCertain(network: Network, { map }: Mapping): string {
  const widths = halfWidths(map).map((width) => width || 0);
  const cell = widths.reduce((widest, width, at) => (width > widths[widest] ? at : widest), 0);
  if (!(widths[cell] > 0)) return '';
  const site = map.grid ? cellSite(map.grid, cell) : drawnStretches(network)[cell].site;
  const isSensor = !map.grid && network.sensors.some(({ id }) => id === site.id);
  return `The map is least certain ${isSensor ? `around sensor ${siteLabel(site)}` : placeText(network, site.position, streetAt(network, site))}.`;
}

function weakness(content: ReportContent, validation: Validation): Block[] {
  const { network, mapping } = content;
  const worst = sensorErrors(network, validation)
    .slice(0, 3)
    .filter(({ error }) => error > 0);
  if (worst.length === 0) return [];
  const faulty = worst.filter(({ id }) => isFaulty(content, id));
  return [
    heading('Where it is weakest'),
    paragraph(
      `The sensors that the others predict least well are ${listed(worst.map((sensor) => `${siteLabel(sensor)} (off by ${amount(sensor.error, network.unit)})`))}.`,
      faulty.length > 0 ? `The check found faults at ${listed(faulty.map(siteLabel))}.` : '',
      faulty.length < worst.length
        ? `${faulty.length > 0 ? 'Otherwise such' : 'Such'} a sensor is remote or feels something local, and is then worth keeping, or it needs checking.`
        : '',
      mapping ? leastCertain(network, mapping) : '',
    ),
  ];
}

function advice({ network, validation }: ReportContent, { plan, backtest }: TestedPlan): Block[] {
  const isAdding = plan.brief.retire === null;
  const headline = retiredError(plan) ?? figuresAfter(plan).expectedError;
  const isBelowTrials = headline < 0.8 * (validation?.chosen.mae.mean ?? 0);
  const first = plan.sites.at(0);
  const start =
    first && isAdding && first.lat !== null && first.lon !== null
      ? `The first site is ${placeText(network, { lat: first.lat, lon: first.lon }, first.street)}.`
      : '';
  return [
    heading(isAdding ? 'What to add, and for what gain' : 'What to retire, and at what cost'),
    paragraph(
      plan.summary,
      isBelowTrials ? 'That is less than in the trials, where some sensors were hidden.' : '',
      start,
      (isAdding && backtest?.verdict) || '',
    ),
  ];
}

export function summary(findings: ReportContent): Block[] {
  const { network, imported, covariates, validation, planning } = findings;
  const period = periodText(network, wholeSeries(network));
  const measuring = network.variable ? ` measuring ${network.variable}` : '';
  return [
    paragraph(
      `This report assesses a ${stepCount(network) > 1 ? 'network' : 'survey'} of ${sensorCountText(network)}${measuring}${period && `, from its readings of ${period}`}.`,
      covariates.length > 0
        ? `Besides positions, its estimates draw on ${covariateNames(covariates)}.`
        : '',
      healthSentence(findings),
      imported ? '' : 'The data are simulated, and describe no real place.',
      validation ? '' : 'There were too few sensors to test the estimates on hidden sensors.',
    ),
    ...highlights(findings),
    ...(validation
      ? [
          ...accuracy(findings, validation),
          ...choice(findings, validation),
          ...weakness(findings, validation),
        ]
      : []),
    ...(planning ? advice(findings, planning) : []),
  ];
}
