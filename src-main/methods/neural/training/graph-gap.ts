import type { ResponseOf } from '../../../../src-shared/api/api.ts';
import { subgraph, type Graph } from '../../../network/graph.ts';
import { randomStream, shuffled } from '../../../numerics/random.ts';
import { indices, mean, quantile } from '../../../numerics/statistics.ts';
import { kitsRecipe } from '../kits/presets.ts';
import type { Problem } from '../../method.ts';
import { groupsOf } from './groups.ts';
import { withinReason } from './recipe.ts';
import { sceneOf } from './scene.ts';
import { stageDrawer } from './strategies.ts';
import { neighbourLists } from './virtual-nodes.ts';

type Degrees = ResponseOf<'evaluation.graphGap'>['degrees'][number];

const DRAWS = 1000;
/** IGNNK draws each of its graphs among this share of the sensors. */
const DECREMENT_SHARE = 0.95;

const largestDegree = (graph: Graph): number =>
  Math.max(...neighbourLists(graph).map((list) => list.length));

function summary(graph: string, degrees: readonly number[]): Degrees {
  const [min, median, max] = [0, 0.5, 1].map((share) => quantile(degrees, share));
  return { graph, mean: mean(degrees), median, min, max };
}

/**
 * The paper's evidence for increment training: the largest degree in each strategy's training
 * graphs, beside that of the graphs on which the targets are estimated.
 */
export function graphGap(given: Problem): Degrees[] {
  const problem = withinReason(given);
  const { network, targets, missingRatio, seed } = problem;
  const recipe = kitsRecipe(problem);
  const random = randomStream(seed);
  const drawn = (strategy: 'increment' | 'decrement'): Degrees => {
    const draw = stageDrawer(problem, { ...recipe, strategy });
    const degrees = indices(DRAWS).map(() => {
      const { graph } = draw(random);
      if (strategy === 'increment') return largestDegree(graph);
      const kept = Math.ceil(DECREMENT_SHARE * graph.nodes);
      return largestDegree(subgraph(graph, shuffled(random, indices(graph.nodes)).slice(0, kept)));
    });
    return summary(strategy, degrees);
  };
  const graphSettings = { ...recipe, strategy: 'increment', missingRatio } as const;
  const inference = groupsOf(network, targets, graphSettings, false).map((group) =>
    largestDegree(sceneOf(network, group, recipe.neighbours).graph),
  );
  return [drawn('decrement'), drawn('increment'), summary('inference', inference)];
}
