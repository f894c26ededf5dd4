import type { Site } from '../../src-shared/domain/geography.ts';
import type { Figures, Outcome, PlannedSite } from '../../src-shared/domain/plans.ts';
import { krigeSites } from '../geostatistics/error-covariance.ts';
import type { Network } from '../network/network.ts';
import { streetAt } from '../network/roads/attributes.ts';
import { Selection } from './model/selection.ts';
import { addingNotes, reasonToAdd, summaryOfAdding } from './reasons.ts';
import type { Candidate } from './search/rules.ts';
import type { PlanContext } from './plan-context.ts';

/** A place counts as served by a site that takes this share off its error. */
const SERVED_SHARE = 0.1;

export function rowOf(
  network: Network,
  site: Site,
  rank: number,
  figures: Figures,
): Omit<PlannedSite, 'cost' | 'measuredError' | 'pinned' | 'reason'> {
  const [{ id, name, position }, street] = [site, streetAt(network, site)];
  const { lat = null, lon = null } = position ?? {};
  return {
    rank,
    id,
    lat,
    lon,
    ...figures,
    ...(name !== undefined && { name }),
    ...(street && { street }),
  };
}

function servedShare(weights: Float64Array, before: Float64Array, after: Float64Array): number {
  const kept = (1 - SERVED_SHARE) ** 2;
  return weights.reduce(
    (total, weight, at) => total + (after[at] < kept * before[at] ? weight : 0),
    0,
  );
}

/** The figures, reasons and maps of adding some sites in order. */
export function assessAdding(
  context: PlanContext,
  { sites, further, pins }: Record<'sites' | 'further' | 'pins', readonly Candidate[]>,
): Outcome {
  const { model } = context;
  const { criterion, mapWith } = context.measuresFor(model.working);
  const { field, places, weights } = criterion;
  const all = [...sites, ...further];
  const spots = all.map(({ site }) => site);
  const selection = new Selection(field, krigeSites(field, spots), places);
  const scales = model.scalesAt(spots);
  const before = criterion.figures(places.variances);
  const rows = all.map((candidate, at): PlannedSite => {
    const [earlier, localError] = [
      selection.variances.slice(),
      scales[at] * Math.sqrt(selection.varianceAt(at)),
    ];
    selection.toggle(at);
    const figures = criterion.figures(selection.variances);
    const pinned = pins.includes(candidate);
    const reason = reasonToAdd(context, {
      candidate,
      pinned,
      others: [...field.sensors, ...spots.slice(0, at)],
      localError,
      served: servedShare(weights, earlier, selection.variances),
      before: criterion.figures(earlier),
      after: figures,
    });
    const { site, cost } = candidate;
    return {
      ...rowOf(model.network, site, at + 1, figures),
      cost,
      measuredError: null,
      pinned,
      reason,
    };
  });
  const planned = rows.slice(0, sites.length);
  return {
    summary: summaryOfAdding(context, before, planned),
    unit: model.network.unit,
    sensors: field.sensors.length,
    before,
    sites: planned,
    further: rows.slice(sites.length),
    map: mapWith(spots.slice(0, sites.length)),
    stay: context.stay,
    notes: [...context.notes, ...addingNotes(context, before, planned)],
  };
}
