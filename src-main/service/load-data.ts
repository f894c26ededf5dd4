import path from 'node:path';
import type { DataSource } from '../../src-shared/domain/data-source.ts';
import type { Network } from '../network/network.ts';
import { EXAMPLE_NAME, simulatedCity } from '../network/simulated-city.ts';
import { usableNetwork } from '../network/usable.ts';
import { checksumOf } from '../store/dataset-encoding.ts';
import type { Dataset } from '../store/datasets.ts';
import type { CallContext } from './handler.ts';

/** A dataset as it was imported, which may hold sensors without a position. */
export interface SourceData {
  readonly source: DataSource;
  /** The stored name, or the one that it would get. */
  readonly name: string;
  readonly checksum: string;
  readonly dataset: Dataset;
}

export interface LoadedData extends SourceData {
  /** The sensors that can be located: what methods and plans work on. */
  readonly network: Network;
}

/** The window asks about one dataset again and again. */
let latest: { checksum: string; dataset: Dataset } | null = null;
const usable = new WeakMap<Network, Network>();

function loadStored(name: string, context: CallContext): Omit<SourceData, 'source'> {
  const { datasets } = context.store();
  const { checksum } = datasets.summary(name);
  if (latest?.checksum !== checksum) {
    latest = null;
    latest = { checksum, dataset: datasets.load(name) };
  }
  return { name, ...latest };
}

export async function loadSource(source: DataSource, context: CallContext): Promise<SourceData> {
  if ('dataset' in source) return { source, ...loadStored(source.dataset, context) };
  if ('example' in source) {
    const dataset = { network: simulatedCity(), settings: null, report: null };
    return { source, name: EXAMPLE_NAME, checksum: checksumOf(dataset.network), dataset };
  }
  const { importNetwork } = await import('../import/import-network.ts');
  const { network, report } = await importNetwork(source.files, context.progress);
  return {
    source,
    name: path.basename(source.files.readings[0]).replace(/(\.[a-z]\w*)+$/i, '') || 'readings',
    checksum: checksumOf(network),
    dataset: { network, report, settings: source.files },
  };
}

/** Data to estimate from. Where files are read for it, their warnings are passed on as notes. */
export async function loadData(source: DataSource, context: CallContext): Promise<LoadedData> {
  const data = await loadSource(source, context);
  const imported = data.dataset.network;
  const network = usable.get(imported) ?? usableNetwork(imported);
  usable.set(imported, network);
  if ('files' in source) data.dataset.report?.warnings.forEach((warning) => context.note(warning));
  return { ...data, network };
}

/**
 * The data's name in the project, which results are filed under; null without a project. It stores
 * data that are not yet there, so call it after validating a request and before the long work.
 */
export function keepData(data: SourceData, context: CallContext): string | null {
  if (!context.hasProject) return null;
  if ('dataset' in data.source) return data.name;
  return context.store().datasets.ensure(data.name, data.checksum, () => data.dataset).name;
}
