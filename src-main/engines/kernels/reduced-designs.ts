import { kitsShapes, PAPER_DESIGN, type KitsDesign, type KitsEngine } from '../kits-engine.ts';
import { parameterCount, partsOf } from '../parameters.ts';
import { WIDTH_UNIT } from './library.ts';

/** Whether the design is the paper's, or the paper's with some weights fixed. */
export function hasKernels(design: KitsDesign): boolean {
  const { features, span, selfLinks, fusion, partners } = design;
  const hasFusion = fusion === 'none' || (fusion === 'opposite' && partners === 1);
  return features % WIDTH_UNIT === 0 && span <= 1 && selfLinks === 'none' && hasFusion;
}

/**
 * Runs a design on an engine for the whole network. Without a span, the outer taps stay zero.
 * Without fusion, that layer is the identity, which its relu leaves alone after another relu.
 */
export function reducedTo(design: KitsDesign, whole: KitsEngine): KitsEngine {
  if (design.span === 1 && design.fusion !== 'none') return whole;
  const { features } = design;
  const [shapes, wholeShapes] = [kitsShapes(design), kitsShapes({ ...PAPER_DESIGN, features })];
  const wholeParameters = new Float32Array(parameterCount(wholeShapes));
  const wholeGradients = new Float32Array(wholeParameters.length);
  const fuse = partsOf(wholeShapes, wholeParameters)['fuse.weight'];
  for (let feature = 0; feature < features; feature++) fuse[feature * (features + 1)] = 1;

  /** Each part of the design, with the middle of the whole network's part of that name. */
  const pairs = (flat: Float32Array, wholeFlat: Float32Array): Float32Array[][] => {
    const wholeParts = partsOf(wholeShapes, wholeFlat);
    return Object.entries(partsOf(shapes, flat)).map(([name, part]) => {
      const start = (wholeParts[name].length - part.length) / 2;
      return [part, wholeParts[name].subarray(start, start + part.length)];
    });
  };
  const widened = (parameters: Float32Array): Float32Array => {
    for (const [part, middle] of pairs(parameters, wholeParameters)) middle.set(part);
    return wholeParameters;
  };
  return {
    ...whole,
    forward: (parameters, batch) => whole.forward(widened(parameters), batch),
    differentiate(parameters, batch, cycleWeight, gradients) {
      const result = whole.differentiate(widened(parameters), batch, cycleWeight, wholeGradients);
      for (const [part, middle] of pairs(gradients, wholeGradients)) part.set(middle);
      return result;
    },
  };
}
