import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ImportTrial } from '../../../src-shared/api/data.ts';
import type { ImportSettings } from '../../../src-shared/domain/import-settings.ts';
import { baseName, freeName } from '../../../src-shared/presentation/words.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useJobs } from '../../stores/jobs.ts';
import type { Correctable } from './setting-fields.ts';

export type FileRole = 'readings' | 'stations' | 'edges' | 'roads';

interface DraftFile {
  readonly path: string;
  /** Files given as readings are sorted by the importer. */
  role: FileRole;
}

const TYPING_MS = 350;
/** Formats that are read only for their roads. */
const OF_ROADS = /\.(?:pbf|gpkg)$/i;

/** An import that is being prepared. It is kept while the user visits other views. */
export const useImportDraft = defineStore('import-draft', () => {
  const [datasets, jobs] = [useDatasets(), useJobs()];
  const isOpen = ref(false);
  /** The dataset that the readings are to join. */
  const appendTo = ref<string>();
  const files = ref<DraftFile[]>([]);
  const corrections = ref<Partial<Record<Correctable, unknown>>>({});
  const typedName = ref('');
  /** The latest answer, and the request that it answers. It stays while the next is on its way. */
  const tried = shallowRef<{ asked: string; trial: ImportTrial | undefined } | null>(null);

  const paths = computed(() => files.value.map(({ path }) => path));
  const request = computed(() => {
    const of = (role: FileRole): string[] =>
      files.value.filter((file) => file.role === role).map(({ path }) => path);
    const settings = {
      ...corrections.value,
      readings: of('readings'),
      stations: of('stations')[0],
      edges: of('edges')[0],
      roads: of('roads')[0],
    };
    return settings.readings.length > 0
      ? { files: settings as ImportSettings, appendTo: appendTo.value }
      : null;
  });
  const asking = computed(() => JSON.stringify(request.value));
  const trial = computed(() => (request.value && tried.value?.trial) ?? null);
  const isChecking = computed(() => request.value !== null && tried.value?.asked !== asking.value);

  const suggestedName = computed(() => {
    const first = trial.value?.tables.find(({ kind }) => kind === 'readings')?.file ?? '';
    const stem = baseName(paths.value.find((path) => first.startsWith(path)) ?? 'readings')
      .replace(/(\.[a-z]\w*)+$/i, '')
      .slice(0, 60);
    return freeName(stem, datasets.all);
  });

  /** Each file is offered once, so that the user can give it another role. */
  const offered = new Set<string>();
  function takeFoundRoads(): void {
    const found = trial.value?.detected.find(({ setting }) => setting === 'roads')?.value;
    const hasEdges = trial.value?.tables.some(({ kind }) => kind === 'edges');
    if (found === undefined || hasEdges || offered.has(found) || !paths.value.includes(found))
      return;
    offered.add(found);
    assign(found, 'roads');
  }

  let isTrying = false;
  /** One trial is out at a time, and only the newest settings follow it. */
  async function catchUp(): Promise<void> {
    if (isTrying) return;
    isTrying = true;
    while (request.value && isChecking.value) {
      const asked = asking.value;
      tried.value = {
        asked,
        trial: await jobs.run('data.try', request.value, 'Checking the files'),
      };
      for (const job of jobs.all)
        if (job.route === 'data.try' && job.state === 'done') void jobs.dismiss(job.id);
      takeFoundRoads();
    }
    isTrying = false;
  }
  watch(asking, (_, __, onCleanup) => {
    const timer = setTimeout(catchUp, tried.value ? TYPING_MS : 0);
    onCleanup(() => clearTimeout(timer));
  });

  function tryAgain(): void {
    tried.value = null;
    void catchUp();
  }

  function close(): void {
    [isOpen.value, appendTo.value, typedName.value] = [false, undefined, ''];
    [files.value, corrections.value, tried.value] = [[], {}, null];
    offered.clear();
  }

  function begin(dataset?: string): void {
    close();
    [isOpen.value, appendTo.value] = [true, dataset];
  }

  /** A file of the same name is replaced: it is the corrected copy. */
  function add(added: readonly string[]): void {
    const names = new Set(added.map(baseName));
    const kept = files.value.filter(({ path }) => !names.has(baseName(path)));
    files.value = [...kept, ...added.map((path) => ({ path, role: 'readings' as const }))];
    for (const path of added) if (OF_ROADS.test(path)) assign(path, 'roads');
    isOpen.value = true;
    tryAgain();
  }

  /** There is one table of stations, one of edges and one of roads. */
  function assign(path: string, role: FileRole): void {
    for (const file of files.value) {
      if (file.path === path) file.role = role;
      else if (file.role === role) file.role = 'readings';
    }
  }

  function remove(path: string): void {
    files.value = files.value.filter((file) => file.path !== path);
  }

  async function save(): Promise<void> {
    if (!request.value) return;
    const { files: settings } = request.value;
    const name = appendTo.value ?? (typedName.value.trim() || suggestedName.value);
    const id = datasets.all.find((dataset) => dataset.name === name)?.id;
    const stored = await (appendTo.value
      ? jobs.run('data.append', { name, id, files: settings }, `Adding readings to ${name}`)
      : jobs.run('data.import', { name, data: { files: settings } }, `Importing ${name}`));
    if (!stored) return;
    await datasets.refresh(stored.name);
    close();
  }

  return {
    isOpen,
    appendTo,
    files,
    paths,
    corrections,
    typedName,
    suggestedName,
    trial,
    isChecking,
    begin,
    close,
    add,
    assign,
    remove,
    tryAgain,
    save,
  };
});
