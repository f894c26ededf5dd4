import { existsSync, realpathSync } from 'node:fs';
import type { MergeSummary } from '../../src-shared/api/project.ts';
import type { Entry } from '../../src-shared/domain/entries.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { EMPTY_STUDY, UNSAVED, type Study } from '../../src-shared/domain/study.ts';
import { counted, freeName, listed } from '../../src-shared/presentation/words.ts';
import type { ResultTable } from './result-table.ts';
import { fingerprintOf, openStore, type Store } from './store.ts';

interface Merge {
  readonly from: Store;
  readonly into: Store;
  readonly summary: MergeSummary;
  /** The id in `into` of each dataset of `from`. */
  readonly datasetIds: Map<number | null, number>;
}

function warnOfName({ from, summary }: Merge, kind: string, name: string, stored: string): void {
  if (name !== stored)
    summary.warnings.push(`The ${kind} "${name}" of ${from.file} is "${stored}" here.`);
}

function copyDatasets(merge: Merge): void {
  const { from, into, summary, datasetIds } = merge;
  const before = into.datasets.list().length;
  for (const { id, name, checksum } of from.datasets.list()) {
    const stored = into.datasets.ensure(name, checksum, () =>
      from.datasets.load(id, { withRaw: true }),
    );
    datasetIds.set(id, stored.id);
    warnOfName(merge, 'dataset', name, stored.name);
  }
  summary.datasets += into.datasets.list().length - before;
}

function copy<Summary extends object, Body>(
  { from, into, datasetIds }: Merge,
  tableOf: (store: Store) => ResultTable<Summary, Body>,
  entry: Entry & Summary,
  name: string,
): number {
  return tableOf(into).add({
    ...entry,
    name,
    datasetId: datasetIds.get(entry.datasetId) ?? null,
    sensors: from.sensors.of(entry.dataChecksum),
    fingerprint: tableOf(from).fingerprint(entry.id),
    summary: entry,
    body: tableOf(from).body(entry.id),
  });
}

/** A checkpoint's score names it as it is called here. */
function copyRuns(merge: Merge, modelIds: Map<number | null, number>): void {
  const { from, into, summary } = merge;
  for (const run of from.runs.list()) {
    const isThere = into.runs.list({ fingerprint: from.runs.fingerprint(run.id) }).length > 0;
    const scored =
      run.model === null ? undefined : from.checkpoints.list({ name: run.model }).at(0);
    const modelId = modelIds.get(scored?.id ?? null);
    const model = modelId === undefined ? run.model : into.checkpoints.entry(modelId).name;
    if (!isThere) copy(merge, ({ runs }) => runs, { ...run, model }, run.name);
    summary[isThere ? 'alreadyThere' : 'added']++;
  }
}

/** Whether an earlier merge brought it, perhaps under another name, or both projects made it. */
const isCopy = (entry: Entry, other: Entry): boolean =>
  other.name === entry.name || other.createdAt === entry.createdAt;

/** Returns the id in `into` of each. */
function copyCheckpoints(merge: Merge): Map<number | null, number> {
  const { from, into, summary } = merge;
  const ids = new Map<number | null, number>();
  for (const entry of from.checkpoints.list()) {
    if (!entry.finished) {
      summary.warnings.push(
        `The training of "${entry.name}" has not finished, so it stays in ${from.file}.`,
      );
      continue;
    }
    const alike = into.checkpoints.list({ fingerprint: from.checkpoints.fingerprint(entry.id) });
    const there = alike.find((other) => other.finished && isCopy(entry, other));
    const name = there?.name ?? freeName(entry.name, into.checkpoints.list());
    ids.set(entry.id, there?.id ?? copy(merge, ({ checkpoints }) => checkpoints, entry, name));
    if (!there) summary.checkpoints++;
    warnOfName(merge, 'checkpoint', entry.name, name);
  }
  return ids;
}

