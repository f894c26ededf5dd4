import { INKS, TEXT_WIDTH_PT, type Drawing } from '../../../src-shared/report-document.ts';
import type { Backdrop } from './backdrop.ts';
import { LEGEND_HEIGHT_PT, legendOf, type Classes } from './classes.ts';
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

const LEGEND_WIDTH_PT = 270;

export function drawMap(
  { frame, beneath, above, credit }: Backdrop,
  { field, layers, classes }: MapContent,
): Drawing {
  const box = { left: 0.3, top: 0.3, width: frame.width - 0.6, height: frame.height - 0.6 };
  const keyLeft = classes ? LEGEND_WIDTH_PT + 16 : 0;
  const key = keyOf(
    layers.flatMap((layer) => layer.key ?? []),
    TEXT_WIDTH_PT - keyLeft,
  );
  const content = [
    beneath,
    field?.draw(frame) ?? '',
    above,
    ...layers.map((layer) => layer.draw(frame)),
    furnitureOf(frame, credit),
  ];
  return drawingOf(
    TEXT_WIDTH_PT,
    frame.height + 6 + Math.max(classes ? LEGEND_HEIGHT_PT : 0, key.height),
    [
      clipped('frame', rectangle(box, {}), content),
      rectangle(box, { fill: 'none', stroke: INKS.muted, 'stroke-width': 0.6 }),
      classes ? moved([0, frame.height + 5], legendOf(classes, LEGEND_WIDTH_PT)) : '',
      moved([keyLeft, frame.height + 5], key.markup),
    ],
  );
}
