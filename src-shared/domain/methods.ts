import { z } from 'zod';

/** The methods as users meet them. `src-main/methods/registry.ts` finds their code. */
export const METHODS = {
  auto: { title: 'Automatic', about: 'Tests the methods on the sensors and uses the best.' },
  kriging: { title: 'Kriging', about: 'Kriging with a covariance fitted to the data.' },
  kits: { title: 'KITS', about: 'A graph network trained with virtual sensors (Xu et al., 2025).' },
  mean: { title: 'Mean', about: 'The mean of the sensors that report at each step.' },
  knn: { title: 'Nearest ten', about: 'The mean of the ten nearest sensors.' },
  idw: { title: 'Inverse distance', about: 'Sensors weighted by their inverse squared distance.' },
  kcn: { title: 'KCN', about: 'A graph network over the five nearest sensors of one step.' },
  ignnk: { title: 'IGNNK', about: 'A diffusion graph network trained by hiding sensors.' },
  lsjstn: { title: 'LSJSTN', about: 'Attention over recent steps, recurrence over earlier ones.' },
  increase: { title: 'INCREASE', about: 'A recurrent network over the nearest sensors.' },
  gltl: { title: 'GLTL', about: 'Low-rank completion, smoothed over the graph.' },
  mpgru: { title: 'MPGRU', about: 'A recurrent graph network that must know its targets.' },
  grin: { title: 'GRIN', about: 'A two-way recurrent graph network that must know its targets.' },
} as const;

export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as [MethodName, ...MethodName[]];
export const methodNameSchema = z.enum(METHOD_NAMES);

const UNTRAINED: readonly unknown[] = [
  'kriging',
  'mean',
  'knn',
  'idw',
  'gltl',
] satisfies MethodName[];

/** Whether presets and training settings bear on a method. */
export const trains = (method: unknown): boolean => !UNTRAINED.includes(method);
