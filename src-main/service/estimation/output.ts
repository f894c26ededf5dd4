import type { OutputRequest, OutputSummary } from '../../../src-shared/api/estimation.ts';
import { isUndated } from '../../../src-shared/domain/period.ts';
import { modelMisfitText } from '../../../src-shared/domain/provenance.ts';
import { counted, isoTime } from '../../../src-shared/presentation/words.ts';
import { healthWarnings } from '../../health/health.ts';
import { reportingCounts } from '../../network/readings.ts';
import type { StepRange } from '../../network/steps.ts';
import type { LoadedData } from '../load-data.ts';
import type { JudgedPredictor } from '../predictors.ts';

/** What every written file is summed up by. */
export function outputSummary(
  { out, level, model: name = '' }: OutputRequest,
  { network, unscreened }: LoadedData,
  range: StepRange,
  { predictor: { method, model }, outdated, warnings }: JudgedPredictor,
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
    isUndated: isUndated(network.time),
    steps,
    stepsWithoutData,
    outdated,
    warnings: [
      ...(outdated ? [`${modelMisfitText(name, outdated)} Train it again on these data.`] : []),
      ...warnings,
      ...healthWarnings(unscreened, range),
      ...(stepsWithoutData > 0 ? [warning] : []),
    ],
  };
}
