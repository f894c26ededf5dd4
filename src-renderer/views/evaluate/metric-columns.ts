import type { Metrics } from '../../../src-shared/domain/metrics.ts';
import { duration, figure, percent } from '../../../src-shared/presentation/words.ts';
import type { Column } from '../../components/table/columns.ts';
import type { OpenDataset } from '../../composables/use-dataset.ts';
import type { LabelledGroup } from './labels.ts';

export const MAE_HELP = 'Mean absolute error: how far an estimate is from the reading, on average.';

const share = (value: number | null): string => percent(value, 1);

function meanColumn(
  title: string,
  help: string,
  metric: keyof Metrics | 'coverage90',
  format: (value: number | null) => string = figure,
): Column<LabelledGroup> {
  return {
    title,
    help,
    value: (group) => group[metric].mean,
    text: (group) => format(group[metric].mean),
  };
}

/** Each figure is a mean over the seeds. */
export function metricColumns({ withUnit }: OpenDataset): Column<LabelledGroup>[] {
  return [
    meanColumn(withUnit('MAE'), MAE_HELP, 'mae'),
    {
      title: '±',
      help: 'Its standard deviation over the seeds.',
      value: (row) => row.mae.deviation,
    },
    meanColumn('RMSE', 'Root mean square error, which weighs large misses more.', 'rmse'),
    meanColumn(
      'Bias',
      'The mean of the estimate less the reading. It should be near 0.',
      'bias',
      (bias) => figure(bias, 2),
    ),
    meanColumn('MRE', 'The errors as a share of the readings, all summed.', 'mre', share),
    meanColumn('MAPE', 'The mean of each error as a share of its reading.', 'mape', share),
    meanColumn('R²', 'The share of the variance that is explained. 1 is perfect.', 'r2'),
    meanColumn(
      'In band',
      'The share of readings within the 90% band. It should be near 90%.',
      'coverage90',
      percent,
    ),
    { title: 'Seeds', value: (group) => group.seeds.length },
    {
      title: 'Took',
      value: (row) => row.seconds.mean,
      text: (row) => duration(row.seconds.mean ?? 0),
    },
  ];
}
