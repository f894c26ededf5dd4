import type { MethodName } from '../../src-shared/domain/methods.ts';
import type { Method } from './method.ts';
import { withTrend } from './with-trend.ts';

/** Loaded on demand, so that a command pays only for the methods that it uses. */
const LOADERS: Record<MethodName, () => Promise<Method>> = {
  auto: async () => (await import('./auto/auto.ts')).autoWith(() => loadMethod('kits')),
  kriging: async () => (await import('./kriging.ts')).kriging,
  kits: async () => (await import('./neural/kits/kits.ts')).kits,
  mean: async () => (await import('./baselines.ts')).mean,
  knn: async () => (await import('./baselines.ts')).knn,
  idw: async () => (await import('./baselines.ts')).idw,
  kcn: async () => (await import('./neural/comparison/kcn.ts')).kcn,
  ignnk: async () => (await import('./neural/comparison/ignnk.ts')).ignnk,
  lsjstn: async () => (await import('./neural/comparison/lsjstn.ts')).lsjstn,
  increase: async () => (await import('./neural/comparison/increase.ts')).increase,
  gltl: async () => (await import('./neural/comparison/gltl.ts')).gltl,
  mpgru: async () => (await import('./neural/comparison/mpgru.ts')).mpgru,
  grin: async () => (await import('./neural/comparison/grin.ts')).grin,
};

/** These have covariates in their covariance. */
const KRIGED: readonly MethodName[] = ['auto', 'kriging'];

const loaded = new Map<MethodName, Promise<Method>>();

/** The same object each time, so that what it has fitted is found again. */
export function loadMethod(name: MethodName): Promise<Method> {
  const method =
    loaded.get(name) ??
    LOADERS[name]().then((own) => (KRIGED.includes(name) ? own : withTrend(own)));
  loaded.set(name, method);
  return method;
}
