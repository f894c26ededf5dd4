import type { Entry } from '../../../src-shared/domain/entries.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { briefSchema, type Brief } from '../../../src-shared/domain/plans.ts';
import {
  EMPTY_STUDY,
  planMisfitText,
  scopeFor,
  scopeOf,
  UNSAVED,
  type StudyScope,
} from '../../../src-shared/domain/study.ts';
import { freeName } from '../../../src-shared/presentation/words.ts';
import type { Network } from '../../network/network.ts';
import { edgesOf } from '../../network/roads/on-roads.ts';
import type { Planning } from '../../report/findings.ts';
import type { CallContext } from '../handler.ts';
import { keepData, type LoadedData } from '../load-data.ts';
import { newPlan, quickBacktest, savePlan, storedPlan } from '../planning/plans.ts';
import { misfitOfPlan } from '../provenance.ts';
import type { ReportOrder } from './order.ts';

const USUAL_SITES = 5;
/** Unlike the user's plans, these lend their area to no later report. */
const FOR_REPORTS = /, for reports(?: \d+)?$/;

/** On a network of edges whose every node has a sensor, the question left is which to retire. */
function briefFor({ roads, places }: Network, add: number | null, scope: StudyScope): Brief {
  const isFull = edgesOf({ roads }) !== null && places.length === 0;
  const size = add === null && isFull ? { retire: USUAL_SITES } : { add: add ?? USUAL_SITES };
  return briefSchema.parse({ ...size, ...scopeFor('mean', scope) });
}

/** Without a study, the period and the limit are the maps' alone, and only an area and covariates bind the plan. */
function scopeAsked({ study, scope, plan, request }: ReportOrder, own: StudyScope): StudyScope {
  const { covariates } = plan && !request.covariates ? own : scope;
  return study ? scope : { ...own, area: scope.area ?? own.area, covariates };
}

function fromStore(
  entry: Entry,
  data: LoadedData,
  order: ReportOrder,
  context: CallContext,
): Planning {
  const stored = { ...storedPlan(entry, context.store()), name: entry.name };
  const ofData = misfitOfPlan(context.store(), entry, stored.plan, data);
  const outdated = planMisfitText(
    stored,
    ofData,
    scopeAsked(
      order,
      order.plan || !FOR_REPORTS.test(entry.name) ? scopeOf(stored.plan) : EMPTY_STUDY,
    ),
  );
  if (ofData === 'other data')
    throw new InputError(
      `${outdated} Its sites are for another network.`,
      'Plan again, or choose another plan.',
    );
  return { ...stored, outdated };
}

function latestFitting(
  data: LoadedData,
  order: ReportOrder,
  context: CallContext,
): Planning | undefined {
  const { add } = order.request;
  return context
    .store()
    .plans.list({ dataChecksum: data.dataChecksum })
    .filter(
      ({ name, action, count }) =>
        name !== UNSAVED && (add === null || (action === 'add' && count === add)),
    )
    .reverse()
    .values()
    .map((entry) => fromStore(entry, data, order, context))
    .find(({ outdated }) => outdated === null);
}

/** The plan chosen, else the latest stored one that fits, else a new one, which is stored. */
export async function gatherPlan(
  data: LoadedData,
  order: ReportOrder,
  context: CallContext,
): Promise<Planning | null> {
  const stored = order.plan
    ? fromStore(order.plan, data, order, context)
    : latestFitting(data, order, context);
  if (stored)
    return { ...stored, backtest: stored.backtest ?? quickBacktest(data, stored.plan, context) };
  const brief = briefFor(data.network, order.request.add, scopeAsked(order, EMPTY_STUDY));
  try {
    const plan = await newPlan(data, brief, context);
    const tested = { plan, backtest: quickBacktest(data, plan, context) };
    const wanted = `${brief.add ? 'Add' : 'Retire'} ${tested.plan.sites.length}, for reports`;
    const { plans, together } = context.store();
    return together(() => {
      const name = freeName(wanted, plans.list({ datasetId: keepData(data, context).datasetId }));
      savePlan(data, { name, choose: false }, tested, context);
      return { ...tested, name, outdated: null };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.note(`The report has no plan. ${error.message}`);
    return null;
  }
}
