/** What each kind of user gets: every build of the kernels that runs here, side by side. */

import { existsSync } from 'node:fs';
import { openBackend } from '../src-main/engines/backends.ts';
import { PAPER_DESIGN } from '../src-main/engines/kits-engine.ts';
import {
  createKernelEngine,
  hasAddon,
  hasBfloat16,
  instructionSets,
  type KernelOptions,
} from '../src-main/engines/kernels/kernel-engine.ts';
import { createTfjsEngine } from '../src-main/engines/tfjs/tfjs-engine.ts';
import { simulatedBatch, stepper } from '../src-main/methods/neural/kits/timing.ts';
import { installedPath } from '../src-main/system/installation.ts';
import { outputOf } from './command.ts';
import { timeFit } from './kits-fit.ts';
import { bestSecondsOf, secondsOf, type Figure } from './measure.ts';
import { loadSet } from './shared-sets.ts';

const THREADS = 2;
const SIZE = { nodes: 173, batch: 32, window: 24 };
const ROUNDS = 10;
const PYTORCH_STEP = installedPath('../shared/tools/pytorch-step');
const [AVX2, WASM] = ['native avx2', 'wasm simd128'];

/** By name. Plain C++ is left out, since WebAssembly is faster and takes its place. */
function builds(): Map<string, KernelOptions> {
  const found = new Map<string, KernelOptions>();
  for (const engine of hasAddon() ? (['native', 'wasm'] as const) : (['wasm'] as const)) {
    for (const instructionSet of instructionSets(engine).filter((name) => name !== 'plain')) {
      const [name, options] = [
        `${engine} ${instructionSet}`,
        { engine, instructionSet, threads: THREADS },
      ];
      if (hasBfloat16(engine, instructionSet))
        found.set(`${name} with bfloat16`, { ...options, precision: 'bfloat16' });
      found.set(name, { ...options, precision: 'float32' });
    }
  }
  return found;
}

/** A user of WebAssembly has no addon for Adam or for TF.js's product either. */
async function asUserOf<Result>(
  { engine }: KernelOptions,
  work: () => Result,
): Promise<Awaited<Result>> {
  const before = process.env.KITS_NO_ADDON ?? '';
  if (engine === 'wasm') process.env.KITS_NO_ADDON = '1';
  try {
    return await work();
  } finally {
    process.env.KITS_NO_ADDON = before;
  }
}

function compared(work: string, seconds: ReadonlyMap<string, number>): Figure[] {
  const figures = [...seconds].map(([name, value]) => ({
    name: `${work}: ${name}`,
    value,
    unit: 's',
  }));
  const [wasm, avx2] = [seconds.get(WASM), seconds.get(AVX2)];
  if (!wasm || !avx2) return figures;
  return [
    ...figures,
    { name: `${work}: wasm over AVX2`, value: wasm / avx2, unit: 'times', atMost: 3 },
  ];
}

/** The builds take turns, so that a busy spell of the machine falls on all of them. */
async function stepSeconds(): Promise<Map<string, number>> {
  const [batch, best] = [simulatedBatch(SIZE), new Map<string, number>()];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, options] of builds()) {
      const engine = createKernelEngine(PAPER_DESIGN, options);
      const seconds = await asUserOf(options, () => secondsOf(stepper(engine, batch, THREADS)));
      best.set(name, Math.min(seconds, best.get(name) ?? Infinity));
    }
  }
  return best;
}

function againstPytorch(steps: ReadonlyMap<string, number>): Figure[] {
  if (!existsSync(PYTORCH_STEP)) return [];
  const { secondsPerStep } = JSON.parse(outputOf(PYTORCH_STEP, SIZE.nodes, SIZE.batch, THREADS));
  return [
    { name: 'A step: PyTorch', value: secondsPerStep, unit: 's' },
    ...[...steps].map(([name, seconds]) => ({
      name: `Speed against PyTorch: ${name}`,
      value: secondsPerStep / seconds,
      unit: 'times',
      ...(name.endsWith('bfloat16') && { atLeast: 6 }),
    })),
  ];
}

/** The comparison networks and the paper's variants run so. */
async function tfjsSteps(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const engine of new Set([...builds().values()].map((options) => options.engine))) {
    const value = await asUserOf({ engine }, async () => {
      const tfjs = createTfjsEngine(PAPER_DESIGN, await openBackend('wasm', THREADS));
      return bestSecondsOf(2, stepper(tfjs, simulatedBatch(SIZE), THREADS));
    });
    figures.push({ name: `A step: TF.js with the product of ${engine}`, value, unit: 's' });
  }
  return figures;
}

async function fitSeconds(): Promise<Map<string, number>> {
  const [network, seconds] = [await loadSet('aqi36'), new Map<string, number>()];
  for (const [name, options] of builds())
    seconds.set(name, (await asUserOf(options, () => timeFit(network, options))).seconds);
  return seconds;
}

export async function measure(): Promise<Figure[]> {
  const steps = await stepSeconds();
  return [
    ...compared('A step', steps),
    ...againstPytorch(steps),
    ...(await tfjsSteps()),
    ...compared('The standard preset on aqi36', await fitSeconds()),
  ];
}
