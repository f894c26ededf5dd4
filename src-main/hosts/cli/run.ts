import type { Command } from 'commander';
import type { ResponseOf, RouteName } from '../../../src-shared/api/api.ts';
import { flagOf, validated } from '../../../src-shared/api/validation.ts';
import { callContext } from '../../service/handler.ts';
import { endpointOf } from '../../service/routes.ts';
import { openStore } from '../../store/store.ts';
import { outputWarnings, requireOwnOutput } from './own-output.ts';
import { printable, progressDisplay } from './terminal.ts';

/** Flags by their camel-case names. They are unchecked until a route's schema has parsed them. */
export type Flags = Readonly<Record<string, unknown>>;

/** The flags that were given and are named as a schema's fields. */
export function flagsFor({ shape }: { shape: object }, flags: Flags): Flags {
  const given = Object.keys(shape).filter((field) => flags[field] !== undefined);
  return Object.fromEntries(given.map((field) => [field, flags[field]]));
}

export function addCommonOptions(command: Command): Command {
  return command
    .optionsGroup('Project and output:')
    .option('--project <file>', 'the project file; without one, nothing is stored')
    .option('--json', 'print one JSON document')
    .optionsGroup('Options:');
}

/** Runs a route in this process, with progress on standard error. Faults name the flags. */
export async function runRoute<Name extends RouteName>(
  name: Name,
  request: unknown,
  flags: Flags,
): Promise<ResponseOf<Name>> {
  const { project } = flags;
  requireOwnOutput(flags);
  const endpoint = await endpointOf(name);
  const parsed = validated(endpoint.request, request, { nameOf: flagOf });
  const store = typeof project === 'string' ? openStore(project) : null;
  const display = progressDisplay(process.stderr);
  if (endpoint.kind === 'job') outputWarnings(flags).forEach((text) => display.note(text));
  try {
    return (await endpoint.run(parsed, callContext(store, display))) as ResponseOf<Name>;
  } finally {
    display.clear();
    store?.close();
  }
}

/** Prints the result as JSON under `--json`, and else in the words given. */
export function print<Result>(
  result: Result,
  { json }: Flags,
  inWords: (result: Result) => string,
): void {
  console.log(json ? JSON.stringify(result, null, 2) : printable(inWords(result)));
}

/** Runs a route and prints its response. */
export async function answerRoute<Name extends RouteName>(
  name: Name,
  request: unknown,
  flags: Flags,
  inWords: (response: ResponseOf<Name>) => string,
): Promise<void> {
  print(await runRoute(name, request, flags), flags, inWords);
}
