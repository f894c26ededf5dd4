import path from 'node:path';
import type { DatasetSummary, projectApi } from '../../../src-shared/api/project.ts';
import { heaviestEdges } from '../../network/heaviest-edges.ts';
import { silentSensors } from '../../network/live-sensors.ts';
import { roadDrawingOf } from '../../network/roads/drawing.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { twinsOf } from '../../network/twins.ts';
import { locatedTest, withoutDropped } from '../../network/usable.ts';
import { mergeProjects } from '../../store/merge.ts';
import { VERSION } from '../../system/installation.ts';
import type { CallContext, Handlers } from '../handler.ts';
import { loadSource, withChoice } from '../load-data.ts';
import { judgedByRasters, judgedRuns } from '../provenance.ts';
import { checkpointHandlers } from './checkpoints.ts';

const EDGES_FOR_A_SENSOR = 6;

async function addExample(example: true | 'roads', context: CallContext): Promise<DatasetSummary> {
  const { name, dataChecksum, dataset } = await loadSource({ example }, context);
  const { datasets, studies, together } = context.store();
  return together(() => {
    const isNew = !datasets.list().some(({ checksum }) => checksum === dataChecksum);
    const stored = datasets.ensure(name, dataChecksum, () => dataset);
    if (isNew && dataset.covariates) studies.change(stored.id, { covariates: dataset.covariates });
    return stored;
  });
}

export const handlers: Handlers<typeof projectApi> = {
  ...checkpointHandlers,

  'project.describe': (_, context) => ({
    file: path.resolve(context.store().file),
    version: VERSION,
  }),

  'project.merge': ({ files }, context) => mergeProjects(files, context.store()),

  'datasets.list': (_, context) => context.store().datasets.list(),

  'datasets.addExample': (_, context) => addExample(true, context),
  'datasets.addRoadExample': (_, context) => addExample('roads', context),

  async 'datasets.layout'({ data }, context) {
    const source = await loadSource(data, context);
    const network = withoutDropped(source.dataset.network);
    const isUsable = network.sensors.some(locatedTest(network));
    const used = isUsable ? (await withChoice(source, context)).network : network;
    const idsOf = (sensors: readonly number[]): string[] =>
      sensors.map((sensor) => used.sensors[sensor].id);
    return {
      sensors: [...network.sensors],
      places: [...network.places],
      silent: idsOf(silentSensors(used)),
      twins: twinsOf(used).map(idsOf),
      edges: heaviestEdges(network, EDGES_FOR_A_SENSOR),
      hasRoads: network.roads !== null,
      hasLines: linesOf(network) !== null,
      drawing: roadDrawingOf(network),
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
