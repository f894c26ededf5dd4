import type { Inspection } from '../../../src-shared/api/data.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { localMetres } from '../../../src-shared/domain/local-frame.ts';
import { percent } from '../../../src-shared/presentation/words.ts';
import type { Column } from '../../components/table/columns.ts';
import { isSurvey } from '../../composables/times.ts';
import { readingLabel } from './figures.ts';

type SensorColumn = Column<Inspection['bySensor'][number]>;

const NAME: SensorColumn = { title: 'Name', value: ({ name }) => name ?? '' };
const MISSING: SensorColumn = {
  title: 'Missing',
  value: ({ missingShare }) => missingShare,
  text: ({ missingShare }) => percent(missingShare, 1),
};

const SNAP: SensorColumn[] = [
  { title: 'Road', value: ({ snap }) => snap?.street ?? 'Off the roads' },
  {
    title: 'From it (m)',
    value: ({ snap }) => snap?.metres ?? null,
    text: ({ snap }) => String(snap?.metres ?? '–'),
  },
];

function coordinate(title: string, decimals: number, of: (at: Position) => number): SensorColumn {
  return {
    title,
    value: ({ position }) => position && of(position),
    text: ({ position }) => (position ? of(position).toFixed(decimals) : '–'),
  };
}

function coordinates({ localFrame }: Inspection): SensorColumn[] {
  return localFrame
    ? (['x', 'y'] as const).map((axis) =>
        coordinate(`${axis} (m)`, 2, (at) => localMetres(localFrame, at)[axis]),
      )
    : [coordinate('Latitude', 5, ({ lat }) => lat), coordinate('Longitude', 5, ({ lon }) => lon)];
}

export function sensorColumns(found: Inspection): SensorColumn[] {
  return [
    { title: 'Sensor', value: ({ id }) => id },
    ...(found.bySensor.some(({ name }) => name) ? [NAME] : []),
    ...coordinates(found),
    ...(found.roads ? SNAP : []),
    { title: readingLabel(found), value: ({ mean }) => mean },
    ...(isSurvey(found) ? [] : [MISSING]),
  ];
}
