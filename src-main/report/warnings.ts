import { modelMisfitText } from '../../src-shared/domain/provenance.ts';
import { scoreWarnings } from '../health/health.ts';
import { remotenessWarnings } from '../network/remoteness.ts';
import { twinWarnings } from '../validation/twin-warnings.ts';
import type { ReportContent, Validation } from './findings.ts';

/** They stand beside the scores that they are about. */
export function scoreWarningsOf(
  { network, unscreened }: ReportContent,
  validation: Validation,
): string[] {
  const runs = validation.runs.map(({ run }) => run);
  return [...twinWarnings(network, runs), ...scoreWarnings(unscreened, runs)];
}

/**
 * What the reader must be told at the top of each section: that its result is outdated, or far from
 * any sensor. The summary has them all.
 */
export function warningsOf({
  network,
  mapping,
  planning,
}: ReportContent): Record<'summary' | 'maps' | 'plan', string[]> {
  const own = {
    maps: [
      ...(mapping?.outdated
        ? [`Out of date. ${modelMisfitText(mapping.model, mapping.outdated)}`]
        : []),
      ...remotenessWarnings(network, { area: mapping?.area }),
    ],
    plan: [
      ...(planning?.outdated
        ? [`Out of date. ${planning.outdated} Its sites and figures are as they were then.`]
        : []),
      ...remotenessWarnings(network, planning?.plan.brief ?? {}),
    ],
  };
  return { ...own, summary: [...new Set(Object.values(own).flat())] };
}
