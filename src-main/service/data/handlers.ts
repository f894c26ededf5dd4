import type { dataApi, Overview, ImportTrial } from '../../../src-shared/api/data.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { appendReadings, type Stored } from '../../import/append.ts';
import { SettingNeeded } from '../../import/faults.ts';
import { Findings } from '../../import/findings.ts';
import { importNetwork } from '../../import/import-network.ts';
import type { Dataset } from '../../store/datasets.ts';
import type { CallContext, Handlers } from '../handler.ts';
import { loadSource } from '../load-data.ts';
import { coverageOf, inspectionOf } from './inspection.ts';

function overviewOf({ network, report }: Omit<Dataset, 'settings'>): Overview {
  return { inspection: inspectionOf(network, report), coverage: coverageOf(network) };
}

async function appendable(name: string, context: CallContext): Promise<Stored> {
  const { network, settings, report } = (await loadSource({ dataset: name }, context)).dataset;
  if (settings && report) return { network, settings, report };
  throw new InputError(
    `"${name}" is simulated, so real readings cannot join it.`,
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
      const stored = appendTo && (await appendable(appendTo, context));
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

  async 'data.import'({ data, name, replace }, context) {
    const { datasets } = context.store();
    const { dataset } = await loadSource(data, context);
    datasets.save(name, dataset, { replace });
    return { name, ...inspectionOf(dataset.network, dataset.report) };
  },

  async 'data.append'({ name, files }, context) {
    const stored = await appendable(name, context);
    const { network, report } = await appendReadings(stored, files, context.progress);
    context
      .store()
      .datasets.save(name, { network, report, settings: stored.settings }, { replace: true });
    return { name, ...inspectionOf(network, report) };
  },
};
