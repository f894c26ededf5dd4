import { forkJobProcess } from '../../src-main/hosts/http/fork-job.ts';
import { openService } from '../../src-main/service/service.ts';
import { onTestFinished } from 'vitest';

/** Training that runs until it is stopped. */
export const ENDLESS_TRAINING = {
  route: 'models.train',
  title: 'Endless training',
  request: {
    data: { example: true },
    name: 'endless',
    method: 'kits',
    training: { threads: 1, overrides: { steps: 1_000_000 } },
  },
};

export const SHORT_COMPARISON = {
  route: 'evaluation.run',
  title: 'Short comparison',
  request: { data: { example: true }, methods: ['mean'] },
};

/** The service as the window has it, with real job processes. */
export function serviceForTest(project) {
  const service = openService(project, forkJobProcess);
  onTestFinished(() => service.close());
  return {
    service,
    start: async (job) => (await service.answer('jobs.start', job)).value.id,
    /** The job, once it passes the test. */
    when: (id, passes) =>
      new Promise((resolve) => {
        const look = (job) => job.id === id && passes(job) && resolve(job);
        service.jobs.onChange(look);
        service.jobs.list().forEach(look);
      }),
  };
}

export const hasEnded = ({ state }) => state !== 'queued' && state !== 'running';
