import { modelMisfitText } from '../../src-shared/domain/provenance.ts';
import { remotenessWarnings } from '../network/remoteness.ts';
import type { ReportContent } from './findings.ts';

/** What the reader must be told of each section: that its result is outdated, or far from any sensor. */
export function warningsOf({
  network,
  mapping,
  planning,
}: ReportContent): Record<'maps' | 'plan', string[]> {
  return {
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
}

export const allWarningsOf = (findings: ReportContent): string[] => [
  ...new Set(Object.values(warningsOf(findings)).flat()),
];
