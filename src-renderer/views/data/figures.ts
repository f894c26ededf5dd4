import type { Inspection } from '../../../src-shared/api/data.ts';
import { counted, duration, figure, percent } from '../../../src-shared/presentation/words.ts';
import { stepTime } from '../../composables/times.ts';

export function figuresOf(found: Inspection): { label: string; value: string }[] {
  const withUnit = (text: string): string => `${text} ${found.unit}`.trim();
  return [
    { label: 'Variable', value: found.variable },
    { label: 'Sensors', value: found.sensors.toLocaleString('en-US') },
    {
      label: 'Places without readings',
      value: found.places > 0 ? found.places.toLocaleString('en-US') : '',
    },
    { label: 'Edges', value: found.edges > 0 ? found.edges.toLocaleString('en-US') : '' },
    { label: 'From', value: stepTime(Date.parse(found.start), found) },
    { label: 'To', value: stepTime(Date.parse(found.end), found) },
    { label: 'Time zone', value: found.timezone },
    {
      label: 'Steps',
      value: `${found.steps.toLocaleString('en-US')} × ${duration(found.stepSeconds)}`,
    },
    { label: 'Range', value: withUnit(`${figure(found.min)} to ${figure(found.max)}`) },
    { label: 'Mean', value: withUnit(figure(found.mean)) },
    { label: 'Missing', value: percent(found.missingShare, 1) },
  ].filter(({ value }) => value !== '');
}

/** The same in one line, to check an import by. */
export function headlineOf(found: Inspection): string {
  const [start, end] = [found.start, found.end].map((time) =>
    stepTime(Date.parse(time), found).slice(4),
  );
  return [
    counted(found.sensors, 'sensor'),
    `${start} to ${end}`,
    `${figure(found.min)} to ${figure(found.max)} ${found.unit}`.trim(),
    `${percent(found.missingShare, 1)} missing`,
  ].join('  ·  ');
}
