/** Readings of a plan that the window, the command line and the report share. */

import type { Position } from '../domain/geography.ts';
import { localMetres } from '../domain/local-frame.ts';
import type {
  ErrorMap,
  Figures,
  Goal,
  Outcome,
  PastErrors,
  Pin,
  Placement,
  Plan,
  PlannedSite,
  PlanSummary,
} from '../domain/plans.ts';
import type { RoadDrawing } from '../domain/roads.ts';
import { withUnit } from './words.ts';

export const GOAL_LABELS: Record<Goal, string> = {
  mean: 'Least mean error',
  worst: 'Least worst-case error',
  limit: 'Most certainty about a limit',
};

/** The figure that each goal lowers, in the data's units or in percent. */
export const GOAL_FIGURES: Record<
  Goal,
  { label(unit: string): string; of(figures: Figures): number }
> = {
  mean: {
    label: (unit) => withUnit('Expected error', unit),
    of: (figures) => figures.expectedError,
  },
  worst: {
    label: (unit) => withUnit('Worst error', unit),
    of: (figures) => figures.worstError,
  },
  limit: {
    label: () => 'Wrong side of the limit (%)',
    of: (figures) => 100 * (figures.wrongSideShare ?? 0),
  },
};

export interface CurvePoint extends Figures {
  /** How many sensors the network then has. */
  readonly sensors: number;
  readonly planned: boolean;
}

function figuresIn({ expectedError, worstError, wrongSideShare }: Figures): Figures {
  return { expectedError, worstError, wrongSideShare };
}

/** Error against sensor count: today, through the plan, and on through the next best sites. */
export function curveOf({ brief, sensors, before, sites, further }: Plan): CurvePoint[] {
  const direction = brief.retire === null ? 1 : -1;
  let count = sensors;
  return [before, ...sites, ...further].map((figures, changed) => ({
    sensors: (count += changed === 0 || 'silent' in figures ? 0 : direction),
    ...figuresIn(figures),
    planned: changed <= sites.length,
  }));
}

/** The error that `targetError` is about. */
export function targetedError(figures: Figures, goal: Goal): number {
  return goal === 'worst' ? figures.worstError : figures.expectedError;
}

export function figuresAfter({ before, sites }: Pick<Outcome, 'before' | 'sites'>): Figures {
  return figuresIn(sites.at(-1) ?? before);
}

/** The mean absolute error of the retired sensors' estimates, as validation measures it at hidden ones. */
export function retiredError({ sites }: { sites: readonly PlannedSite[] }): number | null {
  const errors = sites.flatMap(({ measuredError }) => measuredError ?? []);
  return errors.length > 0 ? errors.reduce((total, error) => total + error) / errors.length : null;
}

/** The means over the retired sensors that have them. */
export function retiredPastErrors({ sites }: { sites: readonly PlannedSite[] }): PastErrors | null {
  const meanOf = (key: keyof PastErrors): number => {
    const errors = sites.flatMap((site) => site[key] ?? []);
    return errors.reduce((total, error) => total + error, 0) / errors.length;
  };
  const [ownPastError, withoutPastError] = [meanOf('ownPastError'), meanOf('withoutPastError')];
  return Number.isNaN(ownPastError) ? null : { ownPastError, withoutPastError };
}

/** Whether the past gains enough to be spoken of. */
export const isPastUseful = ({ ownPastError, withoutPastError }: PastErrors): boolean =>
  ownPastError < 0.9 * withoutPastError;

interface ErrorColumn {
  readonly label: string;
  readonly about: string;
  of(site: PlannedSite): number | null;
}

/** False for a retirement where every place has a sensor: a mean over them is then mostly of zeros. */
export const hasExpectedErrors = ({ brief, before }: Pick<Plan, 'brief' | 'before'>): boolean =>
  brief.retire === null || before.expectedError > 0;

/** The errors in a table of a plan's sites. */
export function errorColumns(plan: Plan): ErrorColumn[] {
  const { brief, unit } = plan;
  const expected = [...new Set(['mean', brief.goal] as const)].map((goal) => ({
    label: GOAL_FIGURES[goal].label(unit),
    about: 'Over the places that matter, once this row and those above it are carried out.',
    of: GOAL_FIGURES[goal].of,
  }));
  if (brief.retire === null) return expected;
  const measured: ErrorColumn = {
    label: withUnit('Error of its estimate', unit),
    about: 'The mean absolute error with which the remaining sensors estimate its readings.',
    of: ({ measuredError }) => measuredError,
  };
  return hasExpectedErrors(plan) ? [measured, ...expected] : [measured];
}

export function summaryOf(plan: Plan): PlanSummary {
  const isAdding = plan.brief.retire === null;
  return {
    action: isAdding ? 'add' : 'retire',
    goal: plan.brief.goal,
    count: plan.sites.length,
    cost: isAdding ? plan.sites.reduce((total, site) => total + (site.cost ?? 0), 0) : null,
    before: plan.before,
    after: figuresAfter(plan),
    retiredError: retiredError(plan) ?? undefined,
    covariates: plan.brief.covariates,
  };
}

/** One layer of a plan's map for each stretch, and NaN at a sensor. Null where the map is not of these roads. */
export function stretchErrors(
  map: ErrorMap,
  errors: Float32Array,
  roads: RoadDrawing | null | undefined,
): Float32Array | null {
  const nodes = 'nodes' in map ? map.stretches : undefined;
  return nodes && nodes.length === roads?.ids.length
    ? nodes.map((node) => errors[node] || NaN)
    : null;
}

export function pinOf({ id, lat, lon }: PlannedSite): Pin {
  return { id, position: lat === null || lon === null ? null : { lat, lon } };
}

export interface SiteMarker {
  readonly site: PlannedSite;
  readonly position: Position;
  /** How many earlier sites are on the same spot, as the two directions of a street are. */
  readonly beside: number;
}

export function markersOf(sites: readonly PlannedSite[]): SiteMarker[] {
  return sites.flatMap((site, at) => {
    const { position } = pinOf(site);
    const earlier = sites
      .slice(0, at)
      .filter(({ lat, lon }) => lat === site.lat && lon === site.lon);
    return position ? { site, position, beside: earlier.length } : [];
  });
}

export function placementOf(site: PlannedSite): Placement {
  return { ...pinOf(site), pinned: site.pinned };
}

/** The two columns that place a site: degrees, or metres where the data are local. */
export function positionColumns({
  localFrame,
}: Pick<Plan, 'localFrame'>): Record<string, (site: PlannedSite) => string> {
  const part = (of: (position: Position) => string) => (site: PlannedSite) => {
    const { position } = pinOf(site);
    return position ? of(position) : '–';
  };
  return localFrame
    ? {
        'x (m)': part((at) => localMetres(localFrame, at).x.toFixed(1)),
        'y (m)': part((at) => localMetres(localFrame, at).y.toFixed(1)),
      }
    : { Latitude: part(({ lat }) => lat.toFixed(5)), Longitude: part(({ lon }) => lon.toFixed(5)) };
}
