import type { Variogram } from '../domain/variogram.ts';
import { counted, withUnit } from './words.ts';

export function semivarianceLabel({ unit }: Variogram): string {
  return withUnit('Semivariance', unit && (/^\p{L}+$/u.test(unit) ? `${unit}²` : `(${unit})²`));
}

export function residualsText({ residuals: { count, mean, rootMeanSquare } }: Variogram): string {
  return `${counted(count, 'standardised leave-one-out residual')} have a mean of ${Number(mean.toFixed(3))} and a root mean square of ${rootMeanSquare.toFixed(2)}. A model that fits gives about 0 and 1.`;
}
