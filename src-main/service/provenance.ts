import type { StoredRun } from '../../src-shared/api/project.ts';
import type { Entry } from '../../src-shared/domain/entries.ts';
import {
  misfitOf,
  sensorsAmong,
  type DataOrigin,
  type LearnedSensors,
  type Misfit,
} from '../../src-shared/domain/provenance.ts';
import type { Store } from '../store/store.ts';
import type { SourceData } from './load-data.ts';

type Judged<Item> = Item & { outdated: Misfit | null };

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
    if (misfitOf(before, after) === null) return null;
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

/** Whether a checkpoint learned from any of these sensors of some data. Undefined where nothing says. */
export function hasLearnedFrom(
  store: Store,
  checkpoint: Entry,
  sensors: LearnedSensors,
  data: DataOrigin,
): boolean | undefined {
  const learned = store.sensors.of(checkpoint.dataChecksum);
  if (learned) return sensorsAmong(sensors, learned).length > 0;
  return judgeIn(store)(checkpoint, data) === 'other data' ? undefined : true;
}

/**
 * A checkpoint's score is also outdated once that checkpoint has been trained again, and where
 * format 1 called it honest on the checkpoint's own data.
 */
export function judgedRuns(
  store: Store,
  runs: readonly Omit<StoredRun, 'outdated'>[],
): StoredRun[] {
  const checkpoints = store.checkpoints.list();
  return judged(store, runs).map((run) => {
    const scored = checkpoints.find(({ name }) => name === run.model);
    if (run.outdated || !scored) return run;
    const isMislabelled = scored.dataChecksum === run.dataChecksum && run.protocol !== 'in-sample';
    return scored.createdAt > run.createdAt || isMislabelled
      ? { ...run, outdated: 'other settings' }
      : run;
  });
}
