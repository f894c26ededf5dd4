import { kml } from '@tmcw/togeojson';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { isLocal } from '../../../src-shared/domain/local-frame.ts';
import { documentText, featureTable } from './features.ts';
import type { ReadFormat } from './table.ts';

const STYLING = /^(style|icon|stroke|fill|label-|visibility)/;

/** Placemarks. A KMZ is a zip archive around one of these. */
export const read: ReadFormat = async ({ file }, context) => {
  const parser = new DOMParser({ onError: onErrorStopParsing });
  const { features } = kml(
    parser.parseFromString((await documentText(file, context)).trimStart(), 'text/xml'),
  );
  // A placemark's own id is a handle for its document, and would outrank its name.
  const plain = features.map(({ id, properties, ...feature }) => ({
    ...feature,
    properties: Object.fromEntries(
      Object.entries(properties ?? {}).filter(([key]) => !STYLING.test(key)),
    ),
  }));
  // KML is always in degrees, which must not pass for metres.
  return [featureTable(file, plain, isLocal(context.settings) ? 'EPSG:4326' : undefined)];
};
