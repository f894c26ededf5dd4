import type { Run } from '../../src-shared/domain/runs.ts';
import { partedTwinWarnings } from '../../src-shared/presentation/health-words.ts';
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
  return partedTwinWarnings(
    twins,
    runs.flatMap((run) => hiddenTogether(network, run)),
  );
}
