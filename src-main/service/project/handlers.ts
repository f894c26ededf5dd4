import path from 'node:path';
import type { projectApi } from '../../../src-shared/api/project.ts';
import { heaviestEdges } from '../../network/heaviest-edges.ts';
import { mergeProjects } from '../../store/merge.ts';
import { VERSION } from '../../system/installation.ts';
import type { Handlers } from '../handler.ts';
import { loadSource } from '../load-data.ts';
import { judgedByRasters, judgedRuns } from '../provenance.ts';
import { checkpointHandlers } from './checkpoints.ts';

const EDGES_FOR_A_SENSOR = 6;

export const handlers: Handlers<typeof projectApi> = {
  ...checkpointHandlers,

  'project.describe': (_, context) => ({
    file: path.resolve(context.store().file),
    version: VERSION,
  }),

  'project.merge': ({ files }, context) => mergeProjects(files, context.store()),

  'datasets.list': (_, context) => context.store().datasets.list(),

  async 'datasets.addExample'(_, context) {
    const { name, dataChecksum, dataset } = await loadSource({ example: true }, context);
    return context.store().datasets.ensure(name, dataChecksum, () => dataset);
  },

  async 'datasets.layout'({ data }, context) {
    const { network } = (await loadSource(data, context)).dataset;
    return {
      sensors: [...network.sensors],
      places: [...network.places],
      edges: heaviestEdges(network, EDGES_FOR_A_SENSOR),
      hasRoads: network.roads !== null,
    };
  },

  'datasets.rename': ({ name, newName }, context) => context.store().datasets.rename(name, newName),

  'datasets.delete': ({ name }, context) => context.store().datasets.remove(name),

  'runs.list': ({ dataset }, context) =>
    judgedByRasters(
      judgedRuns(context.store(), context.store().runs.list({ dataset })),
      ({ trial }) => trial.covariates,
    ),

  'runs.detail': ({ id }, context) => context.store().runs.body(id),

  'runs.rename': ({ id, newName }, context) => context.store().runs.rename(id, newName),

  'runs.delete'({ ids }, context) {
    const store = context.store();
    for (const id of ids) store.runs.fingerprint(id);
    store.together(() => new Set(ids).forEach((id) => store.runs.remove(id)));
  },
};
