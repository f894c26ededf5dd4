import type { Suspect } from '../../../src-shared/domain/health.ts';
import { largestFirst } from '../../../src-shared/presentation/health-words.ts';
import { suspectChart } from '../../health/chart.ts';
import { healthOf } from '../../health/health.ts';
import type { ChartedHealth } from '../../report/findings.ts';
import type { LoadedData } from '../load-data.ts';

const MOST_CHARTS = 3;

/** One for each sensor, so that a single broken sensor does not take every chart. */
function worthCharting(suspects: readonly Suspect[]): Suspect[] {
  const bySensor = Map.groupBy(largestFirst(suspects), ({ id }) => id);
  return [...bySensor.values()].slice(0, MOST_CHARTS).map(([largest]) => largest);
}

export function gatherHealth({ unscreened }: LoadedData): ChartedHealth {
  const health = healthOf(unscreened);
  return {
    ...health,
    charts: worthCharting(health.suspects).map((suspect) => ({
      suspect,
      chart: suspectChart(unscreened, suspect),
    })),
  };
}
