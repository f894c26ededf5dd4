import { computed, type ComputedRef } from 'vue';
import type { RunDetail, Trial } from '../../../src-shared/domain/runs.ts';
import { colourOf, SCALES, seriesColour } from '../../../src-shared/presentation/colours.ts';
import { foldsText } from '../../../src-shared/presentation/run-groups.ts';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import type { LegendEntry } from '../../components/map/legend.ts';
import type { MapPoint } from '../../components/map/PointLayer.vue';
import { markSilent, SILENT_TIP, silentEntries } from '../../components/map/silent-sensors.ts';
import { useDataset, type OpenDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { useComparison } from './use-comparison.ts';
import { useRuns } from './use-runs.ts';

interface Picture {
  readonly showsErrors: boolean;
  readonly title: string;
  readonly points: readonly MapPoint[];
  readonly legend: readonly LegendEntry[];
}

const KEPT = { colour: seriesColour(0) };
const HIDDEN = { shape: 'diamond', colour: seriesColour(4) } as const;
const UNSCORED = { shape: 'ring' } as const;
const SMALL = { radius: 2.5 };

function hidingPicture({ sensors }: OpenDataset, hidden: readonly string[], seed: number): Picture {
  const ids = new Set(hidden);
  return {
    showsErrors: false,
    title: `Hidden sensors, seed ${seed}`,
    points: sensors.value.map((site) => ({
      ...site,
      ...(ids.has(site.id) ? HIDDEN : KEPT),
      tooltip: [siteLabel(site), ids.has(site.id) ? 'Click to keep it' : 'Click to hide it'],
    })),
    legend: [
      { label: 'Kept: methods learn from it', ...KEPT },
      { label: 'Hidden: to be estimated', ...HIDDEN },
    ],
  };
}

function foldsPicture({ sensors }: OpenDataset, folds: NonNullable<Trial['folds']>): Picture {
  return {
    showsErrors: false,
    title: `Sensors hidden ${foldsText(folds)}`,
    points: sensors.value.map((site) => ({ ...site, ...HIDDEN, tooltip: [siteLabel(site)] })),
    legend: [{ label: 'Hidden in its turn', ...HIDDEN }],
  };
}

function errorPicture(dataset: OpenDataset, run: { label: string; detail: RunDetail }): Picture {
  const errors = new Map(run.detail.sensors.map(({ id, mae }) => [id, mae]));
  const scale = SCALES.uncertainty;
  const range = { min: 0, max: Math.max(0, ...run.detail.sensors.map(({ mae }) => mae ?? 0)) };
  const points = dataset.sensors.value.map((site): MapPoint => {
    const [mae, label] = [errors.get(site.id), siteLabel(site)];
    if (mae === undefined) return { ...site, ...SMALL, tooltip: [label, 'Kept'] };
    if (mae === null) return { ...site, ...UNSCORED, tooltip: [label, 'No reading to test on'] };
    const look = { shape: 'diamond', colour: colourOf(mae, scale, range), radius: 6 } as const;
    return { ...site, ...look, tooltip: [label, `Error ${dataset.amount(mae)}`] };
  });
  const hasUnscored = [...errors.values()].includes(null);
  return {
    showsErrors: true,
    title: `Error by sensor, ${run.label}`,
    points,
    legend: [
      { label: dataset.withUnit('Mean error'), scale, range },
      { label: 'Hidden sensor', shape: 'diamond', colour: scale[3] },
      ...(hasUnscored ? [{ label: 'Hidden, with no test reading', ...UNSCORED }] : []),
      ...(errors.size < points.length ? [{ label: 'Kept sensor', ...SMALL }] : []),
    ],
  };
}

/** A hidden sensor keeps its shape, since being hidden is what these maps are about. */
function withSilent(picture: Picture, silent: ReadonlySet<string>): Picture {
  const points = picture.points.map((point) => {
    if (!point.shape) return markSilent(point, silent);
    const { id, tooltip = [id] } = point;
    return silent.has(id) ? { ...point, tooltip: [...tooltip, SILENT_TIP] } : point;
  });
  const look = { label: 'Kept, and lately silent', ...(!picture.showsErrors && KEPT) };
  return { ...picture, points, legend: [...picture.legend, ...silentEntries(points, look)] };
}

export function usePicture(): ComputedRef<Picture> {
  const [comparison, runs] = [useComparison(), useRuns()];
  const [dataset, choices] = [useDataset(), useChoices()];
  const plain = computed(() => {
    if (choices.mapShows === 'errors' && runs.opened) return errorPicture(dataset, runs.opened);
    const { folds } = choices.trial;
    return folds
      ? foldsPicture(dataset, folds)
      : hidingPicture(dataset, comparison.hidden, comparison.seed);
  });
  return computed(() => withSilent(plain.value, dataset.silent.value));
}
