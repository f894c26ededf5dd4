import { nothing, type Route } from '../../src-shared/api/define.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { CallContext } from './handler.ts';

interface Area {
  readonly routes: () => Promise<Record<string, Route>>;
  /** Loaded on first use, so that a command pays only for what it needs. */
  readonly handlers: () => Promise<{ handlers: Record<string, AnyHandler> }>;
}

type AnyHandler = (request: never, context: CallContext) => unknown;

const AREAS: readonly Area[] = [
  {
    routes: async () => (await import('../../src-shared/api/project.ts')).projectApi,
    handlers: () => import('./project/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/evaluation.ts')).evaluationApi,
    handlers: () => import('./evaluation/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/data.ts')).dataApi,
    handlers: () => import('./data/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/estimation.ts')).estimationApi,
    handlers: () => import('./estimation/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/covariates.ts')).covariatesApi,
    handlers: () => import('./covariates/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/health.ts')).healthApi,
    handlers: () => import('./health/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/engines.ts')).enginesApi,
    handlers: () => import('./engines/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/planning.ts')).planningApi,
    handlers: () => import('./planning/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/report.ts')).reportApi,
    handlers: () => import('./report/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/study.ts')).studyApi,
    handlers: () => import('./study/handlers.ts'),
  },
  {
    routes: async () => (await import('../../src-shared/api/basemap.ts')).basemapApi,
    handlers: () => import('./basemap/handlers.ts'),
  },
];

export interface Endpoint extends Route {
  /** Takes a request that `request` has parsed. */
  run(parsed: unknown, context: CallContext): Promise<unknown>;
}

export async function endpointIn(area: Area, name: string): Promise<Endpoint | undefined> {
  const routes = await area.routes();
  if (!Object.hasOwn(routes, name)) return undefined;
  return {
    ...routes[name],
    async run(parsed, context) {
      const result = await (await area.handlers()).handlers[name](parsed as never, context);
      return routes[name].response === nothing ? {} : result;
    },
  };
}

export async function endpointOf(name: string): Promise<Endpoint> {
  for (const area of AREAS) {
    const endpoint = await endpointIn(area, name);
    if (endpoint) return endpoint;
  }
  throw new InputError(`There is no route named "${name}".`, 'Check its spelling.');
}

export function requireKind(endpoint: Endpoint, kind: Endpoint['kind'], route: string): Endpoint {
  if (endpoint.kind === kind) return endpoint;
  const remedy = kind === 'call' ? 'Start it with "jobs.start".' : 'Call it directly.';
  throw new InputError(`"${route}" is a ${endpoint.kind}.`, remedy);
}
