/** What the shapes of a vector basemap stand for, in the order of drawing. */
export const SHAPE_ROLES = [
  'land',
  'green',
  'water',
  'building',
  'road',
  'highway',
  'boundary',
] as const;
export type ShapeRole = (typeof SHAPE_ROLES)[number];

interface ShapeStyle {
  readonly light: string;
  readonly dark: string;
  /** In pixels, where the shape is a line. */
  readonly width: number;
}

/** Pale, so that the data on top have the colour to themselves. */
export const SHAPE_STYLES: Record<ShapeRole, ShapeStyle> = {
  land: { light: '#f4f4f0', dark: '#20262d', width: 1 },
  green: { light: '#e3ebdd', dark: '#212d29', width: 1 },
  water: { light: '#d3e2ec', dark: '#101b26', width: 1.2 },
  building: { light: '#e4e3de', dark: '#2a3139', width: 0.5 },
  road: { light: '#d2d3d0', dark: '#363f49', width: 0.8 },
  highway: { light: '#b4b7b8', dark: '#505b68', width: 1.6 },
  boundary: { light: '#a9a4b5', dark: '#626a7e', width: 1 },
};
