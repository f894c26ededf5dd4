import type { estimationApi } from '../../../src-shared/api/estimation.ts';
import { stepsBetween } from '../../../src-shared/domain/period.ts';
import { counted, listed } from '../../../src-shared/presentation/words.ts';
import { estimateBlocks, type EstimateBlock } from '../../estimation/blocks.ts';
import { requireWritable } from '../../system/write-file.ts';
import type { Handler } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { predictorFor } from '../predictors.ts';
import { writerFor } from './estimate-writers.ts';
import { outputSummary } from './output.ts';
import { requestedTargets } from './requested-targets.ts';

/** Methods that train with their targets in the graph are shown no more than this. */
const MOST_KNOWN_TARGETS = 2000;

function* notingExtrapolated(
  blocks: Iterable<EstimateBlock>,
  ids: Set<string>,
): Generator<EstimateBlock> {
  for (const block of blocks) {
    block.sites.forEach(({ id }, at) => block.extrapolated[at] && ids.add(id));
    yield block;
  }
}

/** All that can be refused is refused before the method is fitted. */
export const exportEstimates: Handler<(typeof estimationApi)['estimation.export']> = async (
  request,
  context,
) => {
  await requireWritable(request.out);
  const data = await loadData(request.data, context);
  const { network } = data;
  const range = stepsBetween(network.time, request.from, request.to);
  const targets = await requestedTargets(data, request.places);
  const grid = 'grid' in targets ? targets.grid : null;
  const mean = range.end - range.start > 1 && (request.mean ?? grid !== null);
  const question = { range, mean, level: request.level, limit: request.limit };
  const write = writerFor({ request, network, targets, question });

  const known = targets.count <= MOST_KNOWN_TARGETS ? targets.sites(0, targets.count) : [];
  const fitted = await predictorFor(data, request, context, known);
  const summary = outputSummary(request, network, range, fitted);
  const beyond = new Set<string>();
  await write(
    notingExtrapolated(
      estimateBlocks(fitted.predictor, network, targets, question, context.progress),
      beyond,
    ),
    summary,
  );

  const which = grid ? counted(beyond.size, 'cell') : listed([...beyond]);
  const extrapolation =
    beyond.size > 0 ? [`Beyond the sensors' reach, and flagged as extrapolated: ${which}.`] : [];
  const warnings = [...targets.warnings, ...summary.warnings, ...extrapolation];
  return {
    ...summary,
    warnings,
    mean,
    grid,
    targets: targets.count,
    extrapolatedTargets: beyond.size,
  };
};
