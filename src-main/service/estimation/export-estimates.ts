import type { estimationApi } from '../../../src-shared/api/estimation.ts';
import { stepsBetween } from '../../../src-shared/domain/period.ts';
import { counted, listed } from '../../../src-shared/presentation/words.ts';
import { estimateBlocks, type EstimateBlock } from '../../estimation/blocks.ts';
import { ShortfallTally } from '../../geostatistics/covariates/shortfalls.ts';
import { requireWritable } from '../../system/write-file.ts';
import { pointsIn } from '../../uncertainty/areas.ts';
import { requireNoRaster } from '../covariates/rasters.ts';
import type { Handler } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { covariatesToLoad, predictorFor } from '../predictors.ts';
import { writerFor } from './estimate-writers.ts';
import { HotSpotTally } from './hot-spots.ts';
import { partsOf, sourceAdvice } from './map-notes.ts';
import { outputSummary } from './output.ts';
import { requestedTargets } from './requested-targets.ts';

/** Methods that train with their targets in the graph are shown no more than this. */
const MOST_KNOWN_TARGETS = 2000;

/** Tells the flagged targets apart: those with a shortfall in a covariate, and those out of reach. */
function* notingExtrapolated(
  blocks: Iterable<EstimateBlock>,
  { flagged, beyond, tally }: { flagged: Set<string>; beyond: string[]; tally: ShortfallTally },
): Generator<EstimateBlock> {
  for (const block of blocks) {
    block.sites.forEach((site, at) => {
      if (!block.extrapolated[at] || flagged.has(site.id)) return;
      flagged.add(site.id);
      if (!tally.add(site.id, pointsIn(site))) beyond.push(site.id);
    });
    yield block;
  }
}

/** All that can be refused is refused before the method is fitted. */
export const exportEstimates: Handler<(typeof estimationApi)['estimation.export']> = async (
  request,
  context,
) => {
  await requireWritable(request.out);
  const data = await loadData(request.data, context, covariatesToLoad(request, context));
  requireNoRaster(request.out, data);
  const { network } = data;
  const range = stepsBetween(network.time, request.from, request.to);
  const targets = await requestedTargets(data, request.places, context.progress);
  const grid = 'grid' in targets ? targets.grid : null;
  const [isMap, alongRoads] = ['cells' in targets, 'stretches' in targets];
  const mean = range.end - range.start > 1 && (request.mean ?? isMap);
  const question = { range, mean, level: request.level, limit: request.limit };
  const write = writerFor({ request, network, targets, question });

  const known =
    targets.count * (targets.pointsEach ?? 1) <= MOST_KNOWN_TARGETS
      ? targets.sites(0, targets.count).flatMap(pointsIn)
      : [];
  const fitted = await predictorFor(data, request, context, known);
  const summary = outputSummary(request, data, range, fitted);
  const [flagged, tally] = [
    new Set<string>(),
    new ShortfallTally(fitted.predictor.covariance.byDistance),
  ];
  const beyond: string[] = [];
  const hotSpots = new HotSpotTally(data, targets, request.limit);
  await write(
    notingExtrapolated(
      estimateBlocks(fitted.predictor, network, targets, question, context.progress).map((block) =>
        hotSpots.addBlock(block),
      ),
      { flagged, beyond, tally },
    ),
    summary,
  );

  const parts = 'cells' in targets ? partsOf(targets) : null;
  const which = parts ? counted(beyond.length, ...parts) : listed(beyond);
  const extrapolation =
    beyond.length > 0 ? [`Beyond the sensors' reach, and flagged as extrapolated: ${which}.`] : [];
  const warnings = [
    ...targets.warnings,
    ...summary.warnings,
    ...hotSpots.sentences,
    ...tally.sentences(parts),
    ...extrapolation,
    ...sourceAdvice(data, isMap),
  ];
  return {
    ...summary,
    warnings,
    mean,
    grid,
    alongRoads,
    targets: targets.count,
    extrapolatedTargets: flagged.size,
  };
};
