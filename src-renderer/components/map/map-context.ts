import type { LatLng, Map as LeafletMap, Point } from 'leaflet';
import { inject, onScopeDispose, type InjectionKey, type Ref } from 'vue';
import type { Position } from '../../../src-shared/domain/geography.ts';

/** What a layer has under the pointer. */
export interface Hit {
  readonly tooltip?: { readonly lines: readonly string[]; readonly at: Position };
  /** Takes the click, which then does not reach the map. */
  readonly pick?: () => void;
}

type HitTest = (pixel: Point, position: Position) => Hit | null;

export interface MapContext {
  readonly map: LeafletMap;
  /** Counts the ends of pans, zooms and resizes. Read it to be redrawn after each. */
  readonly moves: Readonly<Ref<number>>;
  readonly hitTests: Map<HitTest, Depth>;
  /** On the copy of the world that is in view, which keeps a network across 180° in one piece. */
  toLatLng(position: Position): LatLng;
}

/** The order of the layers, from the bottom. */
export const DEPTHS = {
  countries: 1,
  tiles: 2,
  raster: 3,
  outlines: 4,
  areas: 5,
  roads: 6,
  links: 7,
  points: 8,
  drawing: 9,
} as const;
export type Depth = keyof typeof DEPTHS;

export const MAP_CONTEXT: InjectionKey<MapContext> = Symbol('map');

export function useMap(): MapContext {
  const context = inject(MAP_CONTEXT);
  if (!context) throw new Error('A map layer must be inside a MapView.');
  return context;
}

export function useHitTest(depth: Depth, test: HitTest): void {
  const { hitTests } = useMap();
  hitTests.set(test, depth);
  onScopeDispose(() => hitTests.delete(test));
}

export function toPosition(latLng: LatLng): Position {
  const { lat, lng } = latLng.wrap();
  return { lat, lon: lng };
}
