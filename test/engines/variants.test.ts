import { expect, test } from 'vitest';
import { kitsShapes, PAPER_DESIGN } from '../../src-main/engines/kits-engine.ts';
import { partsOf } from '../../src-main/engines/parameters.ts';
import { indices, sum } from '../../src-main/numerics/statistics.ts';
import { engineNamed, largestDifference, randomStep, stepOn } from './support.ts';

const dot = (a, b) => sum(a.map((value, at) => value * b[at]));

/** The paper's equations, one cell at a time. Features are [step][node][feature]. */
function byHand(design, { parameters, batch: { graph, steps, input, mask } }) {
  const { features, span, selfLinks, fusion, partners } = design;
  const parts = partsOf(kitsShapes(design), parameters);
  const nodes = indices(graph.nodes);
  const cells = (compute) => indices(steps).map((step) => nodes.map((node) => compute(step, node)));
  const linear = (name, row) =>
    [...parts[`${name}.bias`]].map(
      (bias, out, all) =>
        bias + sum(row.map((value, at) => value * parts[`${name}.weight`][at * all.length + out])),
    );
  const layer = (name, row) => linear(name, row).map((value) => Math.max(0, value));
  const blend = (rows, shares) =>
    indices(features).map((feature) =>
      dot(
        shares,
        rows.map((row) => row[feature]),
      ),
    );

  const convolve = (name, h) =>
    cells((step, node) => {
      const taps = indices(2 * span + 1).flatMap((tap) =>
        [false, true].flatMap((isReversed) => {
          const loop = selfLinks === 'self-loop' || (selfLinks === 'temporal' && tap !== span);
          const edges = nodes.map((to) =>
            to === node
              ? Number(loop)
              : graph.weights[isReversed ? to * graph.nodes + node : node * graph.nodes + to],
          );
          const rows = h[step + tap - span] ?? nodes.map(() => Array(features).fill(0));
          return blend(
            rows,
            edges.map((weight) => weight / (sum(edges) + 1e-8)),
          );
        }),
      );
      return layer(name, taps);
    });

  const fuse = (h) =>
    cells((step, node) => {
      const [rows, isRead] = [h[step], (at) => mask[step * graph.nodes + at]];
      const scores = rows.map(
        (row) =>
          (dot(row, rows[node]) / (Math.hypot(...row) * Math.hypot(...rows[node]) + 1e-7) + 1) / 2,
      );
      const order = fusion === 'dissimilar' && isRead(node) ? 1 : -1;
      const chosen = nodes
        .filter((other) =>
          fusion === 'opposite' ? isRead(other) !== isRead(node) : isRead(other) && other !== node,
        )
        .sort((a, b) => order * (scores[a] - scores[b]))
        .slice(0, partners || undefined);
      const partner = blend(
        chosen.map((other) => rows[other]),
        chosen.map((other) => scores[other] / chosen.length),
      );
      return layer('fuse', [...rows[node], ...partner]);
    });

  const embedded = cells((step, node) => layer('embed', [input[step * graph.nodes + node]]));
  const hidden = convolve('conv.1', convolve('conv.0', embedded));
  const last = convolve('conv.2', fusion === 'none' ? hidden : fuse(hidden));
  return last.flat().flatMap((row) => linear('readout', row));
}

const VARIANTS = [
  {},
  { span: 0 },
  { span: 2 },
  { selfLinks: 'temporal' },
  { selfLinks: 'self-loop' },
  { fusion: 'none' },
  { fusion: 'similar' },
  { fusion: 'dissimilar' },
  { partners: 3 },
  { partners: 50 },
  { partners: 0 },
];

test.each(VARIANTS)(
  'the variant %o follows its equations, and its gradient its loss',
  async (changes) => {
    const design = { ...PAPER_DESIGN, features: 10, ...changes };
    const step = randomStep(design, { windows: 1, steps: 6, nodes: 9 });
    const engine = await engineNamed('wasm', design);
    const { loss, firstPass, gradients } = stepOn(engine, step);
    expect(largestDifference(firstPass, byHand(design, step))).toBeLessThan(1e-5);

    const length = Math.hypot(...gradients);
    const lossAt = (distance) =>
      stepOn(engine, {
        ...step,
        parameters: step.parameters.map((value, at) => value + (distance * gradients[at]) / length),
      }).loss;
    // The loss jumps where a node changes its partner, so one side may be spoilt.
    const slopes = [2e-4, -2e-4].map((distance) => (lossAt(distance) - loss) / distance);
    expect(Math.min(...slopes.map((slope) => Math.abs(slope / length - 1)))).toBeLessThan(0.01);
  },
);
