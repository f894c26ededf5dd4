import { computed, reactive, ref } from 'vue';
import type { Covariate, CovariateColumn } from '../../../src-shared/domain/covariates.ts';
import { baseName, freeName } from '../../../src-shared/presentation/words.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useStudy } from '../../stores/study.ts';
import { useRasterColumns } from './use-raster-columns.ts';

/** A covariate as it is being edited. One that is not used keeps its settings, and is tried too. */
interface Entry extends Covariate {
  readonly isUsed: boolean;
}

export interface CovariateLine extends Entry {
  /** What the sensors have of it. Unknown for a raster until that has been read. */
  readonly column: CovariateColumn | undefined;
  /** False for a raster under a name of its own. */
  readonly isOfStations: boolean;
}

const covariateOf = ({ isUsed, ...covariate }: Entry): Covariate => covariate;

/** Every column is tried, ticked or not, so only rasters and categories set two trials apart. */
function trialKey(covariates: readonly Covariate[] = []): string {
  const special = covariates.filter(({ raster, category }) => raster ?? category);
  return JSON.stringify(
    special.map((each) => [each.name, each.category, each.raster?.file]).sort(),
  );
}

/** The dialog's copy of the study's covariates. The study changes only with `apply`. */
export const useCovariateForm = viewState(() => {
  const [{ data }, study] = [useDataset(), useStudy()];
  const entries = ref(study.covariates.map((each): Entry => ({ ...each, isUsed: true })));
  const refusal = ref<string | null>(null);
  const isApplying = ref(false);

  // Asked apart, so that a raster that cannot be read leaves the columns to choose from.
  const stations = useAnswer('covariates.columns', () => ({ data }));
  const withRasters = useRasterColumns(() => entries.value);

  const lines = computed(() => {
    const own = stations.reply ?? [];
    const names = new Set([...own, ...entries.value].map(({ name }) => name));
    return [...names].map((name): CovariateLine => {
      const isIt = (each: { name: string }): boolean => each.name === name;
      return {
        ...(entries.value.find(isIt) ?? { name, isUsed: false }),
        column: withRasters.reply?.find(isIt) ?? own.find(isIt),
        isOfStations: own.some(isIt),
      };
    });
  });

  function change(name: string, changes: Partial<Entry>): void {
    const entry = entries.value.find((each) => each.name === name);
    if (entry) Object.assign(entry, changes);
    else entries.value.push({ name, isUsed: false, ...changes });
    refusal.value = null;
  }

  function setRaster(name: string, file: string): void {
    change(name, { raster: { file }, isUsed: true });
  }

  /** Without a name it takes the file's. Under a column's name it gives that column on maps. */
  function addRaster(typedName: string, file: string): void {
    const name =
      typedName.trim() ||
      freeName(
        baseName(file).replace(/(?<=.)\.[^.]*$/, ''),
        entries.value.filter(({ raster }) => raster),
      );
    const known = lines.value.find((line) => line.name.toLowerCase() === name.toLowerCase());
    setRaster(known?.name ?? name, file);
  }

  function removeRaster({ name, isOfStations }: CovariateLine): void {
    change(name, { raster: undefined });
    if (!isOfStations) entries.value = entries.value.filter((each) => each.name !== name);
  }

  const trying = useJob(
    'covariates.try',
    ({ covariates }) => trialKey(covariates) === trialKey(entries.value),
  );

  function tryColumns(): void {
    const tried = entries.value.filter((each) => each.isUsed || (each.raster ?? each.category));
    void trying.run({ data, covariates: tried.map(covariateOf) }, 'Trying the columns');
  }

  function tickSuggested(): void {
    const suggested = trying.result?.suggested ?? [];
    for (const { name } of lines.value) change(name, { isUsed: suggested.includes(name) });
  }

  /** False where the service refuses, which leaves the study as it was. */
  async function apply(): Promise<boolean> {
    isApplying.value = true;
    refusal.value = await study.chooseCovariates(
      entries.value.filter(({ isUsed }) => isUsed).map(covariateOf),
    );
    isApplying.value = false;
    return refusal.value === null;
  }

  /** In the window's words, and with files without their folders. */
  const fault = computed(() => {
    const message = refusal.value ?? withRasters.failure ?? stations.failure;
    const files = entries.value.flatMap(({ raster }) => raster?.file ?? []);
    return (
      message &&
      files
        .reduce((text, file) => text.replaceAll(file, () => baseName(file)), message)
        .replace(/choose it as .*:category/, 'tick “As categories”')
        .replace('read the data with --crs local', 'import the data with “Local metres” ticked')
    );
  });

  return reactive({
    lines,
    isLoading: computed(() => stations.isBusy),
    isApplying,
    fault,
    trying,
    change,
    setRaster,
    addRaster,
    removeRaster,
    tryColumns,
    tickSuggested,
    apply,
  });
});
