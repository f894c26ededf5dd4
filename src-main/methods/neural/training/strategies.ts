import type { Site } from '../../../../src-shared/domain/geography.ts';
import { randomStream, shuffled, type Random } from '../../../numerics/random.ts';
import type { Problem } from '../../method.ts';
import { mostSensors, partitionsOf, sitesNear } from './partitions.ts';
import type { Recipe } from './recipe.ts';
import { sceneOf, type Scene } from './scene.ts';
import { drawUnobservedCount, virtualNodeInserter } from './virtual-nodes.ts';

/** The graph of one training step. */
export interface Stage extends Scene {
  /** The columns that its first nodes read. */
  readonly sensors: readonly number[];
  /** How many of them each window hides. */
  readonly hidden: number;
}

type DrawStage = (random: Random) => Stage;

/** The sensors that the strategy hides: at least one if it hides any, and never the last two. */
function hiddenCount({ strategy, withheld }: Recipe, sensors: number, ratio: number): number {
  const share = strategy === 'decrement' ? ratio : withheld * ratio;
  if (strategy === 'single') return 1;
  if (strategy === 'plain' || share === 0) return 0;
  return Math.max(1, Math.min(sensors - 2, Math.round(share * sensors)));
}

function stagesOfPatch(
  { network, missingRatio }: Problem,
  recipe: Recipe,
  sensors: readonly number[],
  companions: readonly Site[],
): DrawStage {
  const scene = sceneOf(network, { sensors, companions, passiveTargets: [] }, recipe.neighbours);
  const hidden = hiddenCount(recipe, sensors.length, missingRatio);
  const stage = { ...scene, sensors, hidden };
  if (recipe.strategy !== 'increment') return () => stage;
  const insert = virtualNodeInserter(scene.graph, recipe);
  return (random) => {
    const unobserved = drawUnobservedCount(random, sensors.length - hidden, missingRatio);
    return { ...stage, graph: insert(random, Math.max(1, unobserved - hidden)) };
  };
}

/** Draws the graphs of a training strategy, each from one patch of the network. */
export function stageDrawer(problem: Problem, recipe: Recipe): DrawStage {
  const { network, missingRatio, seed } = problem;
  const patches = partitionsOf(network, mostSensors(recipe.patchNodes, missingRatio));
  const targets = recipe.strategy === 'transductive' ? problem.targets : [];
  const drawers = sitesNear(network, patches, 'sensors', targets).map((near, patch) => {
    const { sensors } = patches[patch];
    // A grid has far more targets than a graph can hold.
    const room = Math.ceil((2 * sensors.length * missingRatio) / (1 - missingRatio));
    const kept = near.length > room ? shuffled(randomStream(seed), near).slice(0, room) : near;
    const companions = kept.map((target) => targets[target]);
    return stagesOfPatch(problem, recipe, sensors, companions);
  });
  return (random) => drawers[Math.floor(random() * drawers.length)](random);
}
