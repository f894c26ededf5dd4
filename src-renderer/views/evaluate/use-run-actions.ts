import type { StoredRun } from '../../../src-shared/api/project.ts';
import { trialSchema, type RunGroup } from '../../../src-shared/domain/runs.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { bridge } from '../../bridge/bridge.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';
import { useQuestions } from '../../stores/questions.ts';
import { useChoices } from './choices.ts';
import type { Runs } from './use-runs.ts';

interface RunActions {
  open(run: StoredRun): void;
  setCompared(run: StoredRun, isCompared: boolean): void;
  rename(run: StoredRun): Promise<void>;
  remove(doomed: readonly StoredRun[]): Promise<void>;
  /** Puts a run's settings into the panel. */
  reuse(run: StoredRun): void;
  /** Trains a group's method on all the sensors, and turns to its map. */
  adopt(group: RunGroup): void;
}

export function useRunActions(runs: Runs): RunActions {
  const [{ data }, choices, models] = [useDataset(), useChoices(), useModels()];
  const [navigation, notices, questions] = [useNavigation(), useNotices(), useQuestions()];

  async function change(call: Promise<unknown>): Promise<void> {
    await notices.attempt(() => call);
    runs.reload();
  }

  return {
    open: ({ id }) => void Object.assign(choices, { runId: id, mapShows: 'errors' }),

    setCompared(run, isCompared) {
      const others = runs.compared.map(({ id }) => id).filter((id) => id !== run.id);
      choices.comparedIds = isCompared ? [...others, run.id] : others;
    },

    async rename({ id, name }) {
      const newName = await questions.askName('Rename the run', name);
      if (newName !== null) await change(bridge.call('runs.rename', { id, newName }));
    },

    async remove(doomed) {
      const what = doomed.length === 1 ? `"${doomed[0].name}"` : counted(doomed.length, 'run');
      const warning = 'To get the results back you would have to run them again.';
      if (!(await questions.confirm(`Delete ${what}?`, warning))) return;
      await change(bridge.call('runs.delete', { ids: doomed.map(({ id }) => id) }));
    },

    reuse({ name, trial, seed, method, model }) {
      const settings = { trial: trialSchema.parse(trial), seedsText: String(seed), model };
      Object.assign(choices, settings, { methods: [method] });
      notices.tell(`The panel now has the settings of "${name}".`);
    },

    adopt({ method, trial: { missingRatio, training } }) {
      const name = models.nameFor(method, data.dataset);
      void models.train(data.dataset, { name, method, missingRatio, training });
      navigation.go('estimate');
    },
  };
}
