import { computed, reactive } from 'vue';
import { colourOf, SCALES } from '../../../src-shared/presentation/colours.ts';
import { liveLabel } from '../../../src-shared/presentation/health-words.ts';
import { figure, percent, siteLabel } from '../../../src-shared/presentation/words.ts';
import type { LegendEntry } from '../../components/map/legend.ts';
import type { MapPoint } from '../../components/map/PointLayer.vue';
import { markSilent, silentEntries } from '../../components/map/silent-sensors.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { layerOf, rangeOf, type Layer } from './layers.ts';
import { useFrame } from './use-frame.ts';
import { useModel } from './use-model.ts';

interface Picture {
  readonly layer: Layer | null;
  readonly sensors: readonly MapPoint[];
  readonly legend: readonly LegendEntry[];
  describeCell(cell: number): string[];
}

const OUT_OF_REACH = 'Beyond the sensors’ reach';
const OUT_OF_COVARIATES = `${OUT_OF_REACH},\nlacking a covariate, or\noutside the sensors’ values`;
const UNVOUCHED_ROAD = 'Thin: far from the sensors,\nor unlike their roads';
const SMALL = { radius: 2.5 };
const ON_ROAD = { radius: 3.5 };
const UNREAD = { shape: 'ring', radius: 3.5 } as const;

/** What the map draws for the frame in view. */
export function usePicture(): Picture {
  const [dataset, choices, model, frame] = [useDataset(), useChoices(), useModel(), useFrame()];

  const layer = computed(() => {
    if (!frame.shown?.hasData || !model.overview.reply) return null;
    const plain = layerOf(choices.layer, frame.shown, model.overview.reply, dataset);
    const isFitted = (!choices.fixesColours || choices.showsMean) && choices.layer !== 'exceedance';
    return isFitted ? { ...plain, range: rangeOf(plain.values) ?? plain.range } : plain;
  });
  /** Readings share the map's colours only where the map shows the same quantity. */
  const readingRange = computed(() =>
    layer.value?.scale === SCALES.estimate ? layer.value.range : null,
  );

  const sensors = computed(() => {
    const readings = new Map(frame.shown?.readings.map(({ id, value }) => [id, value]));
    const [range, isAlongRoads] = [readingRange.value, frame.shown?.grid === null];
    const points = dataset.sensors.value.map((site): MapPoint => {
      const value = readings.get(site.id);
      const point = { id: site.id, position: site.position, tooltip: [siteLabel(site)] };
      if (value === undefined) return { ...point, ...SMALL };
      point.tooltip.push(value === null ? 'No reading' : `Reads ${dataset.amount(value)}`);
      if (value === null) return { ...point, ...UNREAD };
      if (!range) return { ...point, ...SMALL };
      return {
        ...point,
        ...(isAlongRoads && ON_ROAD),
        colour: colourOf(value, SCALES.estimate, range),
      };
    });
    return points.map((point) => markSilent(point, dataset.silent.value));
  });

  const hatchLabel = computed(() => {
    if (frame.shown?.grid === null) return UNVOUCHED_ROAD;
    return model.current?.covariates?.length ? OUT_OF_COVARIATES : OUT_OF_REACH;
  });

  const legend = computed(() => {
    const entries: LegendEntry[] = layer.value ? [layer.value] : [];
    const live = liveLabel(dataset.silent.value.size > 0);
    entries.push(
      readingRange.value
        ? { label: 'Sensor, in its reading’s colour', colour: SCALES.estimate[3] }
        : { label: live, ...SMALL },
    );
    if (sensors.value.some(({ shape }) => shape === UNREAD.shape)) {
      entries.push({ label: `${live} without a reading`, ...UNREAD });
    }
    entries.push(...silentEntries(sensors.value));
    if (layer.value && frame.shown?.extrapolated.includes(1)) {
      entries.push({ label: hatchLabel.value, shape: frame.shown.grid ? 'hatch' : 'line' });
    }
    return entries;
  });

  function describeCell(cell: number): string[] {
    if (!frame.shown) return [];
    const { estimate, lower, upper, exceedance, extrapolated, level, limit } = frame.shown;
    return [
      dataset.amount(estimate[cell]),
      `${percent(level)} band: ${figure(lower[cell])} to ${figure(upper[cell])}`,
      ...(exceedance ? [`Chance above ${limit}: ${percent(exceedance[cell])}`] : []),
      ...(extrapolated[cell] === 1 ? [hatchLabel.value] : []),
    ];
  }

  return reactive({ layer, sensors, legend, describeCell });
}
