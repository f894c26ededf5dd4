import { existsSync } from 'node:fs';
import { InputError } from '../../src-shared/domain/errors.ts';
import { openStore, type Store } from './store.ts';

export interface MergeCounts {
  added: number;
  alreadyThere: number;
}

function copyRuns(from: Store, into: Store, counts: MergeCounts): void {
  const names = new Map<string | null, string>();
  for (const { name, checksum } of from.datasets.list()) {
    names.set(name, into.datasets.ensure(name, checksum, () => from.datasets.load(name)).name);
  }
  for (const run of from.runs.list()) {
    const fingerprint = from.runs.fingerprint(run.id);
    if (into.runs.list({ fingerprint }).length > 0) {
      counts.alreadyThere++;
      continue;
    }
    const dataset = names.get(run.dataset) ?? null;
    into.runs.add({ ...run, dataset, fingerprint, summary: run, body: from.runs.body(run.id) });
    counts.added++;
  }
}

/** Copies the datasets and runs of other projects, all or none. A run already there is left out. */
export function mergeProjects(files: readonly string[], into: Store): MergeCounts {
  const absent = files.find((file) => !existsSync(file));
  if (absent)
    throw new InputError('There is no such project.', 'Check the path.', { file: absent });
  const sources = files.map(openStore);
  try {
    // Opening each first keeps a bad file from leaving a new, empty project behind.
    for (const source of sources) source.datasets.list();
    const counts = { added: 0, alreadyThere: 0 };
    into.together(() => sources.forEach((source) => copyRuns(source, into, counts)));
    return counts;
  } finally {
    for (const source of sources) source.close();
  }
}
