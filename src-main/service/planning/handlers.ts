import type { planningApi } from '../../../src-shared/api/planning.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { pinOf, placementOf } from '../../../src-shared/presentation/plan-figures.ts';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { validated } from '../../../src-shared/api/validation.ts';
import { writeTable } from '../../export/formats.ts';
import { fittedCovarianceSchema } from '../../geostatistics/covariance.ts';
import { backtest } from '../../planning/backtest/backtest.ts';
import { checkColumns } from '../../planning/layout/columns.ts';
import { revisePlan } from '../../planning/plan.ts';
import { planContextOf, type PlanContext } from '../../planning/plan-context.ts';
import { planTable } from './plan-table.ts';
import { fingerprintOf } from '../../store/store.ts';
import type { Handlers } from '../handler.ts';
import { loadData, type LoadedData } from '../load-data.ts';
import { runPlan, savePlan } from './plans.ts';

/** A drag revises one plan many times a second. */
let readied: { key: string; planContext: PlanContext } | null = null;

function ready(
  { network, checksum }: LoadedData,
  { brief, covariance }: Pick<Plan, 'brief' | 'covariance'>,
): { key: string; planContext: PlanContext } {
  const key = fingerprintOf(checksum, covariance, { ...brief, pins: [], ruleOut: [] });
  if (readied?.key === key) return readied;
  const fitted = validated(fittedCovarianceSchema, covariance);
  return (readied = { key, planContext: planContextOf(network, fitted, brief) });
}

export const handlers: Handlers<typeof planningApi> = {
  'planning.plan': runPlan,

  async 'planning.ready'({ data, ...plan }, context) {
    return { key: ready(await loadData(data, context), plan).key };
  },

  'planning.revise': ({ key, sites, further }) =>
    readied?.key === key ? revisePlan(readied.planContext, sites, further) : null,

  async 'planning.backtest'({ data, ...options }, context) {
    return backtest((await loadData(data, context)).network, options, context.progress);
  },

  async 'planning.readSites'({ file, crs }) {
    const sites = await (await import('../../import/read-sites.ts')).readSites(file, { crs });
    checkColumns(sites, file);
    return sites;
  },

  async 'planning.readArea'({ file, crs }) {
    return (await import('../../import/read-area.ts')).readArea(file, { crs });
  },

  'planning.export': ({ plan, out }) => writeTable(out, planTable(plan)),

  'plans.list': (filter, context) => context.store().plans.list(filter),

  'plans.open': ({ id }, context) => context.store().plans.body(id),

  async 'plans.save'({ data: source, name, plan, backtest }, context) {
    const data = await loadData(source, context);
    const [sites, further] = [plan.sites.map(placementOf), plan.further.map(pinOf)];
    const outcome = revisePlan(ready(data, plan).planContext, sites, further);
    return { id: savePlan(data, name, { plan: { ...plan, ...outcome }, backtest }, context) };
  },

  'plans.rename'({ id, newName }, context) {
    const { plans } = context.store();
    const [plan] = plans.list({ id });
    const namesakes = plans.list({ name: newName }).filter((other) => other.id !== id);
    if (namesakes.some(({ dataset }) => dataset === plan?.dataset)) {
      throw new InputError(`There is already a plan named "${newName}".`, 'Choose another name.');
    }
    plans.rename(id, newName);
  },

  'plans.delete': ({ id }, context) => context.store().plans.remove(id),
};
