import type { Plan } from '../../src-shared/domain/plans.ts';
import {
  misfitOf,
  misfitText,
  planSubject,
  type Misfit,
} from '../../src-shared/domain/provenance.ts';
import { scopeFor, scopeOf } from '../../src-shared/domain/study.ts';
import { useStudy } from '../stores/study.ts';
import { useDataset } from './use-dataset.ts';

/** Says why a plan no longer fits the data and the study; null while it does. */
export function usePlanFit(): (plan: Plan, name: string, stored: Misfit | null) => string | null {
  const [{ origin }, study] = [useDataset(), useStudy()];
  return (plan, name, stored) => {
    const made = { ...origin, dataChecksum: plan.dataChecksum ?? '', settings: scopeOf(plan) };
    const misfit =
      stored ?? misfitOf(made, { ...origin, settings: scopeFor(plan.brief.goal, study) });
    if (misfit !== 'other settings') return misfit && misfitText(planSubject(name), misfit);
    return `${planSubject(name)} was made for another area, period, limit or other places.`;
  };
}
