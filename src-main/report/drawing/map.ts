import {
  INKS,
  TEXT_WIDTH_PT,
  type Drawing,
} from '../../../src-shared/presentation/report-document.ts';
import type { Backdrop } from './backdrop.ts';
import { legendOf, type Classes } from './classes.ts';
import { keyOf } from './key.ts';
import { furnitureOf } from './map-furniture.ts';
import type { MapLayer } from './map-layers.ts';
import { clipped, drawingOf, moved, rectangle } from './svg.ts';

export interface MapContent {
  /** Lies beneath the borders and the user's outlines. */
  readonly field?: MapLayer;
  readonly layers: readonly MapLayer[];
  readonly classes?: Classes;
}

export const MAP_WIDTH_PT = 366;
const LEGEND_LEFT_PT = MAP_WIDTH_PT + 10;

/** A map with its legend and key to the right. */
export function drawMap(
  { frame, beneath, above, credit, localFrame }: Backdrop,
  { field, layers, classes }: MapContent,
): Drawing {
  const box = { left: 0.3, top: 0.3, width: frame.width - 0.6, height: frame.height - 0.6 };
  const legendWidth = TEXT_WIDTH_PT - LEGEND_LEFT_PT;
  const legend = classes ? legendOf(classes, legendWidth) : { markup: '', height: 0 };
  const key = keyOf(
    layers.flatMap((layer) => layer.key ?? []),
    legendWidth,
  );
  const content = [
    beneath,
    field?.draw(frame) ?? '',
    above,
    ...layers.map((layer) => layer.draw(frame)),
    furnitureOf(frame, credit, localFrame),
  ];
  return drawingOf(TEXT_WIDTH_PT, Math.max(frame.height + 2, legend.height + key.height), [
    clipped('frame', rectangle(box, {}), content),
    rectangle(box, { fill: 'none', stroke: INKS.muted, 'stroke-width': 0.6 }),
    moved([LEGEND_LEFT_PT, 0], [legend.markup, moved([0, legend.height], key.markup)]),
  ]);
}
