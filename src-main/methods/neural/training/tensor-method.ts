import { drawParameters, type Shapes } from '../../../engines/parameters.ts';
import {
  addGradients,
  onBackend,
  valuesOf,
  weightsOf,
  type Backend,
  type Weights,
} from '../../../engines/tfjs/backend.ts';
import { joined, sliceOf, windowRanges } from '../../../engines/tfjs/slices.ts';
import type { tf } from '../../../engines/tfjs/tf.ts';
import { sum } from '../../../numerics/statistics.ts';
import type { Method } from '../../method.ts';
import type { Architecture, Learner, Sample, TrainingSample } from './architecture.ts';
import { neuralMethod } from './neural-method.ts';

/** A neural method written in TF.js. Its tensors are freed for it. */
export interface TensorNetwork<Design>
  extends
    Omit<Architecture<Design>, 'builders' | 'initialParameters'>,
    Partial<Pick<Architecture<Design>, 'initialParameters'>> {
  /** Without `initialParameters`, these are drawn by `drawParameters`. */
  shapes(design: Design): Shapes;
  /** window × step × node, scaled. */
  estimate(weights: Weights, sample: Sample, design: Design): tf.Tensor;
  /**
   * A scalar. A large batch comes in slices of windows whose losses are added, so weigh the errors
   * by `labels.weights` and do not average them.
   */
  loss(weights: Weights, sample: TrainingSample, design: Design): tf.Tensor;
}

function learnerOf<Design>(
  network: TensorNetwork<Design>,
  design: Design,
  backend: Backend,
): Learner {
  const shapes = network.shapes(design);
  const bySlice = <Whole extends Sample, Result extends tf.TensorContainer>(
    parameters: Float32Array,
    sample: Whole,
    work: (weights: Weights, slice: Whole) => Result,
  ): Result[] =>
    windowRanges(sample, backend).map((range) => {
      const slice = {
        ...sliceOf(sample, range),
        starts: sample.starts.slice(range.start, range.end),
      };
      return onBackend(backend, () => work(weightsOf(shapes, parameters), slice));
    });
  return {
    engine: backend.name,
    cellsAtOnce: backend.cellsAtOnce,
    estimate: (parameters, sample) =>
      joined(
        bySlice(parameters, sample, (weights, slice) =>
          valuesOf(network.estimate(weights, slice, design)),
        ),
      ),
    differentiate(parameters, sample, gradients) {
      gradients.fill(0);
      return sum(
        bySlice(parameters, sample, (weights, slice) =>
          addGradients(weights, () => network.loss(weights, slice, design), gradients),
        ),
      );
    },
  };
}

export function tensorMethod<Design>(network: TensorNetwork<Design>): Required<Method> {
  return neuralMethod({
    initialParameters: (design, random) => drawParameters(network.shapes(design), random),
    ...network,
    builders: (design) => ({
      kernels: null,
      tfjs: async (backend) => learnerOf(network, design, backend),
    }),
  });
}
