import type { Site } from '../../../../src-shared/domain/geography.ts';
import { wholeSeries, type Network } from '../../../network/network.ts';
import { untransform, type Transform } from '../../../network/transform.ts';
import { indices } from '../../../numerics/statistics.ts';
import { chunksOf, stepsOf, type StepRange } from '../../../network/steps.ts';
import type { Estimator } from '../../../network/estimator.ts';
import type { Learner, Reach } from './architecture.ts';
import { groupsOf, type Group, type GraphSettings } from './groups.ts';
import { inChunks } from './partitions.ts';
import { sceneOf, type Scene } from './scene.ts';
import { isReported, windowReader } from './windows.ts';

/** A network ready to estimate. `parameters` is read at each call, so it may go on changing. */
export interface Trained {
  readonly learner: Learner;
  readonly parameters: Float32Array;
  readonly reach: Reach;
  readonly graphSettings: GraphSettings;
  readonly hasPassiveTargets: boolean;
}

/** Windows of one length for one call of the learner, and the steps that each answers for. */
interface Pass {
  readonly steps: number;
  readonly windows: readonly { readonly start: number; readonly kept: StepRange }[];
}

/** Graphs beyond this many weights in all are built again for each range. */
const KEPT_WEIGHTS = 2 ** 26;

function passesOver(range: StepRange, reach: Reach, total: number, mostSteps: number): Pass[] {
  const { steps, before, after } = reach;
  if (steps === null) {
    return chunksOf([range], Math.max(mostSteps, 2 * (before + after))).map((kept) => {
      const start = Math.max(0, kept.start - before);
      return { steps: Math.min(total, kept.end + after) - start, windows: [{ start, kept }] };
    });
  }
  // Windows lie on a fixed grid, so that an estimate does not depend on the range asked for.
  const stride = steps - before - after;
  const grid = chunksOf([{ ...range, start: range.start - (range.start % stride) }], stride);
  const windows = grid.map(({ start, end }) => ({
    start: Math.min(start - before, total + after - steps),
    kept: { start: Math.max(start, range.start), end },
  }));
  return inChunks(windows, Math.ceil(mostSteps / steps)).map((some) => ({ steps, windows: some }));
}

function sceneKeeper(network: Network, neighbours: number): (group: Group) => Scene {
  const kept = new Map<Group, Scene>();
  let weights = 0;
  return (group) => {
    const known = kept.get(group);
    if (known) return known;
    const scene = sceneOf(network, group, neighbours);
    weights += scene.graph.weights.length;
    if (weights <= KEPT_WEIGHTS) kept.set(group, scene);
    return scene;
  };
}

export function estimatorOf(
  { learner, parameters, reach, graphSettings, hasPassiveTargets }: Trained,
  network: Network,
  transform: Transform,
  targets: readonly Site[],
): Estimator {
  const groups = groupsOf(network, targets, graphSettings, hasPassiveTargets);
  const sceneFor = sceneKeeper(network, graphSettings.neighbours);
  const read = windowReader(network, transform);
  const within = wholeSeries(network);
  const columns = indices(network.sensors.length);
  const hasReadings = (range: StepRange): boolean =>
    stepsOf([range]).some((step) => isReported(network, columns, step));

  /** window × step × node. */
  const run = (group: Group, scene: Scene, { steps, windows }: Pass): Float32Array => {
    const starts = windows.map(({ start }) => start);
    const shape = { steps, nodes: scene.graph.nodes, sensors: group.sensors };
    const placed = starts.map((start) => ({ start, within }));
    const readings = read(placed, shape);
    const sizes = { windows: starts.length, steps, passiveTargets: group.passiveTargets.length };
    return learner.estimate(parameters, { network, ...scene, ...readings, ...sizes, starts });
  };

  return (range) => {
    const estimates = new Float32Array((range.end - range.start) * targets.length).fill(NaN);
    for (const group of groups) {
      const scene = sceneFor(group);
      const { nodes } = scene.graph;
      const mostSteps = Math.ceil(learner.cellsAtOnce / nodes);
      for (const whole of passesOver(range, reach, within.end, mostSteps)) {
        const pass = { ...whole, windows: whole.windows.filter(({ kept }) => hasReadings(kept)) };
        if (pass.windows.length === 0) continue;
        const output = run(group, scene, pass);
        pass.windows.forEach(({ start, kept }, window) => {
          for (let step = kept.start; step < kept.end; step++) {
            if (!isReported(network, columns, step)) continue;
            const from = (window * pass.steps + step - start) * nodes;
            const to = (step - range.start) * targets.length;
            group.targets.forEach((target, at) => {
              estimates[to + target] = output[from + group.nodes[at]];
            });
          }
        });
      }
    }
    return untransform(estimates, transform, targets);
  };
}
