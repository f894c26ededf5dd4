import type { ReportRequest, SectionName } from '../../../src-shared/api/report.ts';
import type { ReportDocument } from '../../../src-shared/presentation/report-document.ts';
import { stepsBetween } from '../../estimation/period.ts';
import { positionsOf } from '../../network/sphere.ts';
import { composeReport } from '../../report/compose.ts';
import type { ReportContent } from '../../report/findings.ts';
import { IN_MEMORY } from '../../store/connection.ts';
import { openStore } from '../../store/store.ts';
import { callContext, type CallContext } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { finishedCheckpoint } from '../predictors.ts';
import { gatherBackdrops } from './backdrops.ts';
import { reproducingCommand } from './command.ts';
import { gatherMapping } from './mapping.ts';
import { gatherPlan } from './planning.ts';
import { gatherValidation } from './validation.ts';

/** The quick parts come first, so that a bad request is refused before any training. */
async function gather(
  request: ReportRequest,
  project: string | null,
  context: CallContext,
): Promise<ReportContent> {
  const wants = (...names: SectionName[]): boolean =>
    names.some((name) => request.sections.includes(name));
  const data = await loadData(request.data, context);
  const { name, checksum, network } = data;
  const range = stepsBetween(network.time, request.from, request.to);
  const preferred =
    request.model === undefined
      ? 'auto'
      : finishedCheckpoint(context.store(), request.model).method;
  const planning = wants('plan') ? gatherPlan(data, request, context) : null;
  const validation = wants('summary', 'validation')
    ? await gatherValidation(data, request, preferred, context)
    : null;
  const method = validation?.chosen.method ?? request.methods?.[0] ?? preferred;
  const hasMaps = wants('maps') && positionsOf(network.sensors).length > 0;
  if (wants('maps') && !hasMaps)
    context.note('The report has no maps, since no sensor has a position.');
  return {
    name,
    checksum,
    network,
    imported: data.dataset.report,
    planning,
    validation,
    mapping: hasMaps ? await gatherMapping(data, request, range, method, context) : null,
    backdrops: await gatherBackdrops(network, planning?.plan, context),
    command: reproducingCommand(request, project, { validation }),
  };
}

/** Without a project, the results pass through one that lives in memory. */
export async function makeReport(
  request: ReportRequest,
  context: CallContext,
): Promise<ReportDocument> {
  const logo =
    request.logo === undefined
      ? null
      : await (await import('../../report/logo.ts')).readLogo(request.logo);
  const needsProject =
    'dataset' in request.data || request.model !== undefined || request.plan !== undefined;
  const findings =
    context.hasProject || needsProject
      ? await gather(request, context.store().file, context)
      : await gather(request, null, callContext(openStore(IN_MEMORY), context));
  context.progress({ stage: 'Laying out the report', done: 0, total: 1 });
  return composeReport(findings, request, logo);
}
