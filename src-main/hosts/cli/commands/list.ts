import { existsSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { isUndated } from '../../../../src-shared/domain/period.ts';
import type { Misfit } from '../../../../src-shared/domain/provenance.ts';
import { figure } from '../../../../src-shared/presentation/words.ts';
import { addCommonOptions, print, runRoute, type Flags } from '../run.ts';
import { tableOf, type TextColumns } from '../terminal.ts';

interface Listing {
  readonly items: readonly object[];
  readonly text: string;
}

function listing<Item extends object>(items: readonly Item[], columns: TextColumns<Item>): Listing {
  return { items, text: items.length > 0 ? tableOf(items, columns) : '' };
}

const fitOf = ({ outdated }: { outdated: Misfit | null }): string =>
  outdated ? `outdated: ${outdated}` : 'current';

const LISTS: Record<string, (flags: Flags) => Promise<Listing>> = {
  datasets: async (flags) =>
    listing(await runRoute('datasets.list', {}, flags), {
      Dataset: ({ name }) => name,
      Sensors: ({ sensors }) => sensors,
      Steps: ({ steps }) => steps,
      From: (dataset) => (isUndated(dataset) ? null : dataset.start),
      To: (dataset) => (isUndated(dataset) ? null : dataset.end),
    }),
  runs: async (flags) =>
    listing(await runRoute('runs.list', {}, flags), {
      Run: ({ id }) => id,
      Name: ({ name }) => name,
      Dataset: ({ dataset }) => dataset,
      MAE: ({ mae }) => figure(mae, 4),
      Protocol: ({ protocol }) => protocol,
      Fit: fitOf,
      Made: ({ createdAt }) => createdAt,
    }),
  plans: async (flags) =>
    listing(await runRoute('plans.list', {}, flags), {
      Plan: ({ id }) => id,
      Name: ({ name }) => name,
      Dataset: ({ dataset }) => dataset,
      Sensors: ({ action, count }) => `${action} ${count}`,
      'Expected error': ({ after, retiredError }) =>
        retiredError === undefined
          ? figure(after.expectedError, 4)
          : `${figure(retiredError, 4)} at the retired`,
      Fit: fitOf,
    }),
  checkpoints: async (flags) =>
    listing(await runRoute('models.list', {}, flags), {
      Checkpoint: ({ name }) => name,
      Method: ({ method }) => method,
      Dataset: ({ dataset }) => dataset,
      State: ({ finished }) => (finished ? 'finished' : 'can be resumed'),
      Fit: fitOf,
      Made: ({ createdAt }) => createdAt,
    }),
};

async function list(kind: string | undefined, flags: Flags): Promise<void> {
  const { project: file } = flags;
  if (typeof file === 'string' && !existsSync(file)) {
    throw new InputError('There is no such project.', 'Check the path.', { file });
  }
  const listings = new Map<string, Listing>();
  for (const name of kind ? [kind] : Object.keys(LISTS))
    listings.set(name, await LISTS[name](flags));
  const texts = [...listings.values()].map(({ text }) => text).filter(Boolean);
  const result = Object.fromEntries([...listings].map(([name, { items }]) => [name, items]));
  print(result, flags, () => texts.join('\n\n') || 'There is nothing to list.');
}

export function define(command: Command): void {
  addCommonOptions(command)
    .description('list what a project holds')
    .addArgument(new Argument('[kind]').choices(Object.keys(LISTS)))
    .action(list);
}
