import { computed, reactive, watch } from 'vue';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useModels, type Training } from '../../stores/models.ts';
import { useChoices } from './choices.ts';

/** A dataset without a model gets kriging unasked, since that takes only seconds. */
export const useModel = viewState(() => {
  const [{ data }, choices, models] = [useDataset(), useChoices(), useModels()];
  /** The one that was chosen, or else the newest of this dataset. */
  const current = computed(
    () =>
      models.finished.find(({ id }) => id === choices.modelId) ??
      models.finished.findLast(({ dataset }) => dataset === data.dataset) ??
      null,
  );
  /** Names the dataset and the model in a request. */
  const source = computed(() => current.value && { data, model: current.value.name });
  const overview = useAnswer('estimation.open', () => source.value, {
    subject: () => current.value?.id,
  });
  const training = useJob('models.train');

  const isTraining = computed(() => models.awaited.includes(data.dataset) || training.isBusy);
  const train = (fitting: Training): Promise<void> => models.train(data.dataset, fitting);
  const fitKriging = (): Promise<void> =>
    train({ method: 'kriging', name: models.nameFor('kriging', data.dataset) });

  watch(
    () => training.result,
    (trained) => trained && (choices.modelId = null),
  );
  if (!current.value && !training.status && !isTraining.value) void fitKriging();

  return reactive({ current, source, overview, training, isTraining, train, fitKriging });
});
