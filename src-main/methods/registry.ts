import type { MethodName } from '../../src-shared/domain/methods.ts';
import type { Method } from './method.ts';

/** Loaded on demand, so that a command pays only for the methods that it uses. */
const LOADERS: Record<MethodName, () => Promise<Method>> = {
  auto: async () => (await import('./auto/auto.ts')).autoWith(LOADERS.kits),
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

export function loadMethod(name: MethodName): Promise<Method> {
  return LOADERS[name]();
}
