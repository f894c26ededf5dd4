import { Info } from 'luxon';
import { z } from 'zod';
import type { Shapes } from '../../../engines/parameters.ts';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { linear } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import { indices } from '../../../numerics/statistics.ts';
import type { Problem } from '../../method.ts';
import type { Sample } from '../training/architecture.ts';
import { tensorMethod } from '../training/tensor-method.ts';
import {
  gruShapes,
  gruUpdate,
  linearShapes,
  meanError,
  perceptron,
  perceptronShapes,
  tanh,
} from './layers.ts';
import { neighboursOf, oncePerScene, rankingOf, type Ranking } from './neighbourhoods.ts';
import { epochs, isPaperPreset, recipeOf, type Presets } from './presets.ts';

const DAY_SECONDS = 86_400;
const MOST_SLOTS = 288;
/** Ranks by distance the sites that the kernel or the roads leave without any affinity. */
const FAINT = 1e-9;

const designSchema = z.object({
  width: z.int().min(1),
  window: z.int().min(1),
  neighbours: z.int().min(1),
  /** Two on roads: the sensors that a site leads to, and those that lead to it. */
  relations: z.int().min(1).max(2),
  /** The parts of the day that the time code tells apart. */
  slots: z.int().min(1),
});
type Design = z.infer<typeof designSchema>;

/** The authors have one setting for traffic and one for air quality. */
function designOf(problem: Problem): Design {
  const { roads, time } = problem.network;
  const isPaper = isPaperPreset(problem);
  return {
    width: isPaper ? 64 : 32,
    window: isPaper && !roads ? 24 : 6,
    neighbours: roads ? 15 : 5,
    relations: roads ? 2 : 1,
    slots: Math.min(MOST_SLOTS, Math.ceil(DAY_SECONDS / time.stepSeconds)),
  };
}

const presetsFor = ({ window }: Design): Presets => ({
  always: { strategy: 'plain', window },
  paper: (length) => ({
    ...epochs(1000, length / window),
    batch: 1,
    learningRate: 1e-3,
    patience: 10,
  }),
  standard: { steps: 500, batch: 8, learningRate: 3e-3 },
});

function shapes({ width, relations, slots }: Design): Shapes {
  const ofRelation = (relation: number): Shapes => ({
    ...perceptronShapes(`${relation}.embed`, 1, width),
    ...perceptronShapes(`${relation}.consensus`, width, width),
    ...perceptronShapes(`${relation}.opinion`, width, width),
    ...perceptronShapes(`${relation}.disagreement`, width, width),
    ...linearShapes(`${relation}.agreed`, width, width),
    ...perceptronShapes(`${relation}.signal`, width, width),
  });
  return {
    ...ofRelation(0),
    ...(relations > 1 && { ...ofRelation(1), ...perceptronShapes('signal', 2 * width, width) }),
    ...perceptronShapes('doubt', relations * width, width),
    ...perceptronShapes('time', slots, width),
    ...perceptronShapes('admit', width, width),
    ...linearShapes('forget', width, width),
    ...gruShapes('cell', 3 * width, width),
    ...linearShapes('decode', width, width),
    ...perceptronShapes('output', width, width, 1),
  };
}

const rankingsOf = oncePerScene((sample): Ranking[] => {
  const { roads, kernel } = sample.network;
  const { nodes, weights } = sample.graph;
  return [false, true].map((isReversed) =>
    rankingOf(sample, (distance, from, to) => {
      const edge = weights[isReversed ? to * nodes + from : from * nodes + to];
      const affinity = roads ? edge : Math.exp(-((distance / kernel.widthKm) ** 2));
      return affinity + FAINT / (1 + distance);
    }),
  );
});

/** What the neighbours say of each cell, and how far they differ. Both cell × width. */
interface Evidence {
  readonly signal: tf.Tensor;
  readonly doubt: tf.Tensor;
}

