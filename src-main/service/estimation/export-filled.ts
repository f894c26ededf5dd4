import type { estimationApi } from '../../../src-shared/api/estimation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { shortestDecimal } from '../../../src-shared/presentation/words.ts';
import { filledSensors, type FilledSensor } from '../../estimation/fill-gaps.ts';
import { stepsBetween } from '../../estimation/period.ts';
import { checkTableFile, writeTable } from '../../export/formats.ts';
import type { Cell } from '../../export/table.ts';
import type { StepRange } from '../../network/steps.ts';
import { requireWritable } from '../../system/write-file.ts';
import type { Handler } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { predictorFor } from '../predictors.ts';
import { outputSummary } from './output.ts';

const COLUMNS = ['time', 'id', 'value', 'lower', 'upper', 'flag'];

function* rowsOf(
  sensors: Iterable<FilledSensor>,
  timesMs: Float64Array,
  { start, end }: StepRange,
  counts: { filledCells: number; unfilledCells: number },
): Generator<Cell[]> {
  for (const { sensor, readings, estimate, lower, upper } of sensors) {
    for (let step = start; step < end; step++) {
      const key = [new Date(timesMs[step]), sensor.id];
      if (!Number.isNaN(readings[step])) {
        yield [...key, shortestDecimal(readings[step]), null, null, null];
      } else if (Number.isNaN(estimate[step])) {
        counts.unfilledCells++;
        yield [...key, null, null, null, 'no data'];
      } else {
        counts.filledCells++;
        yield [
          ...key,
          ...[estimate[step], lower[step], upper[step]].map(shortestDecimal),
          'filled',
        ];
      }
    }
  }
}

export const exportFilled: Handler<(typeof estimationApi)['estimation.fillGaps']> = async (
  request,
  context,
) => {
  await requireWritable(request.out);
  const data = await loadData(request.data, context);
  const { network } = data;
  if (network.sensors.length < 2) {
    throw new InputError(
      'Gaps are filled from other sensors, and there is only one.',
      'Add sensors.',
    );
  }
  const range = stepsBetween(network.time, request.from, request.to);
  const shape = { columns: COLUMNS, rowCount: network.sensors.length * (range.end - range.start) };
  checkTableFile(request.out, shape);

  const predictor = await predictorFor(data, request, context);
  const counts = { filledCells: 0, unfilledCells: 0 };
  const sensors = filledSensors(predictor, network, request.level, context.progress);
  await writeTable(request.out, {
    ...shape,
    name: 'Readings',
    rows: rowsOf(sensors, network.time.timesMs, range, counts),
  });
  return { ...outputSummary(request, network, range, predictor), ...counts };
};
