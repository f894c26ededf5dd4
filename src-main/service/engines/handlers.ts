import os from 'node:os';
import type { enginesApi } from '../../../src-shared/api/engines.ts';
import { engineStatuses } from '../../engines/statuses.ts';
import { automaticEngine, timeStep } from '../../methods/neural/kits/timing.ts';
import { VERSION } from '../../system/installation.ts';
import type { Handlers } from '../handler.ts';

export const handlers: Handlers<typeof enginesApi> = {
  async 'engines.list'() {
    const engines = await engineStatuses();
    const automatic = await automaticEngine().catch(() => null);
    const system = {
      platform: `${process.platform} ${process.arch}`,
      processor: os.cpus().at(0)?.model.trim() ?? 'unknown',
      threads: os.availableParallelism(),
      memoryMegabytes: Math.round(os.totalmem() / 2 ** 20),
      node: process.versions.node,
    };
    return { version: VERSION, system, automatic, engines };
  },

  async 'engines.bench'(request, { note, progress }) {
    const { nodes, batch, window } = request;
    progress({ stage: 'Timing a training step', done: 0, total: 1 });
    const timing = await timeStep(request, note);
    return {
      ...timing,
      nodes,
      batch,
      window,
      peakMegabytes: process.resourceUsage().maxRSS / 1024,
    };
  },
};
