import path from 'node:path';
import type { Covariate } from '../../src-shared/domain/covariates.ts';
import { type DataSource, ROAD_EXAMPLE_COVARIATES } from '../../src-shared/domain/data-source.ts';
import { isLocal, type LocalFrame } from '../../src-shared/domain/local-frame.ts';
import type { DataOrigin, LearnedSensors } from '../../src-shared/domain/provenance.ts';
import { screened } from '../health/screen.ts';
import type { Network } from '../network/network.ts';
import { ROAD_EXAMPLE_NAME, simulatedTraffic } from '../network/roads/simulated-traffic.ts';
import { EXAMPLE_NAME, simulatedCity } from '../network/simulated-city.ts';
import { usableNetwork } from '../network/usable.ts';
import { checksumOf } from '../store/dataset-encoding.ts';
import type { Dataset, DatasetKey } from '../store/datasets.ts';
import { chooseCovariates } from './covariates/choose.ts';
import type { CovariateSources } from './covariates/rasters.ts';
import type { CallContext } from './handler.ts';
import { checked } from './health/kept-findings.ts';
import { withScreening } from './health/screening.ts';

/** A dataset as it was imported, which may hold sensors without a position. */
export interface SourceData extends Readonly<DataOrigin> {
  readonly source: DataSource;
  /** The stored name, or the one that it would get. */
  readonly name: string;
  readonly dataset: Dataset;
}

export interface LoadedData extends SourceData, CovariateSources {
  /** What methods and plans work on: `unscreened`, with gaps for the readings that are left out. */
  readonly network: Network;
  /** The sensors in use that can be located, with the chosen covariates. A hold-out is cut from this. */
  readonly unscreened: Network;
}

/** The window asks about one dataset again and again. */
let latest: { key: string; dataset: Dataset } | null = null;

function loadStored(key: DatasetKey, context: CallContext): Omit<SourceData, 'source'> {
  const store = context.store();
  return store.atOnce(() => {
    const { id, name, checksum, revision } = store.datasets.state(key);
    const cacheKey = JSON.stringify([store.file, id, checksum, revision]);
    if (latest?.key !== cacheKey) {
      latest = null;
      latest = { key: cacheKey, dataset: store.datasets.load(id) };
    }
    return { name, datasetId: id, dataChecksum: checksum, dataset: latest.dataset };
  });
}

async function loadUnstored(
  source: Exclude<DataSource, { dataset: string }>,
  context: CallContext,
): Promise<Pick<SourceData, 'name' | 'dataset'>> {
  if ('example' in source) {
    const origin = { settings: null, report: null };
    if (source.example === true)
      return { name: EXAMPLE_NAME, dataset: { ...origin, network: simulatedCity() } };
    const dataset = { ...origin, network: simulatedTraffic(), covariates: ROAD_EXAMPLE_COVARIATES };
    return { name: ROAD_EXAMPLE_NAME, dataset };
  }
  const { importNetwork } = await import('../import/import-network.ts');
  return {
    name: path.basename(source.files.readings[0]).replace(/(\.[a-z]\w*)+$/i, '') || 'readings',
    dataset: { ...(await importNetwork(source.files, context.progress)), settings: source.files },
  };
}

function underScreening(dataset: Dataset, { screening }: DataSource): Dataset {
  return screening ? { ...dataset, network: withScreening(dataset.network, screening) } : dataset;
}

/** Files count as a stored dataset where they have its content, whatever they are called. */
export async function loadSource(source: DataSource, context: CallContext): Promise<SourceData> {
  let data: Omit<SourceData, 'source'>;
  if ('dataset' in source) {
    data = loadStored(source.id ?? source.dataset, context);
    const dataset = underScreening(data.dataset, source);
    if (source.screening) data = { ...data, dataset, dataChecksum: checksumOf(dataset.network) };
  } else {
    const { name, dataset: read } = await loadUnstored(source, context);
    const dataset = underScreening(read, source);
    const dataChecksum = checksumOf(dataset.network);
    const stored = context.hasProject ? context.store().datasets.list() : [];
    const datasetId = stored.find(({ checksum }) => checksum === dataChecksum)?.id ?? null;
    data = { name, dataset, dataChecksum, datasetId };
  }
  context.read({ datasetId: data.datasetId, dataChecksum: data.dataChecksum });
  return { source, ...data };
}

/** Which data a source means, without reading a stored dataset's readings. */
export async function originOf(source: DataSource, context: CallContext): Promise<DataOrigin> {
  if (!('dataset' in source) || source.screening) return loadSource(source, context);
  const { id, checksum } = context.store().datasets.state(source.id ?? source.dataset);
  return { datasetId: id, dataChecksum: checksum };
}

/** The same data under a choice of covariates, whose warnings are passed on as notes. */
export async function withChoice(
  data: SourceData,
  context: CallContext,
  covariates: readonly Covariate[] = [],
): Promise<LoadedData> {
  const network = usableNetwork(data.dataset.network);
  const { warnings, ...chosen } = await chooseCovariates(network, covariates);
  warnings.forEach((warning) => context.note(warning));
  const unscreened = checked(chosen.network, data, context);
  return { ...data, ...chosen, unscreened, network: screened(unscreened) };
}

/** Data to estimate from. Where files are read for it, their warnings are passed on as notes. */
export async function loadData(
  source: DataSource,
  context: CallContext,
  covariates?: readonly Covariate[],
): Promise<LoadedData> {
  const data = await loadSource(source, context);
  if ('files' in source) data.dataset.report?.warnings.forEach((warning) => context.note(warning));
  return withChoice(data, context, covariates);
}

/** The frame of data in local metres. Other files are not read for it. */
export async function localFrameOf(
  source: DataSource | undefined,
  context: CallContext,
): Promise<LocalFrame | undefined> {
  if (!source || 'example' in source) return undefined;
  if ('files' in source && !isLocal(source.files)) return undefined;
  return (await loadSource(source, context)).dataset.network.localFrame;
}

/**
 * What a result records of its data. It stores files that the project does not yet hold, and throws
 * where the dataset has been deleted, so call it in the transaction that stores the result.
 */
export function keepData(
  { source, name, datasetId, dataChecksum, dataset }: SourceData,
  context: CallContext,
): { datasetId: number; dataChecksum: string; sensors: LearnedSensors } {
  const { datasets } = context.store();
  const { id } =
    'dataset' in source
      ? datasets.state(datasetId ?? name)
      : datasets.ensure(name, dataChecksum, () => dataset);
  return { datasetId: id, dataChecksum, sensors: dataset.network.sensors };
}

/** For a fingerprint: sets apart what was made with readings left out, from what was made before there was a check. */
export const screeningIdentity = ({ network, unscreened }: LoadedData): string[] =>
  network === unscreened ? [] : ['screened'];
