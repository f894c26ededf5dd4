import type { estimationApi } from '../../../src-shared/api/estimation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { stepsBetween } from '../../../src-shared/domain/period.ts';
import { listed, shortestDecimal } from '../../../src-shared/presentation/words.ts';
import { filledSensors, unfilledSensors, type FilledSensor } from '../../estimation/fill-gaps.ts';
import { checkTableFile, writeTable } from '../../export/formats.ts';
import type { Cell } from '../../export/table.ts';
import { stepCount, type Network } from '../../network/network.ts';
import type { StepRange } from '../../network/steps.ts';
import { locatedTest, withoutDropped } from '../../network/usable.ts';
import { requireWritable } from '../../system/write-file.ts';
import type { Handler } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { covariatesToLoad, predictorFor } from '../predictors.ts';
import { outputSummary } from './output.ts';

const COLUMNS = ['time', 'id', 'value', 'lower', 'upper', 'flag'];

/** The network has the readings that were left out, whose rows say so. */
function* rowsOf(
  sensors: Iterable<FilledSensor>,
  { sensors: all, values, time: { timesMs } }: Network,
  { start, end }: StepRange,
  counts: { filledCells: number; unfilledCells: number },
): Generator<Cell[]> {
  const columns = new Map(all.map(({ id }, column) => [id, column]));
  for (const { sensor, readings, estimate, lower, upper } of sensors) {
    const column = columns.get(sensor.id) ?? 0;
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
          Number.isNaN(values[step * all.length + column]) ? 'filled' : 'replaced',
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
  const data = await loadData(request.data, context, covariatesToLoad(request, context));
  const { network } = data;
  if (stepCount(network) < 2) {
    throw new InputError(
      'Gaps are filled in a series, and a survey has one step.',
      'Estimate at the sites without a value instead.',
    );
  }
  if (network.sensors.length < 2) {
    throw new InputError(
      'Gaps are filled from other sensors, and there is only one.',
      'Add sensors.',
    );
  }
  const range = stepsBetween(network.time, request.from, request.to);
  const whole = withoutDropped(data.dataset.network);
  const shape = { columns: COLUMNS, rowCount: whole.sensors.length * (range.end - range.start) };
  checkTableFile(request.out, shape);

  const fitted = await predictorFor(data, request, context);
  const counts = { filledCells: 0, unfilledCells: 0 };
  const isLocated = locatedTest(whole);
  const lost = whole.sensors.filter((sensor) => !isLocated(sensor)).map(({ id }) => id);
  function* sensors(): Generator<FilledSensor> {
    yield* filledSensors(fitted.predictor, network, request.level, context.progress);
    yield* unfilledSensors(whole, (sensor) => !isLocated(sensor));
  }
  await writeTable(request.out, {
    ...shape,
    name: 'Readings',
    rows: rowsOf(sensors(), whole, range, counts),
  });
  const summary = outputSummary(request, data, range, fitted);
  const warning = `Without a position, these sensors keep their readings and their gaps: ${listed(lost)}.`;
  return {
    ...summary,
    ...counts,
    warnings: [...summary.warnings, ...(lost.length > 0 ? [warning] : [])],
  };
};
