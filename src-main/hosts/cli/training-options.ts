import { Option, type Command } from 'commander';
import { z } from 'zod';
import { METHOD_NAMES } from '../../../src-shared/domain/methods.ts';
import { overridesSchema } from '../../../src-shared/domain/training.ts';
import { flagOf } from '../../../src-shared/api/validation.ts';
import { numberFlag } from './flags.ts';
import type { Flags } from './run.ts';

/** A flag for each training setting, made from the schema that the window's panel is made from. */
function overrideOptions(): Option[] {
  const fields = Object.entries(z.toJSONSchema(overridesSchema).properties ?? {});
  return fields.flatMap(([field, schema]) => {
    if (typeof schema === 'boolean') return [];
    const flag = flagOf(field);
    return schema.type === 'string'
      ? new Option(`${flag} <name>`, schema.description).choices((schema.enum ?? []).map(String))
      : new Option(`${flag} <number>`, schema.description).argParser(numberFlag);
  });
}

export function addComputeOptions(command: Command): Command {
  return command
    .option('--engine <name>', 'auto, native, tensorflow or wasm (default: auto)')
    .option(
      '--threads <count>',
      'threads of the native and wasm engines (default: every core)',
      numberFlag,
    );
}

export function addTrainingOptions(command: Command): Command {
  command
    .optionsGroup('Training:')
    .option('--preset <name>', 'quick, standard or paper (default: standard)');
  addComputeOptions(command).optionsGroup('Changes to the preset:');
  for (const option of overrideOptions()) command.addOption(option);
  return command.optionsGroup('Options:');
}

/** The `training` field of a request. */
export function trainingOf(flags: Flags): Flags {
  const given = Object.keys(overridesSchema.shape).filter((field) => flags[field] !== undefined);
  const overrides = Object.fromEntries(given.map((field) => [field, flags[field]]));
  return { preset: flags.preset, engine: flags.engine, threads: flags.threads, overrides };
}

/** For commands that fit one method on all sensors. */
export function addFittingOptions(command: Command, defaultMethod: string = 'auto'): Command {
  command
    .option('--method <name>', METHOD_NAMES.join(', '), defaultMethod)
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
