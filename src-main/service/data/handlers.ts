import type { dataApi, Overview, ImportTrial } from '../../../src-shared/api/data.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { appendReadings, type Stored } from '../../import/append/append.ts';
import { SettingNeeded } from '../../import/faults.ts';
import { Findings } from '../../import/findings.ts';
import { importNetwork } from '../../import/import-network.ts';
import { roadDrawingOf } from '../../network/roads/drawing.ts';
import type { Dataset, DatasetKey, DatasetState } from '../../store/datasets.ts';
import type { CallContext, Handlers } from '../handler.ts';
import { loadSource, withChoice } from '../load-data.ts';
import { withSensorMoved } from './carriageways.ts';
import { coverageOf, inspectionOf } from './inspection.ts';

function overviewOf({ network, report }: Omit<Dataset, 'settings'>): Overview {
  return {
    inspection: inspectionOf(network, report),
    coverage: coverageOf(network),
    drawing: roadDrawingOf(network),
  };
}

function appendable(
  key: DatasetKey,
  context: CallContext,
): Stored & DatasetState & Pick<Dataset, 'covariates'> {
  const { settings, report, ...stored } = context.store().datasets.load(key, { withRaw: true });
  if (settings && report) return { ...stored, settings, report };
  throw new InputError(
    `"${stored.name}" is simulated, so real readings cannot join it.`,
    'Import them as a dataset of their own.',
  );
}

export const handlers: Handlers<typeof dataApi> = {
  async 'data.inspect'({ data }, context) {
    const { network, report } = (await loadSource(data, context)).dataset;
    return inspectionOf(network, report);
  },

  'data.overview': async ({ data }, context) =>
    overviewOf((await loadSource(data, context)).dataset),

  async 'data.try'({ files, appendTo }, context) {
    const findings = new Findings();
    const understood = (): Pick<ImportTrial, 'tables' | 'variables' | 'detected'> => ({
      tables: findings.previews,
      variables: [...findings.variables],
      detected: findings.report([]).detected,
    });
    try {
      const stored = appendTo && appendable(appendTo, context);
      const imported = stored
        ? await appendReadings(stored, files, context.progress, findings)
        : await importNetwork(files, context.progress, findings);
      return { ...understood(), overview: overviewOf(imported), problem: null };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { setting = null, choices = [] } = error instanceof SettingNeeded ? error : {};
      return {
        ...understood(),
        overview: null,
        problem: { message: error.message, setting, choices: [...choices] },
      };
    }
  },

  async 'data.import'({ data, name, replace, covariates: asked }, context) {
    const { datasets, studies, together } = context.store();
    const source = await loadSource(data, context);
    const covariates = asked?.length
      ? [...(await withChoice(source, context, asked)).covariates]
      : undefined;
    const dataset = { ...source.dataset, covariates };
    together(() => {
      const { id } = datasets.save(name, dataset, { replace });
      if (covariates) studies.change(id, { covariates });
    });
    return { name, ...inspectionOf(dataset.network, dataset.report) };
  },

  /** Where another writer comes first, the readings are added again to what that one left. */
  async 'data.append'({ name, id, files }, context) {
    const { datasets } = context.store();
    const datasetId = datasets.state(id ?? name).id;
    for (;;) {
      const stored = appendable(datasetId, context);
      const joined = await appendReadings(stored, files, context.progress);
      const saved = datasets.update(stored, { ...joined, covariates: stored.covariates });
      if (saved) return { name: saved.name, ...inspectionOf(joined.network, joined.report) };
    }
  },

  'data.moveSensor'({ name, id, sensor }, context) {
    context.store().datasets.amend(id ?? name, (stored) => withSensorMoved(stored, sensor));
  },
};
