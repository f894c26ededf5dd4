import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Position, Site } from '../../../src-shared/domain/geography.ts';
import type { Pin } from '../../../src-shared/domain/plans.ts';
import { distanceText, listed } from '../../../src-shared/presentation/words.ts';
import type { RoadLines } from '../../network/roads/lines.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { drivingSide, sideOf } from '../../network/roads/sides.ts';
import { SNAP_REACH_KM, spotNear } from '../../network/roads/snap.ts';
import { type Stretch, stretchesOf } from '../../network/roads/stretches.ts';
import type { Candidate } from '../search/rules.ts';
import type { PlanContext } from '../plan-context.ts';
import { isSameSite, spacingRule, type SiteRule } from './candidates.ts';
import { nearestTo } from './domain.ts';

export function unusedId(prefix: string, taken: readonly Pin[]): string {
  let number = 1;
  while (taken.some(({ id }) => id === `${prefix}-${number}`)) number++;
  return `${prefix}-${number}`;
}

/** The stretch of the nearest road. Of two directions, the side of the street decides. */
function stretchAt(roads: RoadLines, position: Position): Stretch {
  const spot = spotNear(roads, position, NaN);
  if (!spot) {
    throw new InputError(
      `The road network binds: this site lies more than ${distanceText(SNAP_REACH_KM)} from every road.`,
      'Place it on a road.',
    );
  }
  const isAlong = drivingSide(roads) * sideOf(roads.lines, { ...spot, way: 1 }, position) >= 0;
  const way = spot.way === 0 && roads.byDirection ? (isAlong ? 1 : -1) : spot.way;
  const beyondKm = ({ road, lengthKm }: Stretch): number =>
    Math.abs(road.km - spot.km) - lengthKm / 2;
  return stretchesOf(roads)
    .filter(({ road }) => road.line === spot.line && road.way === way)
    .reduce((best, stretch) => (beyondKm(stretch) < beyondKm(best) ? stretch : best));
}

/** The nearest candidate that obeys every rule of its own, and is not among the `taken`. */
export function snapped(
  context: PlanContext,
  { position }: Pin,
  taken: readonly Pin[],
): Candidate | undefined {
  if (!position) return undefined;
  const ids = new Set(taken.map(({ id }) => id));
  const free = context.allowed.filter(({ site }) => !ids.has(site.id));
  const roads = context.brief.candidates ? null : linesOf(context.model.network);
  const stretch = roads && stretchAt(roads, position);
  return (
    free.find(({ site }) => site.id === stretch?.id) ??
    nearestTo(position, free, ({ site }) => site)?.item
  );
}

function candidateFor(context: PlanContext, pin: Pin, others: readonly Pin[]): Candidate {
  const { candidates, domain, brief, model } = context;
  const named = candidates.find(({ site }) => isSameSite(site, pin));
  if (named) return named;
  const cost = brief.cost ?? context.usualCost;
  const sensor = model.network.sensors.find((site) => isSameSite(site, pin));
  if (sensor) return { site: sensor, cost };
  if (pin.position && 'area' in domain) {
    const site = { id: pin.id || unusedId('pin', others), position: pin.position };
    return { site: domain.withCovariates(site), cost };
  }
  const node = snapped(context, pin, others);
  if (node) return node;
  throw new InputError(
    `The pinned site "${pin.id}" is not among the candidates.`,
    `Give its position, or choose among ${listed(
      candidates.map(({ site }) => site.id),
      4,
    )}.`,
  );
}

/** Those that the rules allow. A cell of a grid that has since shifted stays where it was. */
export function allowedSites(context: PlanContext, pins: readonly Pin[]): Candidate[] {
  const isOnGrid = 'area' in context.domain && !context.brief.candidates;
  return pins
    .flatMap((pin) =>
      isOnGrid && pin.position
        ? candidateFor(context, pin, pins)
        : (context.allowed.find(({ site }) => isSameSite(site, pin)) ?? []),
    )
    .filter(({ site }) => context.siteRules.every((rule) => rule.allows(site)));
}

function check(site: Site, rules: readonly SiteRule[]): void {
  const broken = rules.find((rule) => !rule.allows(site));
  if (!broken) return;
  throw new InputError(
    `${broken.name} binds: site "${site.id}" ${broken.breach}.`,
    `${broken.remedy.slice(0, -1)}, or choose another site.`,
  );
}

/** The sites that a user has placed. Off the roads they may lie anywhere that the rules allow. */
export function placedSites(context: PlanContext, pins: readonly Pin[]): Candidate[] {
  const placed: Candidate[] = [];
  for (const pin of pins) {
    const earlier = placed.map(({ site }) => site);
    const candidate = candidateFor(context, pin, [...pins, ...earlier]);
    const { site } = candidate;
    if (earlier.some(({ id }) => id === site.id)) {
      throw new InputError(`Site "${site.id}" is pinned twice.`, 'Name each site once.');
    }
    const apart = earlier.map((other) =>
      spacingRule([other], context.brief.spacing, `"${other.id}"`),
    );
    check(site, [...context.siteRules, ...apart]);
    placed.push(candidate);
  }
  return placed;
}
