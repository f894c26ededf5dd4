import type { PlanRequest, TestedPlan } from '../../../src-shared/api/planning.ts';
import type { Backtest } from '../../../src-shared/domain/backtests.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { summaryOf } from '../../../src-shared/presentation/plan-figures.ts';
import type { Brief } from '../../../src-shared/domain/plans.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import { checkTableFile, writeTable } from '../../export/formats.ts';
import type { Network } from '../../network/network.ts';
import { backtest } from '../../planning/backtest/backtest.ts';
import { makePlan } from '../../planning/plan.ts';
import { checkBrief } from '../../planning/plan-context.ts';
import { planTable } from './plan-table.ts';
import { fingerprintOf } from '../../store/store.ts';
import type { CallContext } from '../handler.ts';
import { keepData, loadData, type LoadedData, type SourceData } from '../load-data.ts';
import { matchedToData } from './matching.ts';

/** Stores a plan in place of any that the dataset has under that name. Returns its id. */
export function savePlan(
  data: SourceData,
  name: string,
  body: TestedPlan,
  context: CallContext,
): number {
  const { plans } = context.store();
  const dataset = keepData(data, context);
  return context.store().together(() => {
    for (const { id } of plans.list({ dataset: dataset ?? undefined, name })) plans.remove(id);
    const fingerprint = fingerprintOf(data.checksum, body.plan.brief);
    return plans.add({
      name,
      dataset,
      dataChecksum: data.checksum,
      fingerprint,
      summary: summaryOf(body.plan),
      body,
    });
  });
}

/** A network too small to test can still be planned, so that is a note and no failure. */
function quickBacktest(network: Network, context: CallContext): Backtest | null {
  try {
    return backtest(network, {}, context.progress);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.note(error.message);
    return null;
  }
}

export async function runPlan(request: PlanRequest, context: CallContext): Promise<TestedPlan> {
  const { brief, name, out } = request;
  checkBrief(brief);
  if (name !== undefined) context.store();
  if (out !== undefined) checkTableFile(out, { columns: ['lat', 'lon'], rowCount: 0 });
  const data = await loadData(request.data, context);
  const plan = makePlan(data.network, matchedToData(brief, data), context.progress);
  const tested = { plan, backtest: request.backtest ? quickBacktest(data.network, context) : null };
  if (name !== undefined) savePlan(data, name, tested, context);
  if (out !== undefined) await writeTable(out, planTable(plan));
  return tested;
}

function storedPlan(data: LoadedData, name: string, context: CallContext): TestedPlan {
  const { plans } = context.store();
  const ours = plans
    .list()
    .filter((plan) => plan.dataset === data.name || plan.dataChecksum === data.checksum);
  const entry = ours.findLast((plan) => plan.name === name);
  if (!entry) {
    throw new InputError(
      `These data have no plan named "${name}".`,
      ours.length > 0
        ? `Choose among ${listed(ours.map((plan) => `"${plan.name}"`))}.`
        : 'Save one first.',
    );
  }
  if (entry.dataChecksum !== data.checksum)
    context.note(`The data have changed since the plan "${name}" was made.`);
  return plans.body(entry.id);
}

/** A stored plan or a new one, with its back-test. That is null only where none can be run. */
export function testedPlan(
  data: LoadedData,
  wanted: { readonly name: string } | { readonly brief: Brief },
  context: CallContext,
): TestedPlan {
  const { network } = data;
  const { plan, backtest } =
    'name' in wanted
      ? storedPlan(data, wanted.name, context)
      : {
          plan: makePlan(network, matchedToData(wanted.brief, data), context.progress),
          backtest: null,
        };
  return { plan, backtest: backtest ?? quickBacktest(network, context) };
}
