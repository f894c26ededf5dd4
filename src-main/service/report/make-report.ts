import type { ReportRequest, SectionName } from '../../../src-shared/api/report.ts';
import { stepsBetween } from '../../../src-shared/domain/period.ts';
import type { Study } from '../../../src-shared/domain/study.ts';
import type { ReportDocument } from '../../../src-shared/presentation/report-document.ts';
import { roadDrawingOf } from '../../network/roads/drawing.ts';
import { positionsOf } from '../../network/sphere.ts';
import { composeReport } from '../../report/compose.ts';
import type { ReportContent } from '../../report/findings.ts';
import { warningsOf } from '../../report/warnings.ts';
import { IN_MEMORY } from '../../store/connection.ts';
import { openStore } from '../../store/store.ts';
import { covariatesForModel } from '../covariates/choose.ts';
import { suggestionsFor } from '../covariates/suggestions.ts';
import { callContext, type CallContext } from '../handler.ts';
import { loadData, type LoadedData, withChoice } from '../load-data.ts';
import { gatherBackdrops } from './backdrops.ts';
import { reproducingCommand } from './command.ts';
import { effectsOf, variogramFor } from './diagnostics.ts';
import { gatherHealth } from './health.ts';
import { gatherMapping } from './mapping.ts';
import { orderOf, type ReportOrder } from './order.ts';
import { gatherPlan } from './planning.ts';
import { gatherValidation } from './validation.ts';

/** The quick parts come first, so that a bad request is refused before any training. */
async function gather(
  plain: LoadedData,
  asked: ReportOrder,
  project: string | null,
  context: CallContext,
): Promise<ReportContent> {
  const planned = await withChoice(plain, context, asked.scope.covariates);
  const order = { ...asked, scope: { ...asked.scope, covariates: [...planned.covariates] } };
  const { request, scope, model } = order;
  // The errors must be those of the model that draws the maps.
  const data = model
    ? await withChoice(plain, context, covariatesForModel(model, scope.covariates))
    : planned;
  const wants = (...names: SectionName[]): boolean =>
    names.some((name) => request.sections.includes(name));
  const { name, dataChecksum: checksum, network } = data;
  const range = stepsBetween(network.time, scope.from, scope.to);

  const planning = wants('plan') ? await gatherPlan(planned, order, context) : null;
  const validation = wants('summary', 'validation')
    ? await gatherValidation(data, order, context)
    : null;
  const wanted = validation?.chosen ?? { method: request.methods?.[0] ?? 'auto' };
  const hasMaps = wants('maps') && positionsOf(network.sensors).length > 0;
  if (wants('maps') && !hasMaps)
    context.note('The report has no maps, since no sensor has a position.');
  const mapping = hasMaps ? await gatherMapping(data, order, range, wanted, context) : null;
  if (wants('summary', 'validation', 'maps'))
    suggestionsFor(data).forEach((text) => context.note(text));
  return {
    name,
    checksum,
    network,
    unscreened: data.unscreened,
    health: wants('summary', 'data') ? gatherHealth(data) : null,
    roads: roadDrawingOf(network),
    covariates: data.covariates,
    covariateEffects: wants('summary', 'validation') ? effectsOf(data) : [],
    variogram: wants('appendix') ? variogramFor(data) : null,
    imported: data.dataset.report,
    planning,
    validation,
    mapping,
    backdrops: await gatherBackdrops(network, planning?.plan, mapping, context),
    command: reproducingCommand({ ...request, covariates: scope.covariates }, name, project, {
      validation,
      mapping,
      planning,
    }),
    hasProject: project !== null,
  };
}

export interface MadeReport {
  readonly document: ReportDocument;
  readonly study: Study | null;
  readonly warnings: string[];
}

/** Without a project, the results pass through one that lives in memory. */
export async function makeReport(request: ReportRequest, given: CallContext): Promise<MadeReport> {
  const logo =
    request.logo === undefined
      ? null
      : await (await import('../../report/logo.ts')).readLogo(request.logo);
  const needsProject =
    'dataset' in request.data || request.study || (request.model ?? request.plan) !== undefined;
  const project = given.hasProject || needsProject ? given.store().file : null;
  const context = project === null ? callContext(openStore(IN_MEMORY), given) : given;
  const data = await loadData(request.data, context);
  const order = context.store().atOnce(() => orderOf(request, data, context));
  const findings = await gather(data, order, project, context);
  context.progress({ stage: 'Laying out the report', done: 0, total: 1 });
  const { study, cover } = order;
  return {
    document: composeReport(findings, { ...request, ...cover }, logo ?? study?.logo ?? null),
    study,
    warnings: warningsOf(findings).summary,
  };
}
