import type { Run } from '../../src-shared/domain/runs.ts';
import { counted, listed } from '../../src-shared/presentation/words.ts';
import type { Network } from '../network/network.ts';
import { twinsOf } from '../network/twins.ts';
import { foldsOf } from './folds.ts';

type Split = Pick<Run, 'hidden' | 'trial'>;

/** The ids that were hidden at once. Folds that are dealt or left out in turn part no twins. */
function hiddenTogether(network: Network, { hidden, trial }: Split): string[][] {
  if (trial.folds === undefined) return [hidden];
  return foldsOf(network, trial.folds, 0).map((fold) => fold.map((at) => network.sensors[at].id));
}

/** Says where a hidden sensor was estimated from another at its own site. */
export function twinWarnings(network: Network, runs: readonly Split[]): string[] {
  const twins = twinsOf(network).map((site) => site.map((at) => network.sensors[at].id));
  if (twins.length === 0) return [];
  const flattered = new Set(
    runs
      .flatMap((run) => hiddenTogether(network, run))
      .flatMap((ids) => {
        const hidden = new Set(ids);
        const parted = twins.filter((site) => site.some((id) => !hidden.has(id)));
        return parted.flat().filter((id) => hidden.has(id));
      }),
  );
  if (flattered.size === 0) return [];
  return [
    `Twins flatter these errors and coverages: ${counted(flattered.size, 'hidden sensor')} (${listed([...flattered], 4)}) had an observed one at the same site. A number of folds hides each site whole.`,
  ];
}
