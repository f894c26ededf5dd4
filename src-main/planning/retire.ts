import { InputError } from '../../src-shared/domain/errors.ts';
import type { Outcome, PlannedSite } from '../../src-shared/domain/plans.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { counted, listed } from '../../src-shared/presentation/words.ts';
import { insideTest } from '../network/area.ts';
import { indexOver } from '../geostatistics/site-index.ts';
import { sitesOfMovedStations } from '../network/moved-stations.ts';
import { complement, selectSensors, wholeSeries } from '../network/network.ts';
import { indices, meanOfKnown } from '../numerics/statistics.ts';
import { rowOf } from './assess.ts';
import type { ErrorModel } from './model/error-model.ts';
import { krigeSites } from '../geostatistics/error-covariance.ts';
import { Selection } from './model/selection.ts';
import { enoughStay } from './own-past/stay.ts';
import { reasonToRetire, retiringNotes, summaryOfRetiring } from './reasons.ts';
import { leastMissed } from './search/least-missed.ts';
import type { PlanContext } from './plan-context.ts';

const FEWEST_KEPT = 2;
const NAMED_NEIGHBOURS = 2;

export function sensorsNamed({ network }: ErrorModel, ids: readonly string[]): number[] {
  const known = network.sensors.map(({ id }) => id);
  const unknown = ids.filter((id) => !known.includes(id)).map((id) => `"${id}"`);
  if (unknown.length === 0) return [...new Set(ids)].map((id) => known.indexOf(id));
  throw new InputError(
    `No sensor has the id ${listed(unknown)}.`,
    `Choose among ${listed(known)}.`,
  );
}

/** The ids of the sensors that the candidates name. */
function listedSensors({ model, brief }: PlanContext): Set<string> {
  const ids = new Set(brief.candidates?.map(({ id }) => id));
  return new Set(model.network.sensors.flatMap(({ id }) => (ids.has(id) ? id : [])));
}

/** Those that may be retired: in the area, among any candidates, not ruled out, and not moved away. */
function retirable(context: PlanContext): number[] {
  const { model, brief } = context;
  const { sensors } = model.network;
  const kept = sensorsNamed(model, brief.ruleOut);
  const named = listedSensors(context);
  const isInside = insideTest(brief.area ?? []);
  const moved = sitesOfMovedStations(sensors);
  return complement(kept, sensors.length).filter((sensor) => {
    if (moved.has(sensors[sensor]) && !model.working.includes(sensor)) return false;
    const { id, position } = sensors[sensor];
    return (named.size === 0 || named.has(id)) && (!brief.area || (position && isInside(position)));
  });
}

function checkKept({ working }: ErrorModel, retired: number): void {
  if (working.length - retired >= FEWEST_KEPT) return;
  throw new InputError(
    `The size of the network binds: ${counted(working.length, 'sensor reports', 'sensors report')}, and ${FEWEST_KEPT} must remain.`,
    'Retire fewer.',
  );
}

/** The mean absolute error at each lost sensor. NaN where it never reports with a kept one. */
function measuredErrors(
  { network, kriging }: ErrorModel,
  kept: readonly number[],
  lost: readonly number[],
): number[] {
  const { sensors, values } = selectSensors(network, lost);
  const estimates = kriging(selectSensors(network, kept), sensors)(wholeSeries(network));
  return lost.map((_, column) => {
    const cells = new Float32Array(values.length / lost.length);
    return meanOfKnown(
      cells.map((_, step) =>
        Math.abs(values[step * lost.length + column] - estimates[step * lost.length + column]),
      ),
    );
  });
}

/** The figures of retiring sensors in order, reckoned by adding them back from the last. */
export function assessRetiring(
  context: PlanContext,
  retired: readonly number[],
  pins: readonly number[],
): Outcome {
  const { network, working } = context.model;
  const lost = retired.filter((sensor) => working.includes(sensor));
  checkKept(context.model, lost.length);
  const kept = working.filter((sensor) => !lost.includes(sensor));
  const { criterion, mapWith } = context.measuresFor(kept);
  const sites = lost.map((sensor) => network.sensors[sensor]);
  const selection = new Selection(
    criterion.field,
    krigeSites(criterion.field, sites),
    criterion.places,
  );
  const errors = measuredErrors(context.model, kept, lost);
  const scores = context.pastTrial.scores(kept, lost);
  const index = indexOver(criterion.field, criterion.field.sensors);
  const rows: PlannedSite[] = [];
  for (const at of indices(retired.length).reverse()) {
    const sensor = retired[at];
    const isLost = lost.includes(sensor);
    const error = isLost ? errors[lost.indexOf(sensor)] : null;
    const score = scores[lost.indexOf(sensor)];
    const past = score
      ? { ownPastError: score.withPast(Infinity), withoutPastError: score.withoutPast }
      : null;
    const closest = index.nearest([network.sensors[sensor]], NAMED_NEIGHBOURS);
    rows.unshift({
      ...rowOf(network, network.sensors[sensor], at + 1, criterion.figures(selection.variances)),
      cost: null,
      measuredError: Number.isNaN(error) ? null : error,
      ...past,
      ...(!isLost && { silent: true as const }),
      pinned: pins.includes(sensor),
      reason: reasonToRetire(
        error,
        past,
        closest.map((other) => criterion.field.sensors[other]),
        network.unit,
      ),
    });
    if (isLost) selection.toggle(lost.indexOf(sensor));
  }
  const before = criterion.figures(selection.variances);
  const map = mapWith(sites);
  const stay = enoughStay(context.pastTrial, scores);
  const isListIdle = context.brief.candidates !== null && listedSensors(context).size === 0;
  return {
    summary: summaryOfRetiring(context, before, rows),
    unit: network.unit,
    sensors: working.length,
    before,
    sites: rows,
    further: [],
    map: map && { ...map, before: map.after, after: map.before },
    stay,
    notes: [
      ...context.notes,
      ...retiringNotes(context, rows, stay),
      ...(isListIdle ? ['The candidates name no sensor, so any may be retired.'] : []),
    ],
  };
}

/** Pins go first, then the silent sensors, then those that the others and their own past predict best. */
export function planRetiring(
  context: PlanContext,
  count: number,
  progress: ReportProgress,
): Outcome {
  const { model, brief } = context;
  const pins = sensorsNamed(
    model,
    brief.pins.map(({ id }) => id),
  );
  const options = retirable(context).filter((sensor) => !pins.includes(sensor));
  checkKept(model, count - (model.network.sensors.length - model.working.length));
  if (pins.length > count || pins.length + options.length < count) {
    throw new InputError(
      pins.length > count
        ? `The count binds: ${pins.length} sensors are pinned for retiring, and the plan is for ${count}.`
        : `The area, the candidates and the sensors to keep bind: they leave ${pins.length + options.length} to retire, not ${count}.`,
      'Change the count, or those rules.',
    );
  }
  const isWorking = (sensor: number): boolean => model.working.includes(sensor);
  const first = [...pins, ...options.filter((sensor) => !isWorking(sensor))].slice(0, count);
  const rest = leastMissed(
    model,
    context.pastTrial,
    options.filter(isWorking),
    pins.filter(isWorking),
    count - first.length,
    (done) => progress({ stage: 'Choosing sensors to retire', done, total: count }),
  );
  return assessRetiring(context, [...first, ...rest], pins);
}
