import type { projectApi } from '../../../src-shared/api/project.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { readCheckpointFile, writeCheckpointFile } from '../../store/checkpoint-file.ts';
import type { Store } from '../../store/store.ts';
import { withRastersAsNow } from '../covariates/rasters.ts';
import type { Handlers } from '../handler.ts';
import { loadData } from '../load-data.ts';
import {
  checkpointNamed,
  expectedSeconds,
  finishedCheckpoint,
  wholeProblem,
} from '../predictors.ts';
import { covariateMisfit, dataToJudgeBy, judged, judgedByRasters } from '../provenance.ts';
import { trainOn } from './train.ts';

type ModelRoute = Extract<keyof typeof projectApi, `models.${string}`>;

function requireFreeName(store: Store, name: string): void {
  if (store.checkpoints.list({ name }).length === 0) return;
  throw new InputError(`Another checkpoint is named "${name}".`, 'Choose another name.', {
    file: store.file,
  });
}

export const checkpointHandlers: Handlers<Pick<typeof projectApi, ModelRoute>> = {
  async 'models.train'(request, context) {
    const store = context.store();
    const data = await loadData(request.data, context, request.covariates);
    const trained = await trainOn(data, request, context);
    if (request.choose && trained.datasetId !== null)
      store.studies.change(trained.datasetId, { model: trained.id });
    return judged(store, [trained])[0];
  },

  async 'models.expectedTime'(request, context) {
    const problem = wholeProblem((await loadData(request.data, context)).network, request);
    return { seconds: await expectedSeconds(request.method, problem) };
  },

  async 'models.list'({ data, covariates }, context) {
    const store = context.store();
    const listed = judged(
      store,
      store.checkpoints.list(),
      data && (await dataToJudgeBy(data, context)),
    );
    const chosen = covariates && (await withRastersAsNow(covariates));
    return (await judgedByRasters(listed, (model) => model.covariates)).map((model) => ({
      ...model,
      outdated: model.outdated ?? (chosen ? covariateMisfit(model.covariates, chosen) : null),
    }));
  },

  'models.losses'({ name }, context) {
    const store = context.store();
    return store.checkpoints.body(checkpointNamed(store, name).id).losses;
  },

  'models.rename'({ name, newName }, context) {
    const store = context.store();
    const { id } = checkpointNamed(store, name);
    store.together(() => {
      if (newName !== name) requireFreeName(store, newName);
      store.checkpoints.rename(id, newName);
    });
  },

  'models.delete'({ name }, context) {
    const store = context.store();
    const { id } = checkpointNamed(store, name);
    store.together(() => {
      store.trainingStates(store.checkpoints.fingerprint(id)).clear();
      store.checkpoints.remove(id);
    });
  },

  async 'models.export'({ name, out }, context) {
    const store = context.store();
    const checkpoint = finishedCheckpoint(store, name);
    const recipe = store.checkpoints.fingerprint(checkpoint.id);
    const body = store.checkpoints.body(checkpoint.id);
    const sensors = store.sensors.of(checkpoint.dataChecksum);
    await writeCheckpointFile(out, { ...checkpoint, recipe, summary: checkpoint, body, sensors });
  },

  async 'models.import'(request, context) {
    const store = context.store();
    const { recipe: fingerprint, sensors, ...checkpoint } = await readCheckpointFile(request.file);
    const name = request.name ?? checkpoint.name;
    return store.together(() => {
      requireFreeName(store, name);
      store.checkpoints.add({ ...checkpoint, fingerprint, sensors, name, datasetId: null });
      return judged(store, [checkpointNamed(store, name)])[0];
    });
  },
};
