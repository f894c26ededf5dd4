import { computed, reactive, ref } from 'vue';
import type { Inspection } from '../../../src-shared/api/data.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { colourOf, SCALES, seriesColour } from '../../../src-shared/presentation/colours.ts';
import { snapText } from '../../../src-shared/presentation/road-words.ts';
import { counted, figure, percent, siteLabel } from '../../../src-shared/presentation/words.ts';
import type { LegendEntry } from '../../components/map/legend.ts';
import type { MapPoint } from '../../components/map/PointLayer.vue';
import { markSilent, silentEntries } from '../../components/map/silent-sensors.ts';
import { isSurvey } from '../../composables/times.ts';
import { readingLabel } from './figures.ts';
import { useHealth } from './health/use-health.ts';
import { useShownData } from './use-shown-data.ts';
import { FAR_COLOUR } from './use-snaps.ts';

const FAR = { shape: 'ring', radius: 11, colour: FAR_COLOUR } as const;
const CHOSEN = { shape: 'ring', radius: 11, colour: seriesColour(3) } as const;

type Sensor = Inspection['bySensor'][number];

interface Picture {
  mode: 'mean' | 'gaps';
  readonly positions: readonly Position[];
  /** From the lowest layer to the highest. */
  readonly far: readonly MapPoint[];
  readonly sensors: readonly MapPoint[];
  readonly chosen: readonly MapPoint[];
  readonly legend: readonly LegendEntry[];
}

/** What the map draws of the sensors. */
export function usePicture(inspected: () => Inspection): Picture {
  const [shown, health, inspection] = [useShownData(), useHealth(), computed(inspected)];
  const mode = ref<Picture['mode']>('mean');
  const showsGaps = computed(() => mode.value === 'gaps' && !isSurvey(inspection.value));
  const valueOf = ({ mean, missingShare }: Sensor): number | null =>
    showsGaps.value ? 100 * missingShare : mean;

  const scale = computed(() => {
    const values = inspection.value.bySensor
      .filter(({ id }) => !shown.dropped.has(id))
      .flatMap((sensor) => valueOf(sensor) ?? []);
    const range = { min: Math.min(...values), max: Math.max(...values) };
    if (showsGaps.value)
      return {
        label: 'Missing (%)',
        scale: SCALES.exceedance,
        range: { min: 0, max: Math.max(1, range.max) },
      };
    return { label: readingLabel(inspection.value), scale: SCALES.estimate, range };
  });

  const findingsOf = computed(() =>
    Map.groupBy(health.isOffered ? health.findings : [], ({ id }) => id),
  );
  function tooltipOf(sensor: Sensor): string[] {
    const amount = `${figure(sensor.mean)} ${inspection.value.unit}`;
    const findings = findingsOf.value.get(sensor.id);
    return [
      siteLabel(sensor),
      ...(isSurvey(inspection.value)
        ? [amount]
        : [`Mean ${amount}`, `${percent(sensor.missingShare, 1)} missing`]),
      ...(inspection.value.roads ? [snapText(sensor.snap)] : []),
      ...(findings ? [`${counted(findings.length, 'finding')} under Health`] : []),
      ...(shown.dropped.has(sensor.id) ? ['Dropped: estimates do not use it'] : []),
    ];
  }

  const sensors = computed(() =>
    inspection.value.bySensor.map((sensor): MapPoint => {
      const value = valueOf(sensor);
      const point = { ...sensor, radius: 6, tooltip: tooltipOf(sensor) };
      if (value === null || shown.dropped.has(sensor.id)) return { ...point, shape: 'ring' };
      const colour = colourOf(value, scale.value.scale, scale.value.range);
      return markSilent({ ...point, colour }, shown.silent);
    }),
  );
  const far = computed(() =>
    inspection.value.bySensor.flatMap((sensor) =>
      sensor.snap === null || sensor.snap?.isFar ? { ...sensor, ...FAR } : [],
    ),
  );
  const chosen = computed(() =>
    sensors.value
      .filter(({ id }) => health.isOpen && id === health.chosen?.id)
      .flatMap((sensor) => [{ ...sensor, ...CHOSEN }, sensor]),
  );

  const unusedLabel = computed(() => {
    const hasEmpty = inspection.value.bySensor.some((sensor) => valueOf(sensor) === null);
    if (shown.dropped.size === 0) return hasEmpty && 'No readings';
    return hasEmpty ? 'Dropped, or no readings' : 'Dropped sensor';
  });
  const legend = computed(() => {
    const entries: (LegendEntry | false | null)[] = [
      scale.value,
      ...silentEntries(sensors.value, { colour: scale.value.scale[3] }),
      unusedLabel.value && { label: unusedLabel.value, shape: 'ring' },
      inspection.value.roads && { label: 'Snap, and direction of travel', shape: 'line' },
      far.value.length > 0 && { ...FAR, radius: 6, label: 'Far from a road' },
      chosen.value.length > 0 && { ...CHOSEN, radius: 6, label: 'Sensor of the chosen finding' },
    ];
    return entries.flatMap((entry) => entry || []);
  });

  return reactive({
    mode,
    positions: computed(() => inspection.value.bySensor.flatMap(({ position }) => position ?? [])),
    far,
    sensors,
    chosen,
    legend,
  });
}
