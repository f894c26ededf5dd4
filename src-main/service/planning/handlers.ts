import type { planningApi } from '../../../src-shared/api/planning.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { pinOf, placementOf } from '../../../src-shared/plan-figures.ts';
import type { Plan } from '../../../src-shared/plans.ts';
import { validated } from '../../../src-shared/validation.ts';
import { writeTable } from '../../export/formats.ts';
import { fittedCovarianceSchema } from '../../methods/kriging/covariance.ts';
import { backtest } from '../../planning/backtest/backtest.ts';
import { checkColumns } from '../../planning/layout/columns.ts';
import { revisePlan } from '../../planning/plan.ts';
import { settingOf, type Setting } from '../../planning/setting.ts';
import { planTable } from '../../planning/table.ts';
import { recipeOf } from '../../store/store.ts';
import type { Handlers } from '../handler.ts';
import { loadData, type LoadedData } from '../load-data.ts';
import { planShelf, runPlan, savePlan } from './plans.ts';

/** A drag revises one plan many times a second. */
let readied: { key: string; setting: Setting } | null = null;

function ready(
  { network, checksum }: LoadedData,
  { brief, covariance }: Pick<Plan, 'brief' | 'covariance'>,
): { key: string; setting: Setting } {
  const key = recipeOf(checksum, covariance, { ...brief, pins: [], ruleOut: [] });
  if (readied?.key === key) return readied;
  const fitted = validated(fittedCovarianceSchema, covariance);
  return (readied = { key, setting: settingOf(network, fitted, brief) });
}

export const handlers: Handlers<typeof planningApi> = {
  'planning.plan': runPlan,

  async 'planning.ready'({ data, ...plan }, context) {
    return { key: ready(await loadData(data, context), plan).key };
  },

  'planning.revise': ({ key, sites, further }) =>
    readied?.key === key ? revisePlan(readied.setting, sites, further) : null,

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

  async 'planning.export'({ plan, out }) {
    await writeTable(out, planTable(plan));
    return {};
  },

  'plans.list': (filter, context) => planShelf(context).list(filter),

  'plans.open': ({ id }, context) => planShelf(context).body(id),

  async 'plans.save'({ data: source, name, plan, backtest }, context) {
    const data = await loadData(source, context);
    const [sites, further] = [plan.sites.map(placementOf), plan.further.map(pinOf)];
    const outcome = revisePlan(ready(data, plan).setting, sites, further);
    return { id: savePlan(data, name, { plan: { ...plan, ...outcome }, backtest }, context) };
  },

  'plans.rename'({ id, newName }, context) {
    const shelf = planShelf(context);
    const [plan] = shelf.list({ id });
    if (
      shelf
        .list({ name: newName })
        .some((other) => other.id !== id && other.dataset === plan?.dataset)
    ) {
      throw new InputError(`There is already a plan named "${newName}".`, 'Choose another name.');
    }
    shelf.rename(id, newName);
    return {};
  },

  'plans.delete'({ id }, context) {
    planShelf(context).remove(id);
    return {};
  },
};
