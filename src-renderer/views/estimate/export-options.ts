export type Content = 'stretches' | 'grid' | 'file' | 'place' | 'unread' | 'filled';
export type Span = 'step' | 'steps' | 'mean';

export const CONTENTS: Record<Content, { label: string; hint?: string }> = {
  stretches: { label: 'Every stretch of road', hint: 'GeoJSON and KML hold them as lines.' },
  grid: { label: 'A grid over the map' },
  file: {
    label: 'Places listed in a file',
    hint: 'A table or a map file with ids, positions and any covariates. A polygon gets the mean over its area.',
  },
  place: { label: 'The charted place' },
  unread: { label: 'The stations without readings' },
  filled: {
    label: 'The sensors’ readings, with gaps filled',
    hint: 'Readings stay as they are. Each filled value is flagged and has its band.',
  },
};

export const SPANS: Record<Span, string> = {
  step: 'One time',
  steps: 'Each step of a period',
  mean: 'A period’s mean',
};

export const FORMATS = {
  tif: { label: 'GeoTIFF', extension: 'tif' },
  contours: { label: 'GeoJSON contours', extension: 'geojson' },
  csv: { label: 'CSV', extension: 'csv' },
  xlsx: { label: 'Excel', extension: 'xlsx' },
  geojson: { label: 'GeoJSON', extension: 'geojson' },
  kml: { label: 'KML', extension: 'kml' },
} as const;
export type Format = keyof typeof FORMATS;

export function spansFor(content: Content): Span[] {
  if (content === 'filled') return ['steps'];
  return content === 'grid' || content === 'stretches'
    ? ['step', 'mean', 'steps']
    : ['steps', 'mean', 'step'];
}

/** The first is the usual one. A raster holds a single map. */
export function formatsFor(content: Content, span: Span): Format[] {
  if (content === 'filled') return ['csv', 'xlsx'];
  if (content === 'stretches') return ['geojson', 'kml', 'csv', 'xlsx'];
  const tables: Format[] = ['csv', 'xlsx', 'geojson', 'kml'];
  return content === 'grid' && span !== 'steps' ? ['tif', 'contours', ...tables] : tables;
}
