import { InputError } from '../../src-shared/domain/errors.ts';
import { escapeMarkup } from './markup.ts';
import { checkPlaced, featuresOf, type RowFeature } from './features.ts';
import type { OutputTable, TableFormat, TableShape } from './table.ts';
import { writeText } from './text-file.ts';

const element = (tag: string, value: unknown): string =>
  `<${tag}>${escapeMarkup(String(value))}</${tag}>`;

const shape = (tag: string, corners: readonly number[][]): string =>
  `<${tag}>${element('coordinates', corners.join(' '))}</${tag}>`;

function shapeOf(geometry: RowFeature['geometry']): string {
  if (!geometry) return '';
  if (geometry.type === 'Point') return shape('Point', [geometry.coordinates]);
  if (geometry.type === 'LineString') return shape('LineString', geometry.coordinates);
  const lines = geometry.coordinates.map((line) => shape('LineString', line));
  return `<MultiGeometry>${lines.join('')}</MultiGeometry>`;
}

function placemark({ geometry, properties }: RowFeature): string {
  const data = Object.entries(properties)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `<Data name="${escapeMarkup(name)}">${element('value', value)}</Data>`);
  return [
    '<Placemark>',
    element('name', properties.name || (properties.id ?? '')),
    properties.time ? `<TimeStamp>${element('when', properties.time)}</TimeStamp>` : '',
    `<ExtendedData>${data.join('')}</ExtendedData>`,
    shapeOf(geometry),
    '</Placemark>\n',
  ].join('');
}

function* document(table: OutputTable): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n';
  yield `<Document>${element('name', table.name)}\n`;
  for (const feature of featuresOf(table)) yield placemark(feature);
  yield '</Document>\n</kml>\n';
}

function check(shape: TableShape, file: string): void {
  checkPlaced(shape, file);
  if (!shape.localFrame) return;
  throw new InputError(
    'KML holds only places on Earth, and these are in local metres.',
    'Write a .csv, .xlsx or .geojson file.',
    { file },
  );
}

export const kml: TableFormat = {
  check,
  write: (file, table) => writeText(file, document(table)),
};
