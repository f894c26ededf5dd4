import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { trialSchema } from '../src-shared/runs.ts';
import { kitsShapes, PAPER_DESIGN } from '../src-main/engines/kits-engine.ts';
import {
  createNativeEngine,
  nativeInstructionSets,
} from '../src-main/engines/native/native-engine.ts';
import { drawParameters } from '../src-main/engines/parameters.ts';
import { holdOutOf } from '../src-main/evaluation/hold-out.ts';
import { kitsArchitecture } from '../src-main/methods/kits/kits.ts';
import { simulatedBatch, stepper } from '../src-main/methods/kits/timing.ts';
import type { Learner } from '../src-main/methods/training/architecture.ts';
import { neuralMethod } from '../src-main/methods/training/neural-method.ts';
import type { Network } from '../src-main/network/network.ts';
import { randomStream } from '../src-main/network/random.ts';
import { installedPath } from '../src-main/system/installation.ts';
import { bestSecondsOf, QUIETLY, secondsOf, type Figure } from './measure.ts';
import { loadSet, SETS } from './shared-sets.ts';

const THREADS = 2;
const SIZE = { nodes: 173, batch: 32, window: 24 };
/** For each node and time step, as the reference implementation computes it. */
const PLAIN_OPERATIONS = 983_000;
const PYTORCH_STEP = installedPath('../shared/tools/pytorch-step');

const output = (program: string, ...words: (string | number)[]): string =>
  execFileSync(program, words.map(String), {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });

function kitsBench(...flags: (string | number)[]): {
  secondsPerStep: number;
  peakMegabytes: number;
  precision: string;
} {
  const words = ['bench', '--threads', THREADS, '--json', ...flags];
  return JSON.parse(output(process.execPath, installedPath('bin/kits.js'), ...words));
}

function peakGigaflops(): number {
  const folder = mkdtempSync(path.join(tmpdir(), 'kits-'));
  try {
    const [source, program] = [installedPath('bench/fma-peak.cc'), path.join(folder, 'peak')];
    output(
      'c++',
      '-std=gnu++17',
      '-O2',
      '-march=native',
      '-ffp-contract=fast',
      source,
      '-o',
      program,
    );
    return THREADS * Number(output(program));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function againstPytorch(seconds: number): Figure[] {
  if (!existsSync(PYTORCH_STEP)) return [];
  const { secondsPerStep } = JSON.parse(output(PYTORCH_STEP, SIZE.nodes, SIZE.batch, THREADS));
  return [
    { name: 'The same step in PyTorch', value: secondsPerStep, unit: 's' },
    { name: 'Speed against PyTorch', value: secondsPerStep / seconds, unit: 'times', atLeast: 6 },
  ];
}

function largeStep(): Figure[] {
  const [fastest, exact] = [kitsBench(), kitsBench('--precision', 'float32')];
  const peak = peakGigaflops();
  const gigaflop = (PLAIN_OPERATIONS * SIZE.nodes * SIZE.batch * SIZE.window) / 1e9;
  const share = (seconds: number): number => (100 * gigaflop) / seconds / peak;
  return [
    {
      name: `Training step, 173 nodes, batch 32, two threads, ${fastest.precision}`,
      value: fastest.secondsPerStep,
      unit: 's',
    },
    { name: 'Its memory', value: fastest.peakMegabytes, unit: 'MB', atMost: 500 },
    ...againstPytorch(fastest.secondsPerStep),
    { name: 'The same step in float32', value: exact.secondsPerStep, unit: 's' },
    { name: '32-bit FMA peak of two cores', value: peak, unit: 'GFLOP/s' },
    {
      name: "The step's plain operation count against that peak",
      value: share(fastest.secondsPerStep),
      unit: '%',
    },
    { name: 'The same in float32', value: share(exact.secondsPerStep), unit: '%' },
  ];
}

async function otherEngines(): Promise<Figure[]> {
  const batch = simulatedBatch(SIZE);
  const figures: Figure[] = [];
  for (const instructionSet of nativeInstructionSets().slice(1)) {
    const engine = createNativeEngine(PAPER_DESIGN, { instructionSet, threads: THREADS });
    const value = await bestSecondsOf(3, stepper(engine, batch, THREADS));
    figures.push({ name: `The step in ${instructionSet} instructions`, value, unit: 's' });
  }
  return [
    ...figures,
    {
      name: 'The step on the wasm engine',
      value: kitsBench('--engine', 'wasm').secondsPerStep,
      unit: 's',
    },
  ];
}

async function inference(): Promise<Figure> {
  const batch = simulatedBatch({ ...SIZE, batch: 1, window: 2016 });
  const engine = createNativeEngine(PAPER_DESIGN, { threads: THREADS });
  const parameters = drawParameters(kitsShapes(PAPER_DESIGN), randomStream(1));
  const value = await bestSecondsOf(5, () => engine.forward(parameters, batch));
  return { name: 'Estimating 173 nodes over a week of 5-minute steps', value, unit: 's' };
}

/** A tenth of the standard preset, validated as often. Adam counts as outside the engine. */
async function shortFit(
  network: Network,
  threads: number,
): Promise<{ seconds: number; inEngine: number }> {
  let inEngine = 0;
  const timed =
    <Given extends unknown[], Result>(work: (...given: Given) => Result) =>
    (...given: Given): Result => {
      const startMs = performance.now();
      const result = work(...given);
      inEngine += (performance.now() - startMs) / 1000;
      return result;
    };
  const watched = ({ engine, estimate, differentiate }: Learner): Learner => ({
    engine,
    estimate: timed(estimate),
    differentiate: timed(differentiate),
  });
  const method = neuralMethod({
    ...kitsArchitecture,
    recipe(problem) {
      const recipe = kitsArchitecture.recipe(problem);
      return { ...recipe, steps: recipe.steps / 10, validations: recipe.validations / 10 };
    },
    builders(...given) {
      const { native, tfjs } = kitsArchitecture.builders(...given);
      return { tfjs, native: native && (() => watched(native())) };
    },
  });
  const trial = trialSchema.parse({
    testMonths: SETS.aqi36.testMonths,
    training: { threads, engine: 'native' },
  });
  const { problem } = holdOutOf(network, trial, 1);
  const seconds = await secondsOf(() => method.fit(problem, QUIETLY));
  return { seconds, inEngine };
}

async function smallBatches(): Promise<Figure[]> {
  const network = await loadSet('aqi36');
  const fastestOn = async (threads: number): ReturnType<typeof shortFit> => {
    const fits = [await shortFit(network, threads), await shortFit(network, threads)];
    return fits.reduce((best, fit) => (fit.seconds < best.seconds ? fit : best));
  };
  const [one, two] = [await fastestOn(1), await fastestOn(THREADS)];
  return [
    {
      name: 'A tenth of the standard preset on AQI-36, two threads',
      value: two.seconds,
      unit: 's',
    },
    {
      name: 'Its gain from the second core',
      value: one.seconds / two.seconds,
      unit: 'times',
      atLeast: 1.7,
    },
    {
      name: 'Its time outside the engine',
      value: 100 * (1 - two.inEngine / two.seconds),
      unit: '%',
      atMost: 10,
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  return [...largeStep(), ...(await otherEngines()), await inference(), ...(await smallBatches())];
}
