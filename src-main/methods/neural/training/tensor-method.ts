import { drawParameters, type Shapes } from '../../../engines/parameters.ts';
import {
  addGradients,
  valuesOf,
  type Backend,
  type Weights,
} from '../../../engines/tfjs/backend.ts';
import { bySlice, joined } from '../../../engines/tfjs/slices.ts';
import type { tf } from '../../../engines/tfjs/tf.ts';
import { sum } from '../../../numerics/statistics.ts';
import type { Method } from '../../method.ts';
import type { Architecture, Learner, Sample, TrainingSample } from './architecture.ts';
import { neuralMethod } from './neural-method.ts';

type FromShapes = 'builders' | 'initialParameters';

/** A neural method written in TF.js. Its tensors are freed for it. */
interface TensorNetwork<Design> extends Omit<Architecture<Design>, FromShapes> {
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
  return {
    engine: backend.name,
    cellsAtOnce: backend.cellsAtOnce,
    estimate(parameters, sample) {
      const estimate = (weights: Weights, slice: Sample): Float32Array =>
        valuesOf(network.estimate(weights, slice, design));
      return joined(bySlice(backend, shapes, parameters, sample, estimate));
    },
    differentiate(parameters, sample, gradients) {
      gradients.fill(0);
      const loss = (weights: Weights, slice: TrainingSample): number =>
        addGradients(weights, () => network.loss(weights, slice, design), gradients);
      return sum(bySlice(backend, shapes, parameters, sample, loss));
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
