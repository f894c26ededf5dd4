import { misfitText, modelMisfitText, planSubject } from '../../src-shared/domain/provenance.ts';
import type { ReportContent } from './findings.ts';

/** What the reader must be told of each section that shows an outdated result. */
export function outdatedParts({
  mapping,
  planning,
}: ReportContent): Record<'maps' | 'plan', string[]> {
  const consequence =
    planning?.outdated === 'other settings'
      ? "Its area, period, limit or weights are not this report's."
      : 'Its sites and figures are for the data as they were then.';
  return {
    maps: mapping?.outdated ? [modelMisfitText(mapping.model, mapping.outdated)] : [],
    plan: planning?.outdated
      ? [`${misfitText(planSubject(planning.name), planning.outdated)} ${consequence}`]
      : [],
  };
}
