import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import type { Grid } from '../../src-shared/domain/raster.ts';
import { cellSite } from '../network/grid.ts';
import type { Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';
import { indices } from '../numerics/statistics.ts';
import { entryPath } from '../system/installation.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import type { Estimates, Question } from '../uncertainty/target-estimator.ts';

/** One map, in blocks of its cells. */
export interface MapJob {
  readonly network: Network;
  readonly grid: Grid;
  readonly cells: readonly number[];
  /** Each has a value for every cell, which is empty where it is not known. */
  readonly covariates: readonly { name: string; values: readonly (number | string)[] }[];
  readonly question: Question;
  readonly blocks: readonly StepRange[];
}

export interface MapPart {
  readonly extrapolated: Uint8Array;
  readonly estimates: Estimates;
}

/** What map-thread.ts is started with: the predictor's state, and a count of the blocks taken. */
export type ThreadData = MapJob & { state: unknown; claimed: Int32Array; port: MessagePort };

export function mapPart(predictor: Predictor, job: MapJob, block: number): MapPart {
  const { network, grid, cells, covariates, question, blocks } = job;
  const { start, end } = blocks[block];
  const sites = cells.slice(start, end).map((cell, at) => {
    const site = cellSite(grid, cell);
    if (covariates.length === 0) return site;
    return {
      ...site,
      attributes: Object.fromEntries(
        covariates.map(({ name, values }) => [name, values[start + at]]),
      ),
    };
  });
  const { extrapolated, series, mean } = predictor.prepare(network, sites, question);
  return { extrapolated, estimates: (question.mean ? mean : series)(question.range) };
}

/**
 * Each block's part in order, from whichever thread claims it. This one never waits: with nothing
 * left to claim it works on what is still due, so a thread that fails or cannot start costs only time.
 */
export function* inThreads(predictor: Predictor, job: MapJob, helpers: number): Generator<MapPart> {
  const claimed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const values = new Float32Array(new SharedArrayBuffer(job.network.values.byteLength));
  values.set(job.network.values);
  const network = { ...job.network, values };
  const threads = indices(helpers).map(() => {
    const { port1: inbox, port2: port } = new MessageChannel();
    const workerData: ThreadData = { ...job, network, state: predictor.state, claimed, port };
    const options = { workerData, transferList: [port], execArgv: [] };
    const worker = new Worker(entryPath('estimation/map-thread'), options);
    return { inbox, worker: worker.on('error', () => undefined) };
  });
  const parts: (MapPart | undefined)[] = [];
  try {
    for (let due = 0; due < job.blocks.length;) {
      for (const { inbox } of threads) {
        for (let mail; (mail = receiveMessageOnPort(inbox));)
          parts[mail.message.block] = mail.message;
      }
      const part = parts[due];
      if (part) {
        parts[due++] = undefined;
        yield part;
      } else {
        const free = Atomics.add(claimed, 0, 1);
        const block = free < job.blocks.length ? free : due;
        parts[block] = mapPart(predictor, job, block);
      }
    }
  } finally {
    for (const { worker } of threads) void worker.terminate();
  }
}
