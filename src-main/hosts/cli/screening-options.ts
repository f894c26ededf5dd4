import type { Command } from 'commander';
import type { Restoration } from '../../../src-shared/domain/health.ts';
import { listFlag } from './flags.ts';
import type { Flags } from './run.ts';

export const SCREENING_FLAGS = ['dropSensors', 'keepSuspects', 'restore'];

/** `none` takes back what a stored dataset has. */
const itemsOf = (text: string): string[] => listFlag(text).filter((item) => item !== 'none');

/** "S5", "S5@2024-03-02" or "S5@2024-03-02..2024-03-09". An id may hold an @ too. */
function restorationOf(text: string): Restoration {
  const [, id = text, from, to = from] = /^(.+)@(\d{4}.*?)(?:\.\.(.+))?$/.exec(text) ?? [];
  return { id, from, to };
}

export function addScreeningOptions(command: Command): Command {
  return command
    .option(
      '--drop-sensors <ids>',
      'sensors to leave out, as A,B; none for none',
      (text, earlier: string[] = []) => [...earlier, ...itemsOf(text)],
    )
    .option('--keep-suspects', 'use the readings that "kits check" would leave out')
    .option('--no-keep-suspects', 'leave them out, though the stored dataset keeps them')
    .option(
      '--restore <ID[@TIME]>',
      "use a sensor's suspect readings, or those of its suspect at that time; repeat for more",
      (text, earlier: Restoration[] = []) => [...earlier, ...itemsOf(text).map(restorationOf)],
    );
}

/** The `screening` of a data source, where any of its flags is given. */
export function screeningOf(flags: Flags): { screening?: Flags } {
  const given = SCREENING_FLAGS.filter((flag) => flags[flag] !== undefined);
  if (given.length === 0) return {};
  return { screening: Object.fromEntries(given.map((flag) => [flag, flags[flag]])) };
}
