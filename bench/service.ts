/**
 * The real `kits serve` on 2,000 sensors. Its main process answers `jobs.cancel` itself, so the wait
 * for that call, asked without pause, bounds any stall.
 */
import { setTimeout as delay } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import type { JobStatus } from '../src-shared/api/jobs.ts';
import { simulatedCity } from '../src-main/network/simulated-city.ts';
import { openStore } from '../src-main/store/store.ts';
import { serve } from '../test/browser/serve.ts';
import { inScratch } from './command.ts';
import { secondsOf, type Figure } from './measure.ts';

const [SENSORS, STEPS] = [2000, 8760];
const [PING_MS, LOCKED_MS] = [5, 3000];
const data = { dataset: 'city' };
const ENDLESS = { data, name: 'endless', method: 'kits', training: { overrides: { steps: 1e6 } } };

type Post = (path: string, request: object) => Promise<Response>;

/** Large replies are drained and not parsed, since a stall of this process would count too. */
function clientOf(post: Post): {
  call(route: string, request: object): Promise<void>;
  start(route: string, request: object): Promise<number>;
  until(id: number, passes: (job: JobStatus) => boolean): Promise<void>;
} {
  const valueOf = async <Value>(route: string, request: object): Promise<Value> =>
    ((await (await post(`call/${route}`, request)).json()) as { value: Value }).value;
  return {
    async call(route, request) {
      const reply = Buffer.from(await (await post(`call/${route}`, request)).arrayBuffer());
      if (reply.toString('utf8', 0, 10) === '{"failure"') throw new Error(String(reply));
    },
    start: async (route, request) =>
      (await valueOf<JobStatus>('jobs.start', { route, request, title: route })).id,
    async until(id, passes) {
      for (; ; await delay(10)) {
        const job = (await valueOf<JobStatus[]>('jobs.list', {})).find((each) => each.id === id);
        if (job?.failure) throw new Error(job.failure.message);
        if (job && passes(job)) return;
      }
    },
  };
}

async function figuresOf(project: string, post: Post): Promise<Figure[]> {
  const { call, start, until } = clientOf(post);
  void post('events', {})
    .then(({ body }) => body?.pipeTo(new WritableStream()))
    .catch(() => undefined);

  async function run(route: string, request: object): Promise<void> {
    const id = await start(route, request);
    await until(id, ({ state }) => state === 'done');
    await call('jobs.dismiss', { id });
  }

  async function longestStall(name: string, work: () => Promise<unknown>): Promise<Figure> {
    const watch = { isOver: false, longest: 0 };
    const working = work().finally(() => (watch.isOver = true));
    for (; !watch.isOver; await delay(PING_MS))
      watch.longest = Math.max(
        watch.longest,
        await secondsOf(() => call('jobs.cancel', { id: 0 })),
      );
    await working;
    return { name: `Longest stall: ${name}`, value: 1000 * watch.longest, unit: 'ms', atMost: 100 };
  }

  async function whileLocked(): Promise<void> {
    const other = new Sqlite(project).exec('BEGIN EXCLUSIVE');
    const waiting = call('study.change', { data, changes: { limit: 40 } });
    await delay(LOCKED_MS);
    other.close();
    await waiting;
  }

  /** Until the next job runs, which it does only when the cancelled one's process has gone. */
  async function cancelling(): Promise<Figure> {
    const id = await start('models.train', ENDLESS);
    await until(id, ({ progress }) => progress !== null);
    const next = await start('engines.list', {});
    const slow = call('evaluation.expectedTime', { data, methods: ['kits'], seeds: [2] });
    const seconds = await secondsOf(async () => {
      await call('jobs.cancel', { id });
      await until(next, ({ state }) => state !== 'queued');
    });
    await slow;
    return {
      name: 'Cancelling a training, during a slow call',
      value: seconds,
      unit: 's',
      atMost: 1,
    };
  }

  const model = { data, model: 'model' };
  const works = {
    'the data view': () =>
      Promise.all([call('data.overview', { data }), call('datasets.layout', { data })]),
    'fitting kriging': () => run('models.train', { data, name: 'model', method: 'kriging' }),
    'opening the model': () => call('estimation.open', model),
    'the first map': () => call('estimation.frame', { ...model, step: 100 }),
    'the expected time': () => call('evaluation.expectedTime', { data, methods: ['auto'] }),
    'a plan': () => run('planning.plan', { data, brief: { add: 5 }, choose: true }),
    "a report's preview": () =>
      run('report.preview', { data, study: true, methods: ['kriging'], seeds: [1] }),
    "another writer's lock": whileLocked,
  };
  await call('jobs.cancel', { id: 0 });
  const figures: Figure[] = [];
  for (const [name, work] of Object.entries(works)) figures.push(await longestStall(name, work));
  return [...figures, await cancelling()];
}

export function measure(): Promise<Figure[]> {
  return inScratch(async (file) => {
    const store = openStore(file('city.kits'));
    const network = simulatedCity({ sensors: SENSORS, steps: STEPS, gapShare: 0.1, seed: 1 });
    store.datasets.save('city', { network, settings: null, report: null });
    store.close();
    const { address, stop } = await serve(store.file);
    const headers = { authorization: `Bearer ${new URL(address).searchParams.get('token')}` };
    const post: Post = (path, request) =>
      fetch(new URL(`/api/${path}`, address), {
        method: 'POST',
        headers,
        body: JSON.stringify(request),
      });
    return figuresOf(store.file, post).finally(stop);
  });
}
