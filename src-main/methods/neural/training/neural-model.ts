import { hash } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { METHODS } from '../../../../src-shared/domain/methods.ts';
import { lossPointSchema } from '../../../../src-shared/domain/progress.ts';
import { floatsSchema } from '../../../../src-shared/domain/raster.ts';
import type { Compute } from '../../../../src-shared/domain/training.ts';
import { wholeSeries, type Network } from '../../../network/network.ts';
import { capacityTransform, fitTransform, type Transform } from '../../../network/transform.ts';
import type { Model } from '../../method.ts';
import type { Architecture } from './architecture.ts';
import { estimatorOf, type Trained } from './estimator.ts';
import { graphSettingsSchema } from './groups.ts';
import { openLearner } from './learner.ts';

/** A trained network as projects store it. The architecture checks `design`. */
const modelStateSchema = z.object({
  design: z.unknown(),
  parameters: floatsSchema,
  /** The graph settings, under the name that stored models have for them. */
  habit: graphSettingsSchema,
  scaling: z.object({
    offset: z.number(),
    spread: z.number(),
    usualCapacity: z.number().nullable(),
  }),
  /** What it was trained on: the variable with its unit, and a mark of each sensor. */
  quantity: z.string(),
  sensors: z.array(z.string()),
  explanation: z.string(),
  losses: z.array(lossPointSchema),
});
type ModelState = z.infer<typeof modelStateSchema>;

/** Hashed, so that a checkpoint can be handed on without the sensors' positions. */
export function originOf(network: Network): Pick<ModelState, 'quantity' | 'sensors'> {
  return {
    quantity: `${network.variable} ${network.unit}`,
    sensors: network.sensors.map(({ id, position }) =>
      hash('sha256', `${id} ${position?.lat} ${position?.lon}`).slice(0, 8),
    ),
  };
}

/** Another network's readings have another level and spread, so it is scaled by its own. */
function transformFor(network: Network, state: ModelState): Transform {
  const { quantity, sensors } = originOf(network);
  const known = new Set(state.sensors);
  const hasCapacities = capacityTransform(network).usualCapacity !== null;
  const isFamiliar =
    quantity === state.quantity &&
    hasCapacities === (state.scaling.usualCapacity !== null) &&
    sensors.some((sensor) => known.has(sensor));
  return isFamiliar ? state.scaling : fitTransform(network, [wholeSeries(network)]);
}

export function trainedOf<Design>(
  architecture: Architecture<Design>,
  design: Design,
  parts: Pick<Trained, 'learner' | 'parameters' | 'graphSettings'>,
): Trained {
  const { hasPassiveTargets = false } = architecture;
  return { ...parts, reach: architecture.reach(design), hasPassiveTargets };
}

export function modelOf(state: ModelState, trained: Trained): Model {
  return {
    explanation: state.explanation,
    get engine() {
      return trained.learner.engine;
    },
    losses: state.losses,
    state,
    prepare: (network, targets) =>
      estimatorOf(trained, network, transformFor(network, state), targets),
  };
}

export async function restoreModel<Design>(
  architecture: Architecture<Design>,
  stored: unknown,
  compute: Compute,
): Promise<Model> {
  const state = modelStateSchema.safeParse(stored).data;
  const design = architecture.designSchema.safeParse(state?.design).data;
  if (
    !state ||
    design === undefined ||
    state.parameters.length !== architecture.initialParameters(design, () => 0.5).length
  ) {
    throw new InputError(
      `This checkpoint does not hold a model of ${METHODS[architecture.name].title} that this version can read.`,
      'Train it again.',
    );
  }
  const learner = await openLearner(architecture.builders(design, compute.threads), {
    ...compute,
    note: () => undefined,
  });
  const { parameters, habit: graphSettings } = state;
  return modelOf(state, trainedOf(architecture, design, { learner, parameters, graphSettings }));
}
