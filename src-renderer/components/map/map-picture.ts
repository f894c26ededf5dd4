import type { Map as LeafletMap } from 'leaflet';
import type { Palette } from '../../stores/theme.ts';
import { newPen } from '../canvas.ts';

const CAPTION_HEIGHT = 34;

/** Every layer and marker is a canvas, or a box of them. */
function canvasesFromBottom(map: LeafletMap): HTMLCanvasElement[] {
  const { overlayPane, markerPane } = map.getPanes();
  const depth = (layer: Element): number => Number(getComputedStyle(layer).zIndex);
  return [overlayPane, markerPane]
    .flatMap((pane) => [...pane.children].sort((a, b) => depth(a) - depth(b)))
    .flatMap((layer) =>
      layer instanceof HTMLCanvasElement ? layer : [...layer.querySelectorAll('canvas')],
    );
}

/** The map as it is seen, with its legend, over a strip with its title and credit. */
export function mapPicture(
  map: LeafletMap,
  legend: HTMLCanvasElement,
  caption: { readonly title: string; readonly credit: string },
  palette: Palette,
): HTMLCanvasElement {
  const { left, top, width, height } = map.getContainer().getBoundingClientRect();
  const pen = newPen(width, height + CAPTION_HEIGHT);
  pen.fillStyle = palette.surface;
  pen.fillRect(0, 0, width, height);
  for (const canvas of [...canvasesFromBottom(map), legend]) {
    const box = canvas.getBoundingClientRect();
    pen.drawImage(canvas, box.left - left, box.top - top, box.width, box.height);
  }
  pen.fillRect(0, height, width, CAPTION_HEIGHT);
  const baseline = height + 21;
  Object.assign(pen, { fillStyle: palette.text, font: `600 13px ${palette.font}` });
  pen.fillText(caption.title, 12, baseline, 0.65 * width);
  Object.assign(pen, {
    fillStyle: palette.muted,
    font: `10px ${palette.font}`,
    textAlign: 'right',
  });
  pen.fillText(caption.credit, width - 12, baseline, 0.3 * width);
  return pen.canvas;
}
