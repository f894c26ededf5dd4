import type { PlanRequest, TestedPlan } from '../../../src-shared/api/planning.ts';
import { validated } from '../../../src-shared/api/validation.ts';
import type { Backtest } from '../../../src-shared/domain/backtests.ts';
import type { Entry } from '../../../src-shared/domain/entries.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Extent } from '../../../src-shared/domain/raster.ts';
import { UNSAVED } from '../../../src-shared/domain/study.ts';
import { summaryOf } from '../../../src-shared/presentation/plan-figures.ts';
import type { Brief, Plan } from '../../../src-shared/domain/plans.ts';
import { checkTableFile, writeTable } from '../../export/formats.ts';
import { fittedCovarianceSchema } from '../../geostatistics/covariance.ts';
import { chosenIn } from '../../geostatistics/covariates/describe.ts';
import { healthWarnings } from '../../health/health.ts';
import { findingsIn } from '../../health/screen.ts';
import type { WithCovariates } from '../../network/covariates.ts';
import { extentOfArea } from '../../network/grid.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { stretchesOf } from '../../network/roads/stretches.ts';
import { positionsOf } from '../../network/sphere.ts';
import { backtest } from '../../planning/backtest/backtest.ts';
import { surroundingsOf } from '../../planning/layout/region.ts';
import { makePlan } from '../../planning/plan.ts';
import { checkBrief } from '../../planning/plan-context.ts';
import { disagreements } from '../covariates/listed-sites.ts';
import { withCovariatesIn } from '../covariates/rasters.ts';
import { suggestionsFor } from '../covariates/suggestions.ts';
import { covariateMisfit, judgeIn } from '../provenance.ts';
import { planTable } from './plan-table.ts';
import { fingerprintOf, type Store } from '../../store/store.ts';
import type { CallContext } from '../handler.ts';
import { keepData, loadData, type LoadedData, type SourceData } from '../load-data.ts';
import { matchedToData } from './matching.ts';

/** Stores a plan in place of any that the dataset has under that name. Returns its id. */
export function savePlan(
  data: SourceData,
  { name = UNSAVED, choose }: { name?: string; choose: boolean },
  body: TestedPlan,
  context: CallContext,
): number {
  const { plans, studies, together } = context.store();
  return together(() => {
    const origin = keepData(data, context);
    const namesakes = plans.list({ datasetId: origin.datasetId, name }).map(({ id }) => id);
    const fingerprint = fingerprintOf(data.dataChecksum, body.plan.brief);
    const summary = summaryOf(body.plan);
    const id = plans.add({ ...origin, name, fingerprint, summary, body }, namesakes);
    if (choose) studies.change(origin.datasetId, { plan: id });
    return id;
  });
}

/** With its data's checksum, which format 1 kept only beside it. */
export function storedPlan({ id, dataChecksum }: Entry, { plans }: Store): TestedPlan {
  const { plan, backtest } = plans.body(id);
  return { plan: { ...plan, dataChecksum }, backtest: backtest && { dataChecksum, ...backtest } };
}

/** The study's plan, if it was made from these very data. */
export function currentPlan(data: SourceData, store: Store): Entry | undefined {
  const id = data.datasetId === null ? null : store.studies.get(data.datasetId).plan;
  const entry = id === null ? undefined : store.plans.entry(id);
  return entry && judgeIn(store)(entry, data) === null ? entry : undefined;
}

/** Gives a plan's cells and sites their covariates. */
export function planCovariates(
  data: LoadedData,
  brief: Brief,
  context: CallContext,
): Promise<WithCovariates> {
  const extentOf = (): Extent => {
    const sites = [...data.network.sensors, ...(brief.candidates ?? []), ...(brief.weights ?? [])];
    const roads = linesOf(data.network);
    const pins = brief.pins.flatMap(({ position }) => position ?? []);
    return extentOfArea([
      ...(brief.area ?? []),
      ...surroundingsOf([
        ...positionsOf([...sites, ...(roads ? stretchesOf(roads) : [])]),
        ...pins,
      ]),
    ]);
  };
  return withCovariatesIn(data, extentOf, context.progress);
}

export async function newPlan(data: LoadedData, brief: Brief, context: CallContext): Promise<Plan> {
  const covariates = data.covariates.length > 0 ? [...data.covariates] : undefined;
  const matched = matchedToData({ ...brief, covariates }, data);
  const listed = [...(matched.candidates ?? []), ...(matched.weights ?? [])];
  (await disagreements(data, listed)).forEach((text) => context.note(text));
  const plan = makePlan(
    data.network,
    matched,
    context.progress,
    await planCovariates(data, matched, context),
  );
  const isAsGiven = fingerprintOf(plan.brief.weights) === fingerprintOf(brief.weights);
  return {
    ...plan,
    dataChecksum: data.dataChecksum,
    ...(!isAsGiven && { givenWeights: brief.weights }),
  };
}

export function newBacktest(
  { unscreened, dataChecksum }: LoadedData,
  options: Parameters<typeof backtest>[1],
  context: CallContext,
): Backtest {
  return { ...backtest(unscreened, options, context.progress), dataChecksum };
}

/** With the covariates that the plan weighs. A network too small to test can still be planned, so that is a note and no failure. */
export function quickBacktest(data: LoadedData, plan: Plan, context: CallContext): Backtest | null {
  const weighed = chosenIn(validated(fittedCovarianceSchema, plan.covariance).byDistance);
  const covariates = data.network.covariates?.filter(({ name }) =>
    weighed.some((own) => own.name === name),
  );
  const unscreened = { ...data.unscreened, covariates };
  // Covariates do not bear on the findings, so the sensors need no second check.
  findingsIn(unscreened, () => findingsIn(data.unscreened));
  try {
    return newBacktest({ ...data, unscreened }, {}, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.note(error.message);
    return null;
  }
}

export async function runPlan(request: PlanRequest, context: CallContext): Promise<TestedPlan> {
  const { brief, name, choose, out } = request;
  checkBrief(brief);
  const isKept = name !== undefined || choose;
  if (isKept) context.store();

  const data = await loadData(request.data, context, brief.covariates);
  const { localFrame } = data.network;
  if (out !== undefined) checkTableFile(out, { columns: ['lat', 'lon'], rowCount: 0, localFrame });
  const plan = await newPlan(data, brief, context);
  for (const text of [...healthWarnings(data.unscreened), ...suggestionsFor(data)])
    context.note(text);
  // A back-test is of the network and not of the brief, so the next plan of a study inherits it.
  const earlier = choose ? currentPlan(data, context.store()) : undefined;
  const last = earlier && storedPlan(earlier, context.store());
  const inherited =
    last && !covariateMisfit(last.plan.brief.covariates, data.covariates) ? last.backtest : null;
  const tested = {
    plan,
    backtest: request.backtest ? quickBacktest(data, plan, context) : inherited,
  };
  if (isKept) savePlan(data, request, tested, context);
  if (out !== undefined) await writeTable(out, planTable(plan));
  return tested;
}
