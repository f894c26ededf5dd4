import { computed, reactive } from 'vue';
import {
  colourOf,
  SCALES,
  seriesColour,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/presentation/colours.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { pinOf, stretchErrors } from '../../../src-shared/presentation/plan-figures.ts';
import type { ErrorMap } from '../../../src-shared/domain/plans.ts';
import { liveLabel } from '../../../src-shared/presentation/health-words.ts';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import type { LegendEntry } from '../../components/map/legend.ts';
import type { MapPoint } from '../../components/map/PointLayer.vue';
import { markSilent, silentEntries } from '../../components/map/silent-sensors.ts';
import type { MapSymbol } from '../../components/map/symbols.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useEditor } from './use-editor.ts';
import { useSavedPlans } from './use-saved-plans.ts';

/** Each is dark enough for a white number. */
export const COLOURS = {
  added: '#007a5a',
  pinned: '#14629a',
  retired: '#b8470a',
  excluded: '#d55e00',
};
const SENSOR: MapSymbol = { radius: 3 };
const CANDIDATE: MapSymbol = { radius: 2, colour: '#8a94a0' };
const WEIGHTED: MapSymbol = { shape: 'diamond', radius: 3, colour: '#e69f00' };

export interface Picture {
  readonly range: ValueRange;
  /** From the lowest layer to the highest. */
  readonly backdrop: readonly MapPoint[];
  readonly sensors: readonly MapPoint[];
  readonly rivals: readonly MapPoint[];
  readonly legend: readonly LegendEntry[];
  /** The errors along the roads, where the plan has them. */
  readonly roads: { values: Float32Array; scale: ColourScale; range: ValueRange } | null;
  describe(place: number): string[];
  describeStretch(stretch: number): string[];
}

/** One range for both layers, so that a colour means the same before and after. */
function rangeOf(map: ErrorMap | null): ValueRange {
  const errors = [...(map?.before ?? []), ...(map?.after ?? [])].filter(Number.isFinite);
  return {
    min: errors.reduce((least, error) => Math.min(least, error), errors[0] ?? 0),
    max: errors.reduce((most, error) => Math.max(most, error), 0),
  };
}

const pointsOf = (sites: readonly Site[] | null, symbol: MapSymbol): MapPoint[] =>
  sites?.map((site) => ({
    ...symbol,
    id: site.id,
    position: site.position,
    tooltip: [siteLabel(site)],
  })) ?? [];

/** What the map draws, apart from the plan's own markers. */
export function usePicture(): Picture {
  const [editor, saved] = [useEditor(), useSavedPlans()];
  const [dataset, choices] = [useDataset(), useChoices()];
  const study = useStudy();
  const map = computed(() => editor.shown?.map ?? null);
  const range = computed(() => rangeOf(choices.plan?.map ?? null));
  const candidates = computed(() =>
    choices.form.size === 'retire' ? null : choices.form.candidates,
  );

  const describe = (place: number): string[] => [
    `Expected error today: ${dataset.amount(map.value?.before[place] ?? null)}`,
    `With the plan: ${dataset.amount(map.value?.after[place] ?? null)}`,
  ];

  const describeStretch = (stretch: number): string[] =>
    map.value && 'nodes' in map.value ? describe(map.value.stretches?.[stretch] ?? NaN) : [];

  const roads = computed(() => {
    const values =
      map.value && stretchErrors(map.value, map.value[choices.layer], dataset.roads.value);
    return values && { values, scale: SCALES.uncertainty, range: range.value };
  });
  const nodes = computed((): MapPoint[] => {
    if (!map.value || !('nodes' in map.value) || roads.value) return [];
    const errors = map.value[choices.layer];
    return map.value.nodes.flatMap((node, at) => {
      const colour = colourOf(errors[at], SCALES.uncertainty, range.value);
      return errors[at] > 0 ? { ...node, colour, tooltip: [node.id, ...describe(at)] } : [];
    });
  });
  const listed = computed(() => [
    ...pointsOf(candidates.value, CANDIDATE),
    ...pointsOf(study.weights, WEIGHTED),
  ]);

  const sensors = computed(() =>
    pointsOf(dataset.sensors.value, SENSOR).map((point) => markSilent(point, dataset.silent.value)),
  );

  const rivalSymbol = (at: number): MapSymbol => ({
    shape: 'ring',
    radius: 7 + 2 * at,
    colour: seriesColour(at + 1),
  });
  const rivals = computed(() =>
    saved.compared.flatMap(({ name, plan }, at) =>
      plan.sites.map((site) => ({
        ...pinOf(site),
        ...rivalSymbol(at),
        tooltip: [`${name}: site ${site.rank}`],
      })),
    ),
  );

  const legend = computed(() => {
    const { form, plan } = choices;
    const isRetiring = plan?.brief.retire !== null;
    const entries: (LegendEntry | false | null | undefined)[] = [
      map.value && {
        label: dataset.withUnit('Expected error'),
        scale: SCALES.uncertainty,
        range: range.value,
      },
      { ...SENSOR, label: liveLabel(dataset.silent.value.size > 0) },
      ...silentEntries(sensors.value),
      plan &&
        (isRetiring
          ? { label: 'To retire', colour: COLOURS.retired }
          : { label: 'New site', colour: COLOURS.added }),
      plan?.sites.some((site) => site.pinned) && { label: 'Pinned', colour: COLOURS.pinned },
      candidates.value && { ...CANDIDATE, label: 'Candidate' },
      study.weights && { ...WEIGHTED, label: 'Place that matters' },
      form.exclusions.length > 0 && { label: 'Excluded', shape: 'area', colour: COLOURS.excluded },
      ...saved.compared.map(({ name }, at) => ({ ...rivalSymbol(at), radius: 5, label: name })),
    ];
    return entries.flatMap((entry) => entry || []);
  });

  return reactive({
    range,
    backdrop: computed(() => [...listed.value, ...nodes.value]),
    sensors,
    rivals,
    legend,
    roads,
    describe,
    describeStretch,
  });
}
