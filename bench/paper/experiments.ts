/** What is run, and what the KITS paper (Xu et al., 2025) reports for it. */

import type { Sweep } from '../../src-shared/api/evaluation.ts';
import { METHODS, type MethodName } from '../../src-shared/domain/methods.ts';
import type { SetName } from '../shared-sets.ts';

export const PARTS = ['simple', 'inductive', 'transductive', 'kits', 'ablations'] as const;
type Part = (typeof PARTS)[number];
type Settings = Sweep['settings'][number];

/** One row of a table. */
export interface Experiment {
  readonly set: SetName;
  readonly part: Part;
  readonly title: string;
  readonly method: MethodName;
  readonly settings: Settings & Required<Pick<Settings, 'preset'>>;
  readonly seeds: readonly number[];
  /** The paper's mean absolute error, by seed. Its main tables are of seed 1. */
  readonly published: Readonly<Partial<Record<number, number>>>;
  /** The paper's table whose order this row is held against, if any. */
  readonly ranking: 'inductive' | 'transductive' | 'ablations' | null;
}

export const MAIN_SEED = 1;
export const ALL_SEEDS = [0, 1, 2, 3, 4];
export const UNRUN_SETS = [
  'PEMS-BAY',
  'SEA-LOOP',
  'PEMS07',
  'AQI',
  'NREL-MD',
  'the whole of METR-LA',
];

const PUBLISHED = {
  aqi36: {
    simple: { mean: 20.9346, knn: 18.2021 },
    inductive: { kcn: 20.6381, ignnk: 22.3862, lsjstn: 22.7715, increase: 22.9031 },
    transductive: { gltl: 21.897, mpgru: 22.5312, grin: 16.7497 },
    kits: [16.8937, 16.5892, 19.6877, 16.9184, 16.6375],
    transductiveKits: 16.3307,
  },
  'nrel-al': {
    simple: { mean: 4.5494, knn: 4.4118 },
    inductive: { kcn: 4.6349, ignnk: 2.1939, lsjstn: 2.0827, increase: 2.0936 },
    transductive: { gltl: 4.823, mpgru: 2.4439, grin: 1.9623 },
    kits: [2.092, 1.8315, 2.2962, 1.9533, 1.8843],
    transductiveKits: 1.809,
  },
};
export type FullSet = keyof typeof PUBLISHED;
export const FULL_SETS = Object.keys(PUBLISHED) as FullSet[];

const ABLATIONS = [
  ['m-0', 'M-0: decrement training', 6.7597],
  ['m-1', 'M-1: increment training', 6.3754],
  ['m-2', 'M-2: M-1 with the cycle', 6.2607],
  ['m-3', 'M-3: M-1 with STGC', 6.2107],
  ['m-4', 'M-4: M-1 with fusion', 6.3269],
  ['m-5', 'M-5: M-1 with all three', 6.1276],
] as const;

function experimentsOn(set: FullSet): Experiment[] {
  const figures = PUBLISHED[set];
  const plain = (part: Part, method: MethodName): Experiment => ({
    set,
    part,
    title: METHODS[method].title,
    method,
    settings: { preset: 'standard' },
    seeds: [MAIN_SEED],
    published: {},
    ranking: null,
  });
  const compared = (part: 'simple' | 'inductive' | 'transductive'): Experiment[] =>
    Object.entries(figures[part]).map(([method, error]) => ({
      ...plain(part, method as MethodName),
      published: { [MAIN_SEED]: error },
      ranking: part === 'simple' ? 'inductive' : part,
    }));
  const kits = { ...plain('kits', 'kits'), seeds: ALL_SEEDS, published: figures.kits };
  return [
    ...compared('simple'),
    ...compared('inductive'),
    {
      ...plain('inductive', 'ignnk'),
      title: 'IGNNK, increment training',
      settings: { preset: 'standard', strategy: 'increment' },
    },
    { ...kits, ranking: 'inductive' },
    { ...kits, title: 'KITS, paper protocol', settings: { preset: 'standard', protocol: 'paper' } },
    ...compared('transductive'),
    {
      ...plain('kits', 'kits'),
      title: 'KITS, transductive',
      settings: { preset: 'standard', strategy: 'transductive' },
      published: { [MAIN_SEED]: figures.transductiveKits },
      ranking: 'transductive',
    },
    { ...plain('simple', 'kriging'), seeds: ALL_SEEDS },
  ];
}

export const EXPERIMENTS: readonly Experiment[] = [
  ...FULL_SETS.flatMap(experimentsOn),
  ...ABLATIONS.map(([ablation, title, error]): Experiment => ({
    set: 'metr-la-week',
    part: 'ablations',
    title,
    method: 'kits',
    settings: { preset: 'quick', ablation },
    seeds: [MAIN_SEED],
    published: { [MAIN_SEED]: error },
    ranking: 'ablations',
  })),
];
