import type { Area, Site } from '../../../src-shared/domain/geography.ts';
import { useDraft } from '../../composables/use-dataset.ts';

export type LayerName = 'estimate' | 'uncertainty' | 'exceedance';

/** Null stands for a default, which depends on the data or the model. */
interface Choices {
  modelId: number | null;
  layer: LayerName;
  level: number;
  limit: number | null;
  /** One colour scale for all times, in place of one for each map. */
  fixesColours: boolean;
  showsMean: boolean;
  step: number | null;
  firstStep: number | null;
  lastStep: number | null;
  area: Area | null;
  isDrawing: boolean;
  /** Whose series is charted. */
  place: Site | null;
  tab: 'series' | 'models' | 'training';
}

export function useChoices(): Choices {
  return useDraft<Choices>('estimate', () => ({
    modelId: null,
    layer: 'estimate',
    level: 0.9,
    limit: null,
    fixesColours: false,
    showsMean: false,
    step: null,
    firstStep: null,
    lastStep: null,
    area: null,
    isDrawing: false,
    place: null,
    tab: 'series',
  }));
}
