import { Option, type Command } from 'commander';
import { METHOD_NAMES } from '../../../src-shared/domain/methods.ts';
import { overridesSchema } from '../../../src-shared/domain/training.ts';
import { flagOf } from '../../../src-shared/api/validation.ts';
import {
  OVERRIDE_FIELDS,
  type OverrideField,
} from '../../../src-shared/presentation/override-fields.ts';
import { numberFlag } from './flags.ts';
import { flagsFor, type Flags } from './run.ts';

/** A flag for each training setting, made from the schema that the window's panel is made from. */
function overrideOption({ name, description, choices }: OverrideField): Option {
  return choices
    ? new Option(`${flagOf(name)} <name>`, description).choices(choices)
    : new Option(`${flagOf(name)} <number>`, description).argParser(numberFlag);
}

export function addComputeOptions(command: Command): Command {
  return command
    .option('--engine <name>', 'auto, native, tensorflow or wasm (default: auto)')
    .option(
      '--threads <count>',
      'threads of the engines and of large maps (default: every core)',
      numberFlag,
    );
}

export function addTrainingOptions(command: Command): Command {
  command
    .optionsGroup('Training:')
    .option('--preset <name>', 'quick, standard or paper (default: standard)');
  addComputeOptions(command).optionsGroup('Changes to the preset:');
  for (const field of OVERRIDE_FIELDS) command.addOption(overrideOption(field));
  return command.optionsGroup('Options:');
}

/** The `training` field of a request. */
export function trainingOf(flags: Flags): Flags {
  const overrides = flagsFor(overridesSchema, flags);
  return { preset: flags.preset, engine: flags.engine, threads: flags.threads, overrides };
}

/** For commands that fit one method on all sensors. */
export function addFittingOptions(command: Command): Command {
  command
    .option('--method <name>', METHOD_NAMES.join(', '), 'auto')
    .option(
      '--missing-ratio <share>',
      'the share of sites to train for as targets (default: 0.5)',
      numberFlag,
    )
    .option('--seed <number>', 'the seed of training (default: 1)', numberFlag)
    .addOption(new Option('--seeds <number>').argParser(numberFlag).hideHelp());
  return addTrainingOptions(command);
}

/** The fields of `fittingSchema`. */
export function fittingOf(flags: Flags): Flags {
  const { method, missingRatio, seed = flags.seeds } = flags;
  return { method, missingRatio, seed, training: trainingOf(flags) };
}
