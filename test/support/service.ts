import { forkProcess } from '../../src-main/hosts/http/fork-process.ts';
import { openService } from '../../src-main/service/service.ts';
import { onTestFinished } from 'vitest';

/** The service as the window has it, with real job processes. */
export async function serviceForTest(project) {
  const service = await openService(project, forkProcess);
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
