import type { Variogram } from '../../../src-shared/domain/variogram.ts';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import type { Block, Drawing } from '../../../src-shared/presentation/report-document.ts';
import {
  residualsText,
  semivarianceLabel,
} from '../../../src-shared/presentation/variogram-words.ts';
import { figureBlock, heading, paragraph } from '../blocks.ts';
import { numberAxis } from '../drawing/axes.ts';
import { type Curve, lineChart, valuesAlong } from '../drawing/line-chart.ts';

/** What was measured as dots, and what the model expects as a line. */
function againstModel(
  titles: readonly [across: string, up: string],
  names: readonly [measured: string, expected: string],
  rows: readonly (readonly [x: number, measured: number, expected: number])[],
): Drawing {
  const curves = names.map((name, at): Curve => ({
    name,
    colour: seriesColour(at),
    points: rows.map((row) => ({ x: row[0], y: row[at + 1] })),
    marks: at === 0 ? 'dots' : 'line',
  }));
  const [across, up] = (['x', 'y'] as const).map((axis, at) =>
    numberAxis(titles[at], [0, ...valuesAlong(axis, curves)]),
  );
  return lineChart(across, up, curves, 100);
}

export function variogramBlocks(variogram: Variogram): Block[] {
  const { subject, model, bins, residuals } = variogram;
  const [unit, perKm] = bins.some(({ distanceKm }) => distanceKm >= 1) ? ['km', 1] : ['m', 1000];
  const binned = againstModel(
    [`Distance (${unit})`, semivarianceLabel(variogram)],
    ['Pairs of sensors', 'Fitted model'],
    bins.map(({ distanceKm, semivariance, fitted }) => [perKm * distanceKm, semivariance, fitted]),
  );
  const normal = againstModel(
    ['Normal quantile', 'Standardised residual'],
    ['Residuals', 'Normal distribution'],
    residuals.quantiles.map((point) => [point.normal, point.observed, point.normal]),
  );
  return [
    heading('The variogram'),
    paragraph(model, residualsText(variogram)),
    ...(bins.length > 1 ? [figureBlock(`The variogram. ${subject}`, binned)] : []),
    figureBlock('The standardised residuals against a normal distribution.', normal),
  ];
}
