import type { ChartConfiguration } from 'chart.js';
import type { Variogram } from '../../../src-shared/domain/variogram.ts';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { semivarianceLabel } from '../../../src-shared/presentation/variogram-words.ts';
import { lineChart } from '../../components/chart/line-chart.ts';

export function variogramChart(variogram: Variogram): ChartConfiguration<'line'> {
  const { bins } = variogram;
  const isShort = bins.every(({ distanceKm }) => distanceKm < 2);
  const x = bins.map(({ distanceKm }) => (isShort ? 1000 : 1) * distanceKm);
  return lineChart(
    [
      { label: 'Measured', x, y: bins.map((bin) => bin.semivariance), look: 'points' },
      { label: 'Fitted', x, y: bins.map((bin) => bin.fitted) },
    ],
    { x: `Distance (${isShort ? 'm' : 'km'})`, y: semivarianceLabel(variogram), fromZero: true },
  );
}

export function quantileChart({ residuals }: Variogram): ChartConfiguration<'line'> {
  const x = residuals.quantiles.map(({ normal }) => normal);
  const ends = [Math.min(...x), Math.max(...x)];
  return lineChart(
    [
      {
        label: 'Residuals',
        x,
        y: residuals.quantiles.map(({ observed }) => observed),
        look: 'dots',
      },
      { label: 'Normal', x: ends, y: ends, look: 'dashed', colour: seriesColour(6) },
    ],
    { x: 'Normal quantile', y: 'Standardised residual' },
  );
}
