import L from 'leaflet';
import { onScopeDispose, provide, ref, watch } from 'vue';
import { boundsOf, longitudeNear, type Framed } from './framing.ts';
import { MAP_CONTEXT, type MapContext } from './map-context.ts';

/** Keeps what is framed clear of the legend and the controls. */
const FIT: L.FitBoundsOptions = {
  paddingTopLeft: [220, 52],
  paddingBottomRight: [60, 30],
  animate: false,
};
/** The least and the most, and the most that framing goes to. Local metres may be one room's. */
const ZOOMS = { earth: [1, 20, 16], local: [5, 26, 24] };
const LEAST_SIZE: L.PointTuple = [340, 140];

/** Makes a map in a new element, gives it to the layers inside, and keeps it framed. */
export function useLeaflet(
  framed: () => Framed,
  isLocal: boolean,
): MapContext & { reframe(): void } {
  const [minZoom, maxZoom, closestFit] = ZOOMS[isLocal ? 'local' : 'earth'];
  const map = L.map(document.createElement('div'), {
    zoomControl: false,
    attributionControl: false,
    trackResize: false,
    // A zoom animation outlives a map that is removed meanwhile, and then throws.
    zoomAnimation: false,
    fadeAnimation: false,
    zoomSnap: 0.1,
    minZoom,
    maxZoom,
  }).setView([0, 0], minZoom);
  const moves = ref(0);
  let centreLon = 0;
  let isFramed = true;
  map.on('moveend', () => {
    centreLon = map.getCenter().lng;
    isFramed = false;
    moves.value++;
  });

  function reframe(): void {
    const { x: width, y: height } = map.getSize();
    if (width > LEAST_SIZE[0] && height > LEAST_SIZE[1])
      map.fitBounds(boundsOf(framed()), { ...FIT, maxZoom: closestFit });
    isFramed = true;
  }
  watch(() => boundsOf(framed()).toBBoxString(), reframe);

  const resizes = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width === 0) return;
    const wasFramed = isFramed;
    map.invalidateSize();
    if (wasFramed) reframe();
  });
  resizes.observe(map.getContainer());
  onScopeDispose(() => {
    resizes.disconnect();
    map.remove();
  });

  const context: MapContext = {
    map,
    moves,
    hitTests: new Map(),
    toLatLng: ({ lat, lon }) => L.latLng(lat, longitudeNear(lon, centreLon)),
  };
  provide(MAP_CONTEXT, context);
  return { ...context, reframe };
}
