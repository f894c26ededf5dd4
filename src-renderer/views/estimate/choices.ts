import type { Site } from '../../../src-shared/domain/geography.ts';
import { useDraft } from '../../composables/use-dataset.ts';

export type LayerName = 'estimate' | 'uncertainty' | 'exceedance';

/** Null stands for a default, which depends on the data or the model. */
const DEFAULTS = {
  layer: 'estimate' as LayerName,
  level: 0.9,
  /** One colour scale for all times, in place of one for each map. */
  fixesColours: false,
  showsMean: false,
  step: null as number | null,
  isDrawing: false,
  /** Whose series is charted. */
  place: null as Site | null,
  tab: 'series' as 'series' | 'models' | 'training',
};

export const useChoices = (): typeof DEFAULTS => useDraft('estimate', DEFAULTS);
