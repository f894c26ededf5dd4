import type { Feature, Position } from 'geojson';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { wholeOf } from '../files/source-file.ts';
import { featureTable } from '../formats/features.ts';
import type { ReadFormat } from '../formats/table.ts';
import { checkCount, LIMITS, REMEDIES, sizeInWords } from '../limits.ts';
import { isWanted } from './classes.ts';
import { type OsmWay, visitOsm } from './osm-blocks.ts';

const TAGS = ['highway', 'name', 'ref', 'oneway', 'junction', 'lanes', 'area'];

/** An extract cuts ways at its border, and leaves out the nodes beyond. */
function partsOf(nodes: readonly number[], positions: Map<number, Position | null>): Position[][] {
  const parts: Position[][] = [[]];
  for (const node of nodes) {
    const position = positions.get(node);
    if (position) parts[parts.length - 1].push(position);
    else parts.push([]);
  }
  return parts.filter(({ length }) => length > 1);
}

/** The roads of an `.osm.pbf`. Its ways are read first, so that only their nodes need be kept. */
export const read: ReadFormat = async ({ file }, { settings, findings }) => {
  const at = { file: file.name };
  if (file.bytes > LIMITS.documentBytes) {
    const cause = `This extract is larger than ${sizeInWords(LIMITS.documentBytes)}, which is the limit.`;
    throw new InputError(cause, REMEDIES.lines, at);
  }
  const bytes = await wholeOf(file, LIMITS.documentBytes);
  const ways: (Pick<OsmWay, 'id' | 'nodes'> & { properties: Feature['properties'] })[] = [];
  const positions = new Map<number, Position | null>();
  visitOsm(bytes, {
    way({ id, tags, nodes }) {
      if (!tags.has('highway')) return;
      if (!isWanted(tags.get('highway') ?? '', tags.get('area'), settings))
        return findings.count('otherLines', 1);
      const properties = Object.fromEntries(TAGS.map((tag) => [tag, tags.get(tag)]));
      checkCount('lines', ways.push({ id, nodes, properties }), at);
      for (const node of nodes) positions.set(node, null);
      checkCount('corners', positions.size, at);
    },
  });
  visitOsm(bytes, { node: (id, lon, lat) => positions.has(id) && positions.set(id, [lon, lat]) });
  const features = ways.map(({ id, nodes, properties }): Feature => {
    const coordinates = partsOf(nodes, positions);
    return { type: 'Feature', id, properties, geometry: { type: 'MultiLineString', coordinates } };
  });
  return [featureTable(file, features, 'EPSG:4326')];
};
