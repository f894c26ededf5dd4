import { escapeMarkup } from './markup.ts';
import { checkPlaced, pointsOf, type PointFeature } from './points.ts';
import type { OutputTable, TableFormat } from './table.ts';
import { writeText } from './text-file.ts';

const element = (tag: string, value: unknown): string =>
  `<${tag}>${escapeMarkup(String(value))}</${tag}>`;

function placemark({ position, properties }: PointFeature): string {
  const data = Object.entries(properties)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `<Data name="${escapeMarkup(name)}">${element('value', value)}</Data>`);
  return [
    '<Placemark>',
    element('name', properties.name || (properties.id ?? '')),
    properties.time ? `<TimeStamp>${element('when', properties.time)}</TimeStamp>` : '',
    `<ExtendedData>${data.join('')}</ExtendedData>`,
    position ? `<Point>${element('coordinates', `${position.lon},${position.lat}`)}</Point>` : '',
    '</Placemark>\n',
  ].join('');
}

function* document(table: OutputTable): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n';
  yield `<Document>${element('name', table.name)}\n`;
  for (const point of pointsOf(table)) yield placemark(point);
  yield '</Document>\n</kml>\n';
}

export const kml: TableFormat = {
  check: checkPlaced,
  write: (file, table) => writeText(file, document(table)),
};
