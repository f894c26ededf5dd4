import type { LeafletKeyboardEvent } from 'leaflet';
import { computed, onScopeDispose, shallowRef, type ComputedRef } from 'vue';
import type { Area, Position } from '../../../src-shared/domain/geography.ts';
import { useHitTest, useMap } from './map-context.ts';
import { drawSymbol } from './symbols.ts';
import { useCanvasLayer } from './use-canvas-layer.ts';

const SNAP_PIXELS = 8;

interface AreaDrawing {
  readonly canFinish: ComputedRef<boolean>;
  finish(): void;
  undo(): void;
}

/** Each click adds a corner. One on the first or the latest corner closes the polygon. */
export function useAreaDrawing(done: (area: Area) => void, cancel: () => void): AreaDrawing {
  const { map, toLatLng } = useMap();
  const corners = shallowRef<readonly Position[]>([]);
  const pointer = shallowRef<Position | null>(null);
  const canFinish = computed(() => corners.value.length >= 3);

  function finish(): void {
    if (!canFinish.value) return;
    done([[[...corners.value, corners.value[0]].map(({ lat, lon }) => [lon, lat])]]);
  }

  function undo(): void {
    corners.value = corners.value.slice(0, -1);
  }

  useHitTest('drawing', (pixel, position) => {
    pointer.value = position;
    const isOnEnd = [corners.value.at(0), corners.value.at(-1)].some(
      (end) => end && map.latLngToContainerPoint(toLatLng(end)).distanceTo(pixel) < SNAP_PIXELS,
    );
    return { pick: isOnEnd ? finish : () => (corners.value = [...corners.value, position]) };
  });

  useCanvasLayer('drawing', ({ pen, palette, locate }) => {
    Object.assign(pen, { strokeStyle: palette.accent, lineWidth: 2 });
    for (const corner of corners.value.concat(pointer.value ?? [])) pen.lineTo(...locate(corner));
    pen.stroke();
    for (const corner of corners.value) {
      drawSymbol(pen, locate(corner), { colour: palette.accent, radius: 4 }, palette);
    }
  });

  function onKey({ originalEvent: { key } }: LeafletKeyboardEvent): void {
    if (key === 'Escape') cancel();
    if (key === 'Backspace') undo();
  }
  map.on('keydown', onKey).doubleClickZoom.disable();
  map.getContainer().focus();
  onScopeDispose(() => {
    map.off('keydown', onKey);
    // Not at once: the click that closed the polygon may be half of a double click.
    setTimeout(() => map.doubleClickZoom.enable());
  });

  return { canFinish, finish, undo };
}
