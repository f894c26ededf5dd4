/** A flag that will have no effect is named on standard error, and the command goes on. */
import { flagOf } from '../../../src-shared/api/validation.ts';
import { trains } from '../../../src-shared/domain/methods.ts';
import { overridesSchema } from '../../../src-shared/domain/training.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import type { Flags } from './run.ts';

export const TRAINING_FLAGS = ['preset', ...Object.keys(overridesSchema.shape)];

/** `when` completes "… has no effect". */
export function noteIdle(flags: Flags, names: readonly string[], when: string): void {
  const given = names.filter((name) => flags[name] !== undefined).map(flagOf);
  if (given.length > 0)
    console.error(
      `Note: ${listed(given)} ${given.length === 1 ? 'has' : 'have'} no effect ${when}.`,
    );
}

export function noteIdleTraining(flags: Flags, methods: unknown): void {
  if (methods !== undefined && ![methods].flat().some(trains))
    noteIdle(flags, TRAINING_FLAGS, 'on a method that does not train');
}

/** For the flags of `addFittingOptions`. */
export function noteIdleFitting(flags: Flags): void {
  if (flags.model === undefined) noteIdleTraining(flags, flags.method);
  else noteIdle(flags, ['missingRatio', 'seed', 'seeds', ...TRAINING_FLAGS], 'on a stored model');
}
