import type {
  EstimateMap,
  ExportRequest,
  OutputSummary,
} from '../../../src-shared/api/estimation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { isUndated } from '../../../src-shared/domain/period.ts';
import type { EstimateBlock } from '../../estimation/blocks.ts';
import type { Question } from '../../uncertainty/target-estimator.ts';
import { assembleMap, type MapTargets } from '../../estimation/maps.ts';
import type { Targets } from '../../estimation/targets.ts';
import {
  checkTableFile,
  CONTOUR_FORMATS,
  extensionOf,
  formatFor,
  RASTER_FORMATS,
  TABLE_FORMATS,
  writeTable,
} from '../../export/formats.ts';
import type { Band } from '../../export/raster.ts';
import type { Network } from '../../network/network.ts';
import { writeWhole } from '../../system/write-file.ts';
import { estimateRows, estimateShape } from './estimate-table.ts';
import { pathsById, stretchFacts } from './stretch-table.ts';

export interface EstimateOutput {
  readonly request: ExportRequest;
  readonly network: Network;
  readonly targets: Targets | MapTargets;
  readonly question: Question;
}

type Writer = (blocks: Iterable<EstimateBlock>, summary: OutputSummary) => Promise<void>;

function tableWriter({ request: { out }, network, targets, question }: EstimateOutput): Writer {
  const hasPositions = 'cells' in targets || !['.csv', '.xlsx'].includes(extensionOf(out));
  const along = 'stretches' in targets ? targets : undefined;
  const layout = { ...question, hasPositions, facts: along && stretchFacts(network, along) };
  const shape = { ...estimateShape(layout, targets.count), localFrame: network.localFrame };
  checkTableFile(out, shape);
  return (blocks) =>
    writeTable(out, {
      ...shape,
      name: 'Estimates',
      pathsOf: along && pathsById(along),
      rows: estimateRows(blocks, network.time, layout),
    });
}

function bandsOf(map: EstimateMap, unit: string): Band[] {
  return [
    ...(['estimate', 'lower', 'upper'] as const).map((name) => ({ name, unit, values: map[name] })),
    { name: 'extrapolated', unit: '', values: map.extrapolated },
    ...(map.exceedance ? [{ name: 'exceedance', unit: '', values: map.exceedance }] : []),
  ];
}

function mapWriter({ request, network, targets, question }: EstimateOutput): Writer {
  const { out: file, limit } = request;
  const write = formatFor(file, request.contours ? CONTOUR_FORMATS : RASTER_FORMATS);
  if (!('grid' in targets)) {
    throw new InputError(
      'GeoTIFF and contours need a grid.',
      'stretches' in targets
        ? 'Write the stretches as .geojson, .kml, .csv or .xlsx, without contours.'
        : 'Give --grid METRES, or write a table.',
      { file },
    );
  }
  if (!question.mean && question.range.end - question.range.start > 1) {
    throw new InputError(
      'This format holds one map.',
      'Ask for one step or a mean, or write a table.',
      { file },
    );
  }
  return (blocks, { method, from, to, level }) => {
    const bands = bandsOf(assembleMap(targets, blocks), network.unit);
    const about = {
      variable: network.variable,
      method,
      ...(!isUndated(network.time) && { from, to }),
      level,
      ...(limit !== null && { limit }),
    };
    return writeWhole(file, (partial) =>
      write(partial, { grid: targets.grid, bands, about, localFrame: network.localFrame }),
    );
  };
}

/** Refuses at once a file that could not hold the estimates. */
export function writerFor(order: EstimateOutput): Writer {
  const { out, contours } = order.request;
  formatFor<unknown>(out, { ...TABLE_FORMATS, ...RASTER_FORMATS });
  return contours || extensionOf(out) in RASTER_FORMATS ? mapWriter(order) : tableWriter(order);
}
