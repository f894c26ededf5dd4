import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { SUSPECT_KINDS, type Health } from '../../../../src-shared/domain/health.ts';
import { treatmentOf } from '../../../../src-shared/presentation/health-words.ts';
import { counted, listed } from '../../../../src-shared/presentation/words.ts';
import { COVARIATE_FLAGS } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { noteIdle } from '../idle-flags.ts';
import { answerRoute, runRoute, type Flags } from '../run.ts';
import { tableOf } from '../terminal.ts';

const MOST_ROWS = 60;

function suspectLines({ suspects }: Health): string[] {
  if (suspects.length === 0) return [];
  const longest = new Set(suspects.toSorted((a, b) => b.readings - a.readings).slice(0, MOST_ROWS));
  const table = tableOf(
    suspects.filter((suspect) => longest.has(suspect)),
    {
      Sensor: ({ id }) => id,
      Kind: ({ kind }) => SUSPECT_KINDS[kind],
      From: ({ from }) => from,
      To: ({ to }) => to,
      Readings: ({ readings }) => readings.toLocaleString('en-US'),
      Verdict: (suspect) => treatmentOf(suspect).toLowerCase(),
      Seen: ({ sentence }) => sentence,
    },
  );
  const more = suspects.length - longest.size;
  return [table, ...(more > 0 ? [`--json has ${counted(more, 'shorter one')} too.`] : []), ''];
}

function inWords(health: Health): string {
  const { suspects, silent, twins, summary } = health;
  const since = silent.map(({ id, last }) => `${id} (${last ? `last at ${last}` : 'no reading'})`);
  return [
    ...suspectLines(health),
    summary,
    silent.length > 0 && `Silent lately: ${listed(since)}.`,
    twins.length > 0 && `At one site: ${listed(twins.map((site) => site.join(' + ')))}.`,
    suspects.some(({ leftOut }) => leftOut) &&
      'To use readings that are left out, give any command --restore ID@FROM, or --keep-suspects.',
    suspects.some((suspect) => treatmentOf(suspect) === 'Kept') &&
      'To leave a sensor out, give any command --drop-sensors ID.',
  ]
    .filter((line) => line !== false)
    .join('\n');
}

async function check(flags: Flags): Promise<void> {
  noteIdle(flags, COVARIATE_FLAGS, 'on this command');
  const data = dataSourceOf(flags);
  if (flags.save) {
    const { dataset: name, screening } = data;
    if (name === undefined || screening === undefined) {
      throw new InputError(
        '--save stores a choice with a dataset.',
        'Give --dataset NAME, and --drop-sensors, --restore or --keep-suspects.',
      );
    }
    await runRoute('health.screen', { name, screening }, flags);
  }
  await answerRoute('health.check', { data }, flags, inWords);
}

export function define(command: Command): void {
  command
    .description('find stuck, drifting and other suspect readings, and say which are left out')
    .option('--save', 'store --drop-sensors, --restore and --keep-suspects with the dataset');
  addDataOptions(command).action(check);
}
