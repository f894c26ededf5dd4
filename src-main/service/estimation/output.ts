import type { OutputRequest, OutputSummary } from '../../../src-shared/api/estimation.ts';
import { counted, isoTime } from '../../../src-shared/presentation/words.ts';
import { reportingCounts } from '../../network/readings.ts';
import type { Predictor } from '../../uncertainty/predictor.ts';
import type { Network } from '../../network/network.ts';
import type { StepRange } from '../../network/steps.ts';

/** What every written file is summed up by. */
export function outputSummary(
  { out, level }: OutputRequest,
  network: Network,
  range: StepRange,
  { method, model }: Predictor,
): OutputSummary {
  const steps = range.end - range.start;
  const stepsWithoutData = reportingCounts(network, range).filter((count) => count === 0).length;
  const warning = `No sensor reports at ${stepsWithoutData.toLocaleString('en-US')} of ${counted(steps, 'step')}, so nothing is estimated there.`;
  return {
    out,
    level,
    method,
    explanation: model.explanation,
    engine: model.engine,
    from: isoTime(network.time.timesMs[range.start]),
    to: isoTime(network.time.timesMs[range.end - 1]),
    steps,
    stepsWithoutData,
    warnings: stepsWithoutData > 0 ? [warning] : [],
  };
}
