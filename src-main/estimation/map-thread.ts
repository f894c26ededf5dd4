/** A thread that helps with a map, as threads.ts starts it. */

import { workerData } from 'node:worker_threads';
import { restorePredictor } from '../uncertainty/predictor.ts';
import { mapPart, type ThreadData } from './threads.ts';

const { state, claimed, port, ...job }: ThreadData = workerData;
const predictor = await restorePredictor(state, { engine: 'auto' });
for (let block; (block = Atomics.add(claimed, 0, 1)) < job.blocks.length;)
  port.postMessage({ block, ...mapPart(predictor, job, block) });
