import { kitsShapes, PAPER_DESIGN } from '../src-main/engines/kits-engine.ts';
import { createKernelEngine } from '../src-main/engines/kernels/kernel-engine.ts';
import { drawParameters } from '../src-main/engines/parameters.ts';
import { simulatedBatch } from '../src-main/methods/neural/kits/timing.ts';
import { randomStream } from '../src-main/numerics/random.ts';
import { installedPath } from '../src-main/system/installation.ts';
import { inScratch, outputOf } from './command.ts';
import { timeFit, type FitTime } from './kits-fit.ts';
import { bestSecondsOf, type Figure } from './measure.ts';
import { loadSet } from './shared-sets.ts';

const THREADS = 2;
const SIZE = { nodes: 173, batch: 32, window: 24 };
/** For each node and time step, as the reference implementation computes it. */
const PLAIN_OPERATIONS = 983_000;

function kitsBench(...flags: (string | number)[]): {
  secondsPerStep: number;
  peakMegabytes: number;
  precision: string;
} {
  const words = ['bench', '--threads', THREADS, '--json', ...flags];
  return JSON.parse(outputOf(process.execPath, installedPath('bin/kits.js'), ...words));
}

function peakGigaflops(): Promise<number> {
  return inScratch(async (file) => {
    const flags = ['-std=gnu++17', '-O2', '-march=native', '-ffp-contract=fast'];
    outputOf('c++', ...flags, installedPath('bench/fma-peak.cc'), '-o', file('peak'));
    return THREADS * Number(outputOf(file('peak')));
  });
}

async function largeStep(): Promise<Figure[]> {
  const [fastest, exact] = [kitsBench(), kitsBench('--precision', 'float32')];
  const peak = await peakGigaflops();
  const gigaflop = (PLAIN_OPERATIONS * SIZE.nodes * SIZE.batch * SIZE.window) / 1e9;
  const share = (seconds: number): number => (100 * gigaflop) / seconds / peak;
  return [
    {
      name: `Training step, 173 nodes, batch 32, two threads, ${fastest.precision}`,
      value: fastest.secondsPerStep,
      unit: 's',
    },
    { name: 'Its memory', value: fastest.peakMegabytes, unit: 'MB', atMost: 500 },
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

async function inference(): Promise<Figure> {
  const batch = simulatedBatch({ ...SIZE, batch: 1, window: 2016 });
  const engine = createKernelEngine(PAPER_DESIGN, { threads: THREADS });
  const parameters = drawParameters(kitsShapes(PAPER_DESIGN), randomStream(1));
  const value = await bestSecondsOf(5, () => engine.forward(parameters, batch));
  return { name: 'Estimating 173 nodes over a week of 5-minute steps', value, unit: 's' };
}

async function smallBatches(): Promise<Figure[]> {
  const network = await loadSet('aqi36');
  const fastestOn = async (threads: number): Promise<FitTime> => {
    const tenth = (): Promise<FitTime> => timeFit(network, { threads }, 0.1);
    const fits = [await tenth(), await tenth()];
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
  return [...(await largeStep()), await inference(), ...(await smallBatches())];
}
