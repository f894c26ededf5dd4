import type { planningApi } from '../../../src-shared/api/planning.ts';
import { mapIdentity } from '../../../src-shared/domain/covariates.ts';
import { entrySchema } from '../../../src-shared/domain/entries.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { misfitOf, misfitText } from '../../../src-shared/domain/provenance.ts';
import { UNSAVED } from '../../../src-shared/domain/study.ts';
import { pinOf, placementOf } from '../../../src-shared/presentation/plan-figures.ts';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { validated } from '../../../src-shared/api/validation.ts';
import { writeTable } from '../../export/formats.ts';
import { fittedCovarianceSchema } from '../../geostatistics/covariance.ts';
import { fitCovariance } from '../../geostatistics/fit-covariance.ts';
import { wholeSeries } from '../../network/network.ts';
import { checkColumns } from '../../planning/layout/columns.ts';
import { revisePlan } from '../../planning/plan.ts';
import { planContextOf, type PlanContext } from '../../planning/plan-context.ts';
import {
  covariateMisfit,
  dataToJudgeBy,
  judged,
  judgedByRasters,
  misfitOfPlan,
} from '../provenance.ts';
import { planTable } from './plan-table.ts';
import { fingerprintOf } from '../../store/store.ts';
import type { CallContext, Handlers } from '../handler.ts';
import { loadData, type LoadedData, localFrameOf } from '../load-data.ts';
import {
  currentPlan,
  newBacktest,
  planCovariates,
  runPlan,
  savePlan,
  storedPlan,
} from './plans.ts';

/** A drag revises one plan many times a second. */
let readied: { key: string; planContext: PlanContext } | null = null;

function requireFit(data: LoadedData, dataChecksum: string): void {
  const { datasetId } = data;
  const misfit = misfitOf(
    { datasetId, dataChecksum },
    { datasetId, dataChecksum: data.dataChecksum },
  );
  if (misfit) throw new InputError(misfitText('This plan', misfit), 'Plan again first.');
}

/** A plan that does not name its data is of these if they give its covariance. */
function checksumOfPlan(
  { network, dataChecksum }: LoadedData,
  plan: Pick<Plan, 'covariance' | 'dataChecksum'>,
): string {
  if (plan.dataChecksum !== undefined) return plan.dataChecksum;
  const [theirs, ours] = [plan.covariance, fitCovariance(network, [wholeSeries(network)])].map(
    (covariance) => fingerprintOf(validated(fittedCovarianceSchema, covariance)),
  );
  return theirs === ours ? dataChecksum : '';
}

async function ready(
  data: LoadedData,
  { brief, covariance }: Pick<Plan, 'brief' | 'covariance'>,
  context: CallContext,
): Promise<{ key: string; planContext: PlanContext }> {
  const key = fingerprintOf(data.dataChecksum, data.covariates, covariance, {
    ...brief,
    pins: [],
    ruleOut: [],
  });
  if (readied?.key === key) return readied;
  const fitted = validated(fittedCovarianceSchema, covariance);
  const withCovariates = await planCovariates(data, brief, context);
  return (readied = {
    key,
    planContext: planContextOf(data.network, fitted, brief, withCovariates),
  });
}

export const handlers: Handlers<typeof planningApi> = {
  'planning.plan': runPlan,

  async 'planning.ready'({ data: source, ...plan }, context) {
    const data = await loadData(source, context, plan.brief.covariates);
    requireFit(data, plan.dataChecksum ?? data.dataChecksum);
    return { key: (await ready(data, plan, context)).key };
  },

  'planning.revise': ({ key, sites, further }) =>
    readied?.key === key ? revisePlan(readied.planContext, sites, further) : null,

  async 'planning.backtest'({ data: source, choose, covariates, ...options }, context) {
    const data = await loadData(source, context, covariates);
    const backtest = newBacktest(data, options, context);
    if (!choose) return backtest;
    const store = context.store();
    store.together(() => {
      const entry = currentPlan(data, store);
      const stored = entry && storedPlan(entry, store);
      if (stored && !covariateMisfit(stored.plan.brief.covariates, data.covariates))
        store.plans.amend(entry.id, { ...stored, backtest });
    });
    return backtest;
  },

  async 'planning.readSites'({ file, crs, data }, context) {
    const localFrame = await localFrameOf(data, context);
    const sites = await (
      await import('../../import/read-sites.ts')
    ).readSites(file, { crs, localFrame });
    checkColumns(sites, file);
    return sites;
  },

  async 'planning.readArea'({ file, crs, data }, context) {
    const localFrame = await localFrameOf(data, context);
    return (await import('../../import/read-area.ts')).readArea(file, { crs, localFrame });
  },

  'planning.export': ({ plan, out }) => writeTable(out, planTable(plan)),

  'plans.list'(filter, context) {
    const store = context.store();
    const saved = store.plans.list(filter).filter(({ name }) => name !== UNSAVED);
    return judgedByRasters(judged(store, saved), ({ covariates }) => covariates, mapIdentity);
  },

  async 'plans.open'({ id }, context) {
    const store = context.store();
    const entry = entrySchema.parse(store.plans.entry(id));
    const tested = storedPlan(entry, store);
    const now = await dataToJudgeBy(
      { dataset: entry.dataset ?? '', id: entry.datasetId ?? 0 },
      context,
    );
    return {
      ...entry,
      ...tested,
      outdated: misfitOfPlan(store, entry, tested.plan, now),
    };
  },

  async 'plans.save'({ data: source, name, plan, backtest }, context) {
    const data = await loadData(source, context, plan.brief.covariates);
    const dataChecksum = checksumOfPlan(data, plan);
    requireFit(data, dataChecksum);
    const [sites, further] = [plan.sites.map(placementOf), plan.further.map(pinOf)];
    const outcome = revisePlan((await ready(data, plan, context)).planContext, sites, further);
    const isTested = (backtest?.dataChecksum ?? dataChecksum) === dataChecksum;
    const body = {
      plan: { ...plan, ...outcome, dataChecksum },
      backtest: isTested ? backtest : null,
    };
    return { id: savePlan(data, { name, choose: name === undefined }, body, context) };
  },

  'plans.rename'({ id, newName, replace }, context) {
    const { plans, together } = context.store();
    together(() => {
      const datasetId = plans.entry(id).datasetId ?? undefined;
      const namesakes = plans.list({ datasetId, name: newName }).filter((other) => other.id !== id);
      if (namesakes.length > 0 && !replace)
        throw new InputError(`There is already a plan named "${newName}".`, 'Choose another name.');
      for (const other of namesakes) plans.remove(other.id);
      plans.rename(id, newName);
    });
  },

  'plans.delete': ({ id }, context) => context.store().plans.remove(id),
};
