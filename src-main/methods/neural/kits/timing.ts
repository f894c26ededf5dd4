import { InputError } from '../../../../src-shared/domain/errors.ts';
import {
  DEFAULT_PRECISION,
  type Compute,
  type EngineName,
  type Precision,
} from '../../../../src-shared/domain/training.ts';
import { chooseEngines } from '../../../engines/choice.ts';
import {
  kitsShapes,
  PAPER_DESIGN,
  type Batch,
  type KitsEngine,
} from '../../../engines/kits-engine.ts';
import { kernelAdam } from '../../../engines/kernels/kernel-engine.ts';
import { drawParameters } from '../../../engines/parameters.ts';
import { randomNormal, randomStream } from '../../../numerics/random.ts';
import { fastestMs } from '../training/expected-seconds.ts';
import { ADAM, PAPER_RECIPE } from '../training/recipe.ts';
import { virtualNodeInserter } from '../training/virtual-nodes.ts';
import { kitsEngines } from './engines.ts';
import { STANDARD } from './presets.ts';

export interface StepSize {
  readonly nodes: number;
  readonly batch: number;
  readonly window: number;
}

const OBSERVED_SHARE = 5 / 8;
const MOST_CELLS = 20_000_000;
const ROADS_FROM_A_SENSOR = 4;
const TIMED_MS = 1500;

/** Random readings on a sparse directed graph with its virtual nodes, as on a city's roads. */
export function simulatedBatch({ nodes, batch: windows, window: steps }: StepSize): Batch {
  if (nodes * windows * steps > MOST_CELLS) {
    throw new InputError(
      `Nodes × batch × window is more than the ${MOST_CELLS.toLocaleString('en-US')} that a step can hold.`,
      'Lower one of them.',
    );
  }
  const random = randomStream(0);
  const observed = Math.floor(nodes * OBSERVED_SHARE);
  const weights = new Float32Array(observed ** 2).map((_, at) =>
    at % (observed + 1) && random() < ROADS_FROM_A_SENSOR / observed ? random() : 0,
  );
  const insert = virtualNodeInserter({ nodes: observed, weights }, PAPER_RECIPE);
  const mask = new Uint8Array(windows * steps * nodes).map((_, at) =>
    Number(at % nodes < observed),
  );
  const input = Float32Array.from(mask, (isRead) => isRead * randomNormal(random));
  return { graph: insert(random, nodes - observed), windows, steps, input, mask };
}

/** Each call takes one whole step on the batch: both passes, their gradients and Adam. */
export function stepper(engine: KitsEngine, batch: Batch, threads?: number): () => void {
  const parameters = drawParameters(kitsShapes(PAPER_DESIGN), randomStream(1));
  const [gradients, means, squares] = [0, 0, 0].map(() => new Float32Array(parameters.length));
  const { learningRate: rate, clipNorm } = PAPER_RECIPE;
  const adam = kernelAdam({ threads });
  let step = 0;
  return () => {
    engine.differentiate(parameters, batch, 1, gradients);
    adam({ parameters, gradients, means, squares, step: ++step, rate, clipNorm, ...ADAM });
  };
}

type StepRequest = StepSize & Compute & { readonly precision: Precision };

async function engineFor(
  batch: Batch,
  request: StepRequest,
  note: (text: string) => void,
): Promise<KitsEngine> {
  const { threads, precision } = request;
  const trial = (engine: KitsEngine): void => stepper(engine, batch, threads)();
  const builders = kitsEngines(PAPER_DESIGN, { threads, precision });
  return (await chooseEngines(builders, { ...request, note, trial }))[0];
}

/** What `auto` would train the standard preset on, for a network of a hundred sensors. */
export async function automaticEngine(): Promise<EngineName> {
  const request = {
    ...STANDARD,
    nodes: 173,
    engine: 'auto',
    precision: DEFAULT_PRECISION,
  } as const;
  return (await engineFor(simulatedBatch(request), request, () => undefined)).name;
}

export async function timeStep(
  request: StepRequest,
  note: (text: string) => void,
): Promise<{ secondsPerStep: number; engine: EngineName; precision: Precision }> {
  const batch = simulatedBatch(request);
  const engine = await engineFor(batch, request, note);
  const bestMs = fastestMs(stepper(engine, batch, request.threads), TIMED_MS);
  return { secondsPerStep: bestMs / 1000, engine: engine.name, precision: engine.precision };
}
