import { planningApi } from '../src-shared/api/planning.ts';
import type { Site } from '../src-shared/domain/geography.ts';
import { pinOf } from '../src-shared/presentation/plan-figures.ts';
import { briefSchema, outcomeSchema, type Plan } from '../src-shared/domain/plans.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { fromWire, toWire } from '../src-shared/api/wire.ts';
import { randomStream } from '../src-main/numerics/random.ts';
import { simulatedCity } from '../src-main/network/simulated-city.ts';
import { centreOf, displaced, positionsOf } from '../src-main/network/sphere.ts';
import { indices, quantile } from '../src-main/numerics/statistics.ts';
import { makePlan } from '../src-main/planning/plan.ts';
import { callContext } from '../src-main/service/handler.ts';
import { handlers } from '../src-main/service/planning/handlers.ts';
import { peakMegabytes, secondsOf, type Figure } from './measure.ts';

const [SITES, CANDIDATES, DRAGS] = [20, 10_000, 11];

function candidatesAround(sensors: readonly Site[]): Site[] {
  const [centre, random] = [centreOf(positionsOf(sensors)), randomStream(1)];
  return indices(CANDIDATES).map((at) => ({
    id: `c${at}`,
    position: displaced(centre, 24 * (random() - 0.5), 18 * (random() - 0.5)),
  }));
}

const context = callContext(null, { progress: ignoreProgress, note: () => undefined });

/** All that the service does for one move, with the request and the reply encoded and checked. */
async function drag(key: string, { sites, further }: Plan, to: Site): Promise<void> {
  const moved = [{ position: to.position }, ...sites.slice(1).map(pinOf)];
  const sent = toWire({ key, sites: moved, further: further.map(pinOf) });
  const request = planningApi['planning.revise'].request.parse(fromWire(sent));
  outcomeSchema.parse(fromWire(toWire(await handlers['planning.revise'](request, context))));
}

export async function measure(): Promise<Figure[]> {
  const network = simulatedCity();
  const candidates = candidatesAround(network.sensors);
  const startMs = performance.now();
  const plan = makePlan(network, briefSchema.parse({ add: SITES, candidates }), ignoreProgress);
  const seconds = (performance.now() - startMs) / 1000;
  const megabytes = peakMegabytes();
  const { key } = await handlers['planning.ready']({ ...plan, data: { example: true } }, context);
  const drags: number[] = [];
  for (const to of candidates.slice(0, DRAGS))
    drags.push(await secondsOf(() => drag(key, plan, to)));
  const task = '20 sites from 10,000 candidates, the fit included';
  return [
    { name: `${task}: time`, value: seconds, unit: 's', atMost: 2 },
    { name: `${task}: memory`, value: megabytes, unit: 'MB', atMost: 1024 },
    {
      name: 'Dragging one of those sites, median',
      value: 1000 * quantile(drags, 0.5),
      unit: 'ms',
      atMost: 200,
    },
  ];
}
