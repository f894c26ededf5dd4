import L from 'leaflet';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { DEPTHS, toPosition, type Hit, type MapContext } from './map-context.ts';

/** Leaflet reads a string as HTML, so users' text must arrive as nodes. */
function asText(lines: readonly string[]): HTMLElement {
  const element = document.createElement('div');
  element.textContent = lines.join('\n');
  return element;
}

/** Tooltips and clicks. From the keyboard, the centre of the map is the pointer and Enter clicks. */
export function usePointer(context: MapContext, pickPlace: (position: Position) => void): void {
  const { map, hitTests, toLatLng } = context;
  const container = map.getContainer();
  const tooltip = L.tooltip({ direction: 'auto', offset: [10, 0], opacity: 1, permanent: true });

  function hitAt(latLng: L.LatLng): Hit {
    const pixel = map.latLngToContainerPoint(latLng);
    const hits = [...hitTests]
      .reverse()
      .sort(([, a], [, b]) => DEPTHS[b] - DEPTHS[a])
      .flatMap(([test]) => test(pixel, toPosition(latLng)) ?? []);
    return {
      tooltip: hits.find((hit) => hit.tooltip)?.tooltip,
      pick: hits.find((hit) => hit.pick)?.pick,
    };
  }

  function hover(latLng: L.LatLng): void {
    const hit = hitAt(latLng);
    container.classList.toggle('over-target', hit.pick !== undefined);
    if (!hit.tooltip) return void tooltip.remove();
    tooltip.setLatLng(toLatLng(hit.tooltip.at)).setContent(asText(hit.tooltip.lines)).addTo(map);
  }

  function click(latLng: L.LatLng): void {
    const { pick } = hitAt(latLng);
    tooltip.remove();
    if (pick) pick();
    else pickPlace(toPosition(latLng));
  }

  map.on('mousemove', ({ latlng }) => hover(latlng));
  map.on('keyup mousedown blur', ({ type }) => {
    container.classList.toggle('keyed', type === 'keyup');
  });
  map.on('mouseout blur', () => tooltip.remove());
  map.on('click', ({ latlng }) => click(latlng));
  map.on('moveend', () => container.classList.contains('keyed') && hover(map.getCenter()));
  map.on('keydown', ({ originalEvent: { key, target } }) => {
    if (key === 'Enter' && target === container) click(map.getCenter());
  });
}