/** Returns the id in `into` of each. Plans of one brief differ where a site was moved by hand. */
function copyPlans(merge: Merge): Map<number | null, number> {
  const { from, into, summary, datasetIds } = merge;
  const sitesIn = ({ plans }: Store, { id, dataChecksum }: Entry): string =>
    fingerprintOf(dataChecksum, plans.body(id).plan.sites);
  const ids = new Map<number | null, number>();
  for (const entry of from.plans.list()) {
    const others = into.plans.list({ datasetId: datasetIds.get(entry.datasetId) });
    const there = others.find(
      (other) => isCopy(entry, other) && sitesIn(into, other) === sitesIn(from, entry),
    );
    const wanted = entry.name === UNSAVED ? 'Unsaved plan' : entry.name;
    const name = there?.name ?? freeName(wanted, others);
    ids.set(entry.id, there?.id ?? copy(merge, ({ plans }) => plans, entry, name));
    if (!there) summary.plans++;
    if (name !== UNSAVED) warnOfName(merge, 'plan', wanted, name);
  }
  return ids;
}

/** A study that has been begun here stays whole: a mixture of two would be nobody's. */
function copyStudy(
  { from, into, summary }: Merge,
  name: string,
  datasetId: number,
  theirs: Study,
): void {
  const ours = into.studies.get(datasetId);
  const differences = (other: Study): string[] =>
    Object.keys(theirs).filter(
      (field) =>
        fingerprintOf(Reflect.get(theirs, field)) !== fingerprintOf(Reflect.get(other, field)),
    );
  const fields = differences(ours);
  if (fields.length === 0 || differences(EMPTY_STUDY).length === 0) return;
  if (fingerprintOf(ours) === fingerprintOf(EMPTY_STUDY)) {
    into.studies.change(datasetId, theirs);
    summary.studies++;
    return;
  }
  summary.warnings.push(
    `"${into.datasets.state(datasetId).name}" keeps its study. That of "${name}" in ${from.file} differs in ${counted(fields.length, 'choice')}: ${listed(fields, 12)}.`,
  );
}

function copyAll(merge: Merge): void {
  const { from, summary, datasetIds } = merge;
  copyDatasets(merge);
  const [modelIds, planIds] = [copyCheckpoints(merge), copyPlans(merge)];
  copyRuns(merge, modelIds);
  for (const { id, name } of from.datasets.list()) {
    const study = from.studies.get(id);
    const chosen = {
      model: modelIds.get(study.model) ?? null,
      plan: planIds.get(study.plan) ?? null,
    };
    copyStudy(merge, name, datasetIds.get(id) ?? id, { ...study, ...chosen });
  }
  if (from.preferences.names().some((name) => name.startsWith('basemap')))
    summary.warnings.push(`The basemap of ${from.file} is not copied.`);
}

/** Copies what other projects hold and this one lacks, all or none. They are not changed. */
export function mergeProjects(files: readonly string[], into: Store): MergeSummary {
  const absent = files.find((file) => !existsSync(file));
  if (absent)
    throw new InputError('There is no such project.', 'Check the path.', { file: absent });
  const isOwn = (file: string): boolean =>
    existsSync(into.file) && realpathSync.native(file) === realpathSync.native(into.file);
  const sources = files
    .filter((file) => !isOwn(file))
    .map((file) => openStore(file, { isSource: true }));
  try {
    // Opening each first keeps a bad file from leaving a new, empty project behind.
    for (const source of sources) source.datasets.list();
    const counts = { added: 0, alreadyThere: 0, datasets: 0, checkpoints: 0, plans: 0, studies: 0 };
    const summary: MergeSummary = { ...counts, warnings: [] };
    if (files.some(isOwn)) summary.alreadyThere = into.runs.list().length;
    into.together(() => {
      for (const from of sources)
        from.atOnce(() => copyAll({ from, into, summary, datasetIds: new Map() }));
    });
    return summary;
  } finally {
    for (const source of sources) source.close();
  }
}
