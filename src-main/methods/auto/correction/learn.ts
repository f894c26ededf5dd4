import { randomInteger, randomNormal, type Random } from '../../../numerics/random.ts';
import { deviation, indices, mean } from '../../../numerics/statistics.ts';
import { spreadOver } from '../../../network/sample.ts';
import { FEATURES, GENERAL_FEATURES } from './features.ts';
import { forward, standardise, type Perceptron } from './perceptron.ts';

export interface TrainingExample {
  readonly features: readonly number[];
  /** The correction that was needed, and what an error of 1 in it costs in the data's units. */
  readonly answer: number;
  readonly cost: number;
}

const [UNITS, STEPS, BATCH] = [12, 600, 128];
const [RATE, DECAY] = [0.01, 0.6];
const [MEAN_MEMORY, SQUARE_MEMORY] = [0.9, 0.99];
const STANDARDISED_ON = 5000;
const WIDTH = FEATURES + 1;

type Standard = Pick<Perceptron, 'centres' | 'factors'>;

function standardOf(examples: readonly TrainingExample[]): Standard {
  const sample = spreadOver(examples, STANDARDISED_ON);
  const columns = indices(FEATURES).map((at) => sample.map(({ features }) => features[at]));
  return {
    centres: Float32Array.from(columns, (column) => mean(column)),
    factors: Float32Array.from(columns, (column) => {
      const spread = deviation(column);
      return spread > 1e-6 * Math.abs(column[0]) + 1e-30 ? 1 / spread : 0;
    }),
  };
}

/** Adam with decoupled weight decay and a rate that falls to 0. Each call clears the gradients. */
function descent(parameters: Float64Array, gradients: Float64Array): (step: number) => void {
  const [means, squares] = [
    new Float64Array(parameters.length),
    new Float64Array(parameters.length),
  ];
  return (step) => {
    const rate = RATE * (1 - step / STEPS);
    const [meanSeen, squareSeen] = [1 - MEAN_MEMORY ** (step + 1), 1 - SQUARE_MEMORY ** (step + 1)];
    for (let at = 0; at < parameters.length; at++) {
      means[at] += (1 - MEAN_MEMORY) * (gradients[at] - means[at]);
      squares[at] += (1 - SQUARE_MEMORY) * (gradients[at] ** 2 - squares[at]);
      const direction = means[at] / meanSeen / (Math.sqrt(squares[at] / squareSeen) + 1e-8);
      parameters[at] -= rate * (direction + DECAY * parameters[at]);
    }
    gradients.fill(0);
  };
}

/** Lowers the cost of the absolute errors. Features from `seen` on keep a weight of 0. */
function train(
  examples: readonly TrainingExample[],
  standard: Standard,
  seen: number,
  random: Random,
): { inward: Float64Array; outward: Float64Array } {
  const size = (1 + UNITS) * WIDTH;
  const parameters = new Float64Array(size + 1 + UNITS).map((_, at) =>
    at >= WIDTH && at < size && at % WIDTH < seen ? randomNormal(random) / 2 / Math.sqrt(seen) : 0,
  );
  const gradients = new Float64Array(parameters.length);
  const [inward, outward] = [parameters.subarray(0, size), parameters.subarray(size)];
  const [inputs, units] = [new Float64Array(WIDTH).fill(1), new Float64Array(1 + UNITS)];
  const descend = descent(parameters, gradients);
  const usualCost = mean(examples.map((example) => example.cost));
  for (let step = 0; step < STEPS; step++) {
    outward[0] = 1;
    for (let drawn = 0; drawn < BATCH; drawn++) {
      const { features, answer, cost } = examples[randomInteger(random, examples.length)];
      standardise(standard, features, inputs);
      const error = forward(inward, outward, inputs, units) - answer;
      const slope = (Math.sign(error) * cost) / usualCost;
      for (let unit = 0; unit <= UNITS; unit++) {
        if (unit > 0 && units[unit] === 0) continue;
        const pull = slope * outward[unit];
        for (let at = 0; at < seen; at++) gradients[unit * WIDTH + at] += pull * inputs[at];
        gradients[unit * WIDTH + FEATURES] += pull;
        gradients[size + unit] += slope * units[unit];
      }
    }
    descend(step);
  }
  return { inward, outward };
}

/**
 * The mean of two networks, as one. The first sees only the general features, which is safer with
 * few sensors; the second sees all, and can learn that remote sites differ, as on a coast.
 */
export function learn(examples: readonly TrainingExample[], random: Random): Perceptron {
  const standard = standardOf(examples);
  const [first, second] = [GENERAL_FEATURES, FEATURES].map((seen) =>
    train(examples, standard, seen, random),
  );
  const linear = first.inward.slice(0, WIDTH).map((weight, at) => weight + second.inward[at]);
  const outward = [1, ...first.outward.slice(1), ...second.outward.slice(1)];
  return {
    ...standard,
    inward: Float32Array.of(...linear, ...first.inward.slice(WIDTH), ...second.inward.slice(WIDTH)),
    outward: Float32Array.from(outward, (weight) => weight / 2),
  };
}