function spatialStage(
  weights: Weights,
  sample: Sample,
  { neighbours }: Design,
  relation: number,
): Evidence {
  const layer = (name: string, input: tf.Tensor): tf.Tensor =>
    perceptron(weights, `${relation}.${name}`, input);
  const found = neighboursOf(sample, rankingsOf(sample)[relation], neighbours);
  const shape = [neighbours, sample.input.length, 1];
  const shares = tf.unstack(tf.tensor(found.shares, shape));
  const average = (ranks: tf.Tensor[]): tf.Tensor =>
    tf.addN(ranks.map((features, rank) => tf.mul(features, shares[rank])));
  const embedded = layer('embed', tf.tensor(found.readings, shape));
  const consensus = layer('consensus', average(tf.unstack(embedded)));
  const gaps = tf.unstack(layer('opinion', embedded)).map((own) => tf.abs(tf.sub(consensus, own)));
  const doubt = tanh(layer('disagreement', average(gaps)));
  const signal = layer('signal', tf.add(doubt, linear(weights, `${relation}.agreed`, consensus)));
  return { signal, doubt };
}

function mergedRelations(weights: Weights, sample: Sample, design: Design): Evidence {
  const stages = indices(design.relations).map((at) => spatialStage(weights, sample, design, at));
  const merged = (part: keyof Evidence): tf.Tensor => {
    const parts = stages.map((stage) => stage[part]);
    return perceptron(weights, part, tf.concat(parts, -1));
  };
  return {
    signal: stages.length > 1 ? merged('signal') : stages[0].signal,
    doubt: merged('doubt'),
  };
}

/** (window × step) × node × width, from the local time of day. */
function timeCodes(weights: Weights, sample: Sample, { slots }: Design): tf.Tensor {
  const { timesMs, timezone } = sample.network.time;
  const { starts, steps, graph } = sample;
  const zone = Info.normalizeZone(timezone);
  const oneHot = new Float32Array(starts.length * steps * slots);
  starts.forEach((start, window) => {
    const offsetSeconds = 60 * zone.offset(timesMs[Math.max(0, start)]);
    for (const step of indices(steps).filter((step) => start + step in timesMs)) {
      const days = (timesMs[start + step] / 1000 + offsetSeconds) / DAY_SECONDS;
      const slot = Math.round(slots * (days - Math.floor(days))) % slots;
      oneHot[(window * steps + step) * slots + slot] = 1;
    }
  });
  const codes = perceptron(weights, 'time', tf.tensor(oneHot, [starts.length * steps, 1, slots]));
  return tf.matMul(tf.ones([starts.length * steps, graph.nodes, 1]), codes);
}

/** Near 1 where the neighbours agree. */
const gate = (doubt: tf.Tensor): tf.Tensor => tf.exp(tf.neg(tf.relu(doubt)));

function estimate(weights: Weights, sample: Sample, design: Design): tf.Tensor {
  const { windows, steps, graph } = sample;
  const byStep = (features: tf.Tensor): tf.Tensor[] =>
    tf.unstack(tf.reshape(features, [windows, steps, graph.nodes, -1]), 1);
  const { signal, doubt } = mergedRelations(weights, sample, design);
  const admitted = byStep(tf.mul(gate(perceptron(weights, 'admit', doubt)), signal));
  const kept = byStep(gate(linear(weights, 'forget', doubt)));
  const codes = byStep(timeCodes(weights, sample, design));
  const states: tf.Tensor[] = [];
  for (let step = 0; step < steps; step++) {
    const state = step > 0 ? tf.mul(kept[step - 1], states[step - 1]) : tf.zeros(kept[0].shape);
    const input = tf.concat([admitted[step], codes[step]], -1);
    states.push(gruUpdate(weights, 'cell', { input, state }));
  }
  const decoded = tf.relu(linear(weights, 'decode', tf.concat(states, 1)));
  return tf.reshape(perceptron(weights, 'output', decoded), [windows, steps, graph.nodes]);
}

/** INCREASE without points of interest (Zheng et al., 2023). */
export const increase = tensorMethod({
  name: 'increase',
  designSchema,
  design: designOf,
  recipe: (problem) => recipeOf(presetsFor(designOf(problem)), problem),
  reach: ({ window }) => ({ steps: window, before: 0, after: 0 }),
  shapes,
  estimate,
  loss: (weights, sample, design) =>
    meanError(tf.square, estimate(weights, sample, design), sample),
});
