import L from 'leaflet';
import { onScopeDispose, watchEffect } from 'vue';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { useTheme, type Palette } from '../../stores/theme.ts';
import { penFor, type Pen } from '../canvas.ts';
import { DEPTHS, useMap, type Depth } from './map-context.ts';

/** Drawn beyond each edge, as a share of the view, so that a short drag uncovers nothing blank. */
const MARGIN = 0.15;

type Pixel = readonly [x: number, y: number];

/** The pen's origin is the top left corner of the map. */
export interface Surface {
  readonly pen: Pen;
  readonly palette: Palette;
  readonly map: L.Map;
  /** All that the canvas covers. */
  readonly bounds: L.LatLngBounds;
  /** Takes the longitude as it is, even past 180°. */
  project(lon: number, lat: number): Pixel;
  /** Takes the position to the copy of the world that is in view. */
  locate(position: Position): Pixel;
}

/** A layer that is drawn again when the map has moved, or when anything that `draw` read changes. */
export function useCanvasLayer(depth: Depth, draw: (surface: Surface) => void): void {
  const { map, moves, toLatLng } = useMap();
  const theme = useTheme();
  const canvas = document.createElement('canvas');
  canvas.style.zIndex = String(DEPTHS[depth]);
  // Leaflet's SVG overlay places and zooms whatever element it is given.
  const element = canvas as Element as SVGElement;
  const overlay = L.svgOverlay(element, map.getBounds()).addTo(map);
  onScopeDispose(() => overlay.remove());

  watchEffect(() => {
    void moves.value;
    const margin = map.getSize().multiplyBy(MARGIN).round();
    const size = map.getSize().add(margin.multiplyBy(2));
    const corners = [margin.multiplyBy(-1), size.subtract(margin)];
    const bounds = L.latLngBounds(corners.map((corner) => map.containerPointToLatLng(corner)));
    overlay.setBounds(bounds);

    // Near the poles the projection ends before the margin does.
    const [from, to] = [bounds.getNorthWest(), bounds.getSouthEast()].map((corner) =>
      map.latLngToContainerPoint(corner),
    );
    const pen = penFor(canvas, to.x - from.x, to.y - from.y);
    pen.translate(-from.x, -from.y);

    const origin = map.getPixelBounds().getTopLeft();
    const project = (lon: number, lat: number): Pixel => {
      const { x, y } = map.project([lat, lon]);
      return [x - origin.x, y - origin.y];
    };
    const locate = (position: Position): Pixel => project(toLatLng(position).lng, position.lat);
    draw({ pen, palette: theme.palette, map, bounds, project, locate });
  });
}
