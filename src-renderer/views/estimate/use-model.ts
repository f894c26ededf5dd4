import { computed, reactive, watch } from 'vue';
import { isForReports } from '../../../src-shared/domain/checkpoints.ts';
import { mapIdentity } from '../../../src-shared/domain/covariates.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useModels, type Training } from '../../stores/models.ts';
import { useNotices } from '../../stores/notices.ts';
import { useStudy } from '../../stores/study.ts';

/** A dataset without a model gets kriging unasked, since that takes only seconds. */
export const useModel = viewState(() => {
  const [{ data }, models, notices, study] = [useDataset(), useModels(), useNotices(), useStudy()];

  /** The study's, or else the dataset's newest. One that a report made for itself comes last. */
  const current = computed(() => {
    const own = models.finished.filter(({ datasetId }) => datasetId === data.id);
    return (
      models.finished.find(({ id }) => id === study.model) ??
      own.findLast(({ name }) => !isForReports(name)) ??
      own.at(-1) ??
      null
    );
  });
  /** Names the dataset, the model and where its maps get their covariates, in a request. */
  const source = computed(
    () =>
      current.value && {
        data,
        model: current.value.name,
        modelId: current.value.id,
        covariates: study.covariates,
      },
  );
  /** Changes when nothing that was drawn before holds any longer. */
  const identity = computed(() =>
    JSON.stringify([current.value?.id, mapIdentity(study.covariates)]),
  );
  const overview = useAnswer('estimation.open', () => source.value, {
    subject: () => identity.value,
  });
  const training = useJob('models.train');

  const isTraining = computed(() => models.awaited.includes(data.id) || training.isBusy);
  const train = (fitting: Training): Promise<void> => models.train(data, fitting);
  const fitKriging = (): Promise<void> =>
    train({ method: 'kriging', name: models.nameFor('kriging', data.dataset) });

  // The model on show is the study's, so that the report draws the same maps.
  let offered: number | undefined;
  watch(
    () => (study.model === null && !isTraining.value ? current.value : null),
    (model) => {
      if (!model || model.id === offered) return;
      offered = model.id;
      study.model = model.id;
      notices.tell(`Estimate and Report now use the model "${model.name}".`);
    },
    { immediate: true },
  );
  if (!current.value && !training.status && !isTraining.value) void fitKriging();

  return reactive({ current, source, identity, overview, training, isTraining, train, fitKriging });
});
