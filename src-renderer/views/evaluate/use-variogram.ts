import { reactive } from 'vue';
import { fitAlike } from '../../composables/covariates.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';

/** The variogram under the study's covariates. One that was fitted with others is not shown. */
export const useVariogram = viewState(() => {
  const [{ data }, choices, study] = [useDataset(), useChoices(), useStudy()];
  const fitting = useJob('evaluation.variogram', ({ covariates }) =>
    fitAlike(covariates, study.covariates),
  );

  function show(): void {
    choices.tab = 'variogram';
    if (fitting.result ?? fitting.isBusy) return;
    void fitting.run({ data, covariates: study.covariates }, 'Fitting the variogram');
  }

  return reactive({ fitting, show });
});
