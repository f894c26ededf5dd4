import type { Site } from '../../src-shared/domain/geography.ts';
import { spreadOver } from '../network/sample.ts';
import { indices } from '../numerics/statistics.ts';
import { oncePer } from '../system/once-per.ts';
import { Blend, BLENDED_RANK } from './blend.ts';
import type { Field } from './field.ts';
import { indexOver, type SiteIndex } from './site-index.ts';
import { KrigingSystem } from './system.ts';

/** Sensors that are kriged together. */
export interface Neighbourhood {
  /** Columns of the network, from the middle outwards, and their sites. */
  readonly sensors: Uint32Array;
  readonly sites: readonly Site[];
  /** So many of the first have this as their home: it serves the targets nearest to them. */
  readonly residents: number;
  readonly system: KrigingSystem;
}

/** The targets that a neighbourhood serves, as indices, and its share in the estimate of each. */
export interface ServedTargets {
  readonly targets: number[];
  readonly shares: number[];
}

/** Up to this many sensors are one neighbourhood, and kriging is exact. */
export const MOST_TOGETHER = 160;
export const MEMBERS = 96;
const MOST_RESIDENTS = 32;

/**
 * Cuts a large network into overlapping neighbourhoods. Near sensors screen far ones, so little is
 * lost, and a step's cost grows only with the count. Each is solved when it is first asked for.
 */
export class Neighbourhoods {
  readonly #field: Field;
  readonly #index: SiteIndex;
  /** Each sensor's neighbourhood, and each neighbourhood's residents. */
  readonly #homes: Int32Array;
  readonly #residents: number[][] = [];
  readonly #solved: Neighbourhood[] = [];
  #blend?: Blend;

  constructor(field: Field) {
    const { sensors } = (this.#field = field);
    this.#index = indexOver(field, sensors);
    this.#homes = new Int32Array(sensors.length).fill(-1);
    sensors.forEach((site, seed) => {
      if (this.#homes[seed] >= 0) return;
      const near =
        sensors.length > MOST_TOGETHER
          ? this.#index.nearest([site], MOST_RESIDENTS)
          : sensors.keys();
      const residents = [...new Set([seed, ...near])].filter((sensor) => this.#homes[sensor] < 0);
      for (const sensor of residents) this.#homes[sensor] = this.#residents.length;
      this.#residents.push(residents);
    });
  }

  get all(): Neighbourhood[] {
    return this.#residents.map((_, home) => this.at(home));
  }

  /** No more than so many: the homes of sensors from all over the network. */
  sample(count: number): Neighbourhood[] {
    if (this.#residents.length <= count) return this.all;
    return [...new Set(spreadOver([...this.#homes], count))].map((home) => this.at(home));
  }

  at(home: number): Neighbourhood {
    return (this.#solved[home] ??= this.#solve(this.#residents[home]));
  }

  #solve(residents: readonly number[]): Neighbourhood {
    const sitesOf = (sensors: readonly number[]): Site[] =>
      sensors.map((sensor) => this.#field.sensors[sensor]);
    const isWhole = this.#residents.length === 1;
    const around = isWhole ? [] : this.#index.nearest(sitesOf(residents), MEMBERS);
    const members = [...new Set([...residents, ...around])];
    const sites = sitesOf(members);
    return {
      sensors: Uint32Array.from(members),
      sites,
      residents: residents.length,
      system: new KrigingSystem(this.#field.among(sites)),
    };
  }

  /**
   * Who serves each target: the home of its nearest sensor and, if blended, those nearly as near.
   * Roads are estimated node by node or stretch by stretch and show no seam, so they are never blended.
   */
  serving(targets: readonly Site[], isBlended: boolean): Map<number, ServedTargets> {
    if (this.#residents.length === 1) {
      return new Map([[0, { targets: indices(targets.length), shares: targets.map(() => 1) }]]);
    }
    const byHome = new Map<number, ServedTargets>();
    const totals = new Float64Array(targets.length);
    const serve = (target: number, home: number, weight: number): void => {
      let served = byHome.get(home);
      if (!served) byHome.set(home, (served = { targets: [], shares: [] }));
      served.targets.push(target);
      served.shares.push(weight);
      totals[target] += weight;
    };
    const { pointsOf, followsRoads, sensors } = this.#field;
    if (isBlended && pointsOf && !followsRoads) {
      const placed = (sites: readonly Site[]): Float64Array => pointsOf(sites).map((v) => v || 0);
      const blend = (this.#blend ??= new Blend(placed(sensors), this.#homes, this.#residents));
      const points = placed(targets);
      this.#index.eachNearest(targets, BLENDED_RANK, (nearest, at) =>
        blend.weigh(points, at, nearest, (home, weight) => serve(at, home, weight)),
      );
    } else {
      this.#index.eachNearest(targets, 1, ({ items }, at) => serve(at, this.#homes[items[0]], 1));
    }
    for (const { targets, shares } of byHome.values())
      targets.forEach((target, at) => (shares[at] /= totals[target]));
    return byHome;
  }
}

export const neighbourhoodsOf = oncePer((field: Field) => new Neighbourhoods(field));
