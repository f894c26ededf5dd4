import { z } from 'zod';
import type { StoredRun } from '../../src-shared/api/project.ts';
import { type Covariate, fitIdentity } from '../../src-shared/domain/covariates.ts';
import type { DataSource } from '../../src-shared/domain/data-source.ts';
import type { Entry } from '../../src-shared/domain/entries.ts';
import type { Plan } from '../../src-shared/domain/plans.ts';
import {
  misfitOf,
  sensorsAmong,
  type DataOrigin,
  type LearnedSensors,
  type Misfit,
} from '../../src-shared/domain/provenance.ts';
import { pinOf } from '../../src-shared/presentation/plan-figures.ts';
import { remotenessWarnings } from '../network/remoteness.ts';
import { locatedTest } from '../network/usable.ts';
import type { Store } from '../store/store.ts';
import { withRastersAsNow } from './covariates/rasters.ts';
import type { CallContext } from './handler.ts';
import { loadSource, originOf, withChoice, type LoadedData, type SourceData } from './load-data.ts';

type Judged<Item> = Item & { outdated: Misfit | null };

/** When the last result was made that knew no check of the sensors. Undefined in a project without any. */
const uncheckedUntil = (store: Store): string | undefined =>
  store.preferences.get('health.uncheckedUntil', z.string());

/** Whether a result was made from readings that the check now leaves out. Only loaded data can tell. */
export function predatesCheck(
  store: Store,
  made: DataOrigin | Entry,
  now: DataOrigin | LoadedData,
): boolean {
  if (!('createdAt' in made) || !('unscreened' in now) || now.network === now.unscreened)
    return false;
  return Date.parse(made.createdAt) <= Date.parse(uncheckedUntil(store) ?? '');
}

/** The readings are loaded only where some results may predate the check. */
export async function dataToJudgeBy(source: DataSource, context: CallContext): Promise<DataOrigin> {
  if (uncheckedUntil(context.store()) === undefined) return originOf(source, context);
  const data = await loadSource(source, context);
  const { network } = data.dataset;
  return network.sensors.some(locatedTest(network)) ? withChoice(data, context) : data;
}

/** Says whether a result fits some data. It remembers its answers, so use it for one request. */
export function judgeIn(
  store: Store,
): (made: DataOrigin, now: DataOrigin | SourceData) => Misfit | null {
  const known = new Map<string, Misfit | null>();
  return (made, now) => {
    const [before, after] = [made, now].map(({ datasetId, dataChecksum }) => ({
      datasetId,
      dataChecksum,
    }));
    if (misfitOf(before, after) === null)
      return predatesCheck(store, made, now) ? 'earlier data' : null;
    const key = JSON.stringify([before, after]);
    if (!known.has(key)) {
      const sensors =
        'source' in now ? now.dataset.network.sensors : store.sensors.of(now.dataChecksum);
      known.set(
        key,
        misfitOf(
          { ...before, sensors: store.sensors.of(made.dataChecksum) },
          { ...after, sensors },
        ),
      );
    }
    return known.get(key) ?? null;
  };
}

/** Each against `now` or, without it, against its own dataset as that is today. */
export function judged<Item extends Entry>(
  store: Store,
  entries: readonly Item[],
  now?: DataOrigin,
): Judged<Item>[] {
  const [judge, datasets] = [judgeIn(store), store.datasets.list()];
  return entries.map((entry) => {
    const own =
      datasets.find(({ id }) => id === entry.datasetId) ??
      datasets.find(({ checksum }) => checksum === entry.dataChecksum);
    const against = now ?? { datasetId: own?.id ?? null, dataChecksum: own?.checksum ?? '' };
    return { ...entry, outdated: judge(entry, against) };
  });
}

/** Of a fit with some covariates, where others are chosen now. */
export function covariateMisfit(
  made: readonly Covariate[] | undefined,
  now: readonly Covariate[],
  identityOf: (covariates?: readonly Covariate[]) => unknown = fitIdentity,
): Misfit | null {
  const [before, after] = [made, now].map((each) => ({
    datasetId: null,
    dataChecksum: '',
    settings: identityOf(each),
  }));
  return misfitOf(before, after);
}

/** Marks the results whose rasters have changed since. `identityOf` says which rasters bear on them. */
export async function judgedByRasters<Item extends { outdated: Misfit | null }>(
  items: readonly Item[],
  covariatesOf: (item: Item) => Covariate[] | undefined,
  identityOf: (covariates?: readonly Covariate[]) => unknown = fitIdentity,
): Promise<Item[]> {
  const marked: Item[] = [];
  for (const item of items) {
    const made = covariatesOf(item);
    marked.push({
      ...item,
      outdated: item.outdated ?? covariateMisfit(made, await withRastersAsNow(made), identityOf),
    });
  }
  return marked;
}

/** Whether a checkpoint learned from any of these sensors of some data. Undefined where nothing says. */
export function hasLearnedFrom(
  store: Store,
  checkpoint: Entry,
  sensors: LearnedSensors,
  data: DataOrigin,
): boolean | undefined {
  const isOwn = judgeIn(store)(checkpoint, data) !== 'other data';
  const learned = store.sensors.of(checkpoint.dataChecksum);
  if (!learned) return isOwn || undefined;
  // Within one dataset an id is one sensor, however far its position has been corrected.
  const known = isOwn ? sensors.map(({ id }) => ({ id, position: null })) : [];
  return sensorsAmong([...sensors, ...known], learned).length > 0;
}

/** Where format 1 left no record of a plan's sensors, its own sites show whether it is another network's. */
export function misfitOfPlan(
  store: Store,
  entry: Entry,
  { sites }: Plan,
  now: DataOrigin | SourceData,
): Misfit | null {
  const misfit = judgeIn(store)(entry, now);
  if (misfit !== 'earlier data' || store.sensors.of(entry.dataChecksum)) return misfit;
  const sensors = store.sensors.of(now.dataChecksum) ?? [];
  return remotenessWarnings({ sensors }, { weights: sites.map(pinOf) }).length > 0
    ? 'other data'
    : misfit;
}

/**
 * A checkpoint's score is also outdated once that checkpoint has been trained again, and where
 * format 1 called it honest at sensors that the checkpoint had learned from.
 */
export function judgedRuns(
  store: Store,
  runs: readonly Omit<StoredRun, 'outdated'>[],
): StoredRun[] {
  const checkpoints = store.checkpoints.list();
  return judged(store, runs).map((run) => {
    const scored = checkpoints.find(({ name }) => name === run.model);
    if (run.outdated || !scored) return run;
    const ids = new Set(run.hidden);
    const hidden = store.sensors.of(run.dataChecksum)?.filter(({ id }) => ids.has(id)) ?? [];
    const isMislabelled =
      run.protocol !== 'in-sample' && hasLearnedFrom(store, scored, hidden, run);
    return scored.createdAt > run.createdAt || isMislabelled
      ? { ...run, outdated: 'other settings' }
      : run;
  });
}
