import type { MethodName } from '../../../src-shared/domain/methods.ts';
import { trialSchema } from '../../../src-shared/domain/runs.ts';
import { useDataset, useDraft } from '../../composables/use-dataset.ts';

const DEFAULTS = {
  /** The next comparison, less its covariates, which are the study's. */
  trial: trialSchema.parse({}),
  seedsText: '1, 2, 3',
  methods: ['kriging', 'kits', 'mean', 'knn', 'idw'] as MethodName[],
  /** A model of another network, to be scored in place of the methods. */
  model: null as string | null,
  isDrawing: false,
  mapShows: 'errors' as 'hidden' | 'errors',
  /** Null stands for a default: the first seed, the latest split's runs, the best of them. */
  shownSeed: null as number | null,
  comparedIds: null as number[] | null,
  runId: null as number | null,
  sensorId: null as string | null,
  tab: 'methods' as
    'methods' | 'sensors' | 'truth' | 'training' | 'runs' | 'sweep' | 'gap' | 'variogram',
};

export function useChoices(): typeof DEFAULTS {
  const { isSurvey } = useDataset();
  const methods = DEFAULTS.methods.filter((method) => !isSurvey || method !== 'kits');
  return useDraft('evaluate', { ...DEFAULTS, methods });
}
