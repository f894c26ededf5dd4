import type { MethodName } from '../../../src-shared/domain/methods.ts';
import { trialSchema, type Trial } from '../../../src-shared/domain/runs.ts';
import { useDraft } from '../../composables/use-dataset.ts';

interface Choices {
  /** The next comparison. */
  trial: Trial;
  seedsText: string;
  methods: MethodName[];
  /** A model of another network, to be scored in place of the methods. */
  model: string | null;
  isDrawing: boolean;
  mapShows: 'hidden' | 'errors';
  /** Null stands for a default: the first seed, the latest split's runs, the best of them. */
  shownSeed: number | null;
  comparedIds: number[] | null;
  runId: number | null;
  sensorId: string | null;
  tab: 'methods' | 'sensors' | 'truth' | 'training' | 'runs' | 'sweep' | 'gap';
}

export function useChoices(): Choices {
  return useDraft<Choices>('evaluate', () => ({
    trial: trialSchema.parse({}),
    seedsText: '1, 2, 3',
    methods: ['kriging', 'kits', 'mean', 'knn', 'idw'],
    model: null,
    isDrawing: false,
    mapShows: 'errors',
    shownSeed: null,
    comparedIds: null,
    runId: null,
    sensorId: null,
    tab: 'methods',
  }));
}
