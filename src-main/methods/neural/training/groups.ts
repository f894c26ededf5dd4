import { z } from 'zod';
import type { Site } from '../../../../src-shared/domain/geography.ts';
import { overridesSchema } from '../../../../src-shared/domain/training.ts';
import type { Network } from '../../../network/network.ts';
import { randomStream, shuffled } from '../../../numerics/random.ts';
import { indices } from '../../../numerics/statistics.ts';
import { chunksOf } from '../../../network/steps.ts';
import { inChunks, mostSensors, partitionsOf, sitesNear } from './partitions.ts';
import type { NodeSet } from './scene.ts';

/** What the graphs were like in training, and so must be like in use. */
export const graphSettingsSchema = z.object({
  strategy: z.enum([...overridesSchema.shape.strategy.unwrap().options, 'plain']),
  missingRatio: z.number().gt(0).lt(1),
  neighbours: z.int().min(0),
  patchNodes: z.int().min(1),
});
export type GraphSettings = z.infer<typeof graphSettingsSchema>;

/** Targets that are estimated on one graph. */
export interface Group extends NodeSet {
  /** Indices among all targets, and the node of each. */
  readonly targets: readonly number[];
  readonly nodes: readonly number[];
}

/** One patch's part of the work. */
interface Part {
  readonly sensors: readonly number[];
  /** As many sites without readings as the graphs had in training. */
  readonly company: readonly Site[];
  readonly targets: readonly (readonly [index: number, site: Site])[];
}

/** Known places may exceed the trained number by this factor and still all take part. */
const TOLERATED_EXCESS = 1.5;
const TARGETS_AT_ONCE = 192;

const keyOf = ({ id, position }: Site): string => `${position?.lat} ${position?.lon} ${id}`;
const scattered = <Item>(items: readonly Item[]): Item[] => shuffled(randomStream(0), items);

/**
 * A network that was trained with a share of silent nodes overshoots without them. Known places
 * fill that share, and after them silent twins of the sensors.
 */
function companyOf(
  sensors: readonly Site[],
  places: readonly Site[],
  graphSettings: GraphSettings,
): Site[] {
  const { strategy, missingRatio } = graphSettings;
  if (strategy === 'single' || strategy === 'plain') return [];
  const wanted = Math.max(1, Math.round((sensors.length * missingRatio) / (1 - missingRatio)));
  if (places.length > TOLERATED_EXCESS * wanted) return scattered(places).slice(0, wanted);
  if (strategy === 'transductive' && places.length > 0) return [...places];
  const twins = scattered(sensors);
  const lacking = Math.max(0, wanted - places.length);
  return [...places, ...indices(lacking).map((at) => twins[at % twins.length])];
}

/** Every graph has the same company, so no estimate depends on which others are asked for. */
function passiveGroups({ sensors, company, targets }: Part): Group[] {
  const nodeOf = new Map(company.map((site, at) => [keyOf(site), sensors.length + at]));
  const guests = targets.filter(([, site]) => !nodeOf.has(keyOf(site)));
  const members = targets.filter(([, site]) => nodeOf.has(keyOf(site)));
  const chunks = chunksOf([{ start: 0, end: Math.max(1, guests.length) }], TARGETS_AT_ONCE);
  return chunks.map(({ start, end }) => {
    const passiveTargets = guests.slice(start, end);
    const served = [...passiveTargets, ...(start === 0 ? members : [])];
    return {
      sensors,
      companions: company,
      passiveTargets: passiveTargets.map(([, site]) => site),
      targets: served.map(([index]) => index),
      nodes: served.map(
        ([, site], at) => nodeOf.get(keyOf(site)) ?? sensors.length + company.length + at,
      ),
    };
  });
}

/** Targets take the places of the company, in scattered groups of its size. */
function scatteredGroups(
  { sensors, company, targets }: Part,
  { strategy }: GraphSettings,
): Group[] {
  const size = strategy === 'plain' ? TARGETS_AT_ONCE : Math.max(1, company.length);
  const order = targets.length > size ? scattered(targets) : targets;
  return inChunks(order, size).map((served) => {
    const taken = new Set(served.map(([, site]) => keyOf(site)));
    const others = company.filter((site) => !taken.has(keyOf(site)));
    const companions = [...served.map(([, site]) => site), ...others];
    return {
      sensors,
      companions: companions.slice(0, Math.max(served.length, company.length)),
      passiveTargets: [],
      targets: served.map(([index]) => index),
      nodes: served.map((_, at) => sensors.length + at),
    };
  });
}

/** Puts each target on a graph like those of training, however many targets there are. */
export function groupsOf(
  network: Network,
  targets: readonly Site[],
  graphSettings: GraphSettings,
  hasPassiveTargets: boolean,
): Group[] {
  const { patchNodes, missingRatio } = graphSettings;
  const patches = partitionsOf(network, mostSensors(patchNodes, missingRatio));
  const places = sitesNear(network, patches, 'sensors', network.places);
  const served = sitesNear(network, patches, 'core', targets);
  return patches.flatMap(({ sensors }, patch) => {
    if (served[patch].length === 0) return [];
    const company = companyOf(
      sensors.map((column) => network.sensors[column]),
      places[patch].map((place) => network.places[place]),
      graphSettings,
    );
    const part = {
      sensors,
      company,
      targets: served[patch].map((at) => [at, targets[at]] as const),
    };
    return hasPassiveTargets && company.length > 0
      ? passiveGroups(part)
      : scatteredGroups(part, graphSettings);
  });
}
