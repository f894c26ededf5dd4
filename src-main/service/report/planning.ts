import type { TestedPlan } from '../../../src-shared/api/planning.ts';
import type { ReportRequest } from '../../../src-shared/api/report.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { briefSchema, type Brief } from '../../../src-shared/domain/plans.ts';
import type { Network } from '../../network/network.ts';
import type { CallContext } from '../handler.ts';
import type { LoadedData } from '../load-data.ts';
import { savePlan, testedPlan } from '../planning/plans.ts';

const USUAL_SITES = 5;

/** On a road network whose every node has a sensor, the question left is which to retire. */
function briefFor({ roads, places }: Network, add: number | null): Brief {
  const isFull = roads !== null && places.length === 0;
  return briefSchema.parse(
    add === null && isFull ? { retire: USUAL_SITES } : { add: add ?? USUAL_SITES },
  );
}

/** The plan named, else the latest stored one of the size asked for, else a new one, which is stored. */
export function gatherPlan(
  data: LoadedData,
  { plan: named, add }: ReportRequest,
  context: CallContext,
): TestedPlan | null {
  if (named !== undefined) return testedPlan(data, { name: named }, context);
  const stored = context
    .store()
    .plans.list({ dataChecksum: data.checksum })
    .findLast(({ action, count }) => add === null || (action === 'add' && count === add));
  if (stored) return testedPlan(data, { name: stored.name }, context);
  const brief = briefFor(data.network, add);
  try {
    const tested = testedPlan(data, { brief }, context);
    const name = `${brief.add ? 'Add' : 'Retire'} ${tested.plan.sites.length}, for reports`;
    savePlan(data, name, tested, context);
    return tested;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.note(`The report has no plan. ${error.message}`);
    return null;
  }
}
