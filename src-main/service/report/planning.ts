import type { TestedPlan } from '../../../src-shared/api/planning.ts';
import type { ReportRequest } from '../../../src-shared/api/report.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { briefSchema } from '../../../src-shared/plans.ts';
import { counted } from '../../../src-shared/words.ts';
import type { CallContext } from '../handler.ts';
import type { LoadedData } from '../load-data.ts';
import { planShelf, savePlan, testedPlan } from '../planning/plans.ts';

const USUAL_SITES = 5;

/** The plan named, else the latest stored one of the size asked for, else a new one, which is stored. */
export function gatherPlan(
  data: LoadedData,
  { plan: named, add }: ReportRequest,
  context: CallContext,
): TestedPlan | null {
  if (named !== undefined) return testedPlan(data, { name: named }, context);
  const stored = planShelf(context)
    .list({ dataChecksum: data.checksum })
    .findLast(({ action, count }) => add === null || (action === 'add' && count === add));
  if (stored) return testedPlan(data, { name: stored.name }, context);
  try {
    const count = add ?? USUAL_SITES;
    const tested = testedPlan(data, { brief: briefSchema.parse({ add: count }) }, context);
    savePlan(data, `${counted(count, 'site')} for reports`, tested, context);
    return tested;
  } catch (error) {
    if (add !== null || !(error instanceof InputError)) throw error;
    context.note(`The report has no plan. ${error.message}`);
    return null;
  }
}
