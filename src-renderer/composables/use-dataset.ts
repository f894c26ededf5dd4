import { computed, reactive, type ComputedRef, type Reactive } from 'vue';
import type { DatasetSummary } from '../../src-shared/api/project.ts';
import type { Position, Site } from '../../src-shared/domain/geography.ts';
import type { DataOrigin } from '../../src-shared/domain/provenance.ts';
import type { RoadDrawing } from '../../src-shared/domain/roads.ts';
import { figure } from '../../src-shared/presentation/words.ts';
import { useDatasets, type StoredSource } from '../stores/datasets.ts';
import { isSurvey } from './times.ts';

export interface OpenDataset {
  readonly summary: DatasetSummary;
  readonly isSurvey: boolean;
  /** For requests. */
  readonly data: StoredSource;
  /** What a result must have been made from to be current. */
  readonly origin: DataOrigin;
  /** Empty until the layout has loaded. */
  readonly sensors: ComputedRef<readonly Site[]>;
  /** The ids of those that have lately given no usable reading. */
  readonly silent: ComputedRef<ReadonlySet<string>>;
  /** Those of the sensors: a map's `frame`. */
  readonly positions: ComputedRef<readonly Position[]>;
  /** Null until the layout has loaded, and without roads. */
  readonly roads: ComputedRef<RoadDrawing | null>;
  /** Whether those are road lines, between which there is nothing to estimate. */
  readonly hasLines: ComputedRef<boolean>;
  /** "Error (µg/m³)", or "Error" where there is no unit. */
  withUnit(label: string): string;
  /** What the sensors measure, with its unit: for an axis or a legend. */
  readonly quantity: string;
  /** "12.3 µg/m³". */
  amount(value: number | null): string;
}

/** The current dataset, for views that the shell shows only with one and makes anew for each. */
export function useDataset(): OpenDataset {
  const datasets = useDatasets();
  const summary = datasets.current;
  if (!summary) throw new Error('This view needs a dataset.');
  const sensors = computed(() => datasets.layout.reply?.sensors ?? []);
  const withUnit = (label: string): string =>
    summary.unit ? `${label} (${summary.unit})`.replace(') (', ', ') : label;
  return {
    summary,
    isSurvey: isSurvey(summary),
    data: { dataset: summary.name, id: summary.id },
    origin: { datasetId: summary.id, dataChecksum: summary.checksum },
    sensors,
    silent: computed(() => new Set(datasets.layout.reply?.silent)),
    positions: computed(() => sensors.value.flatMap(({ position }) => position ?? [])),
    roads: computed(() => datasets.layout.reply?.drawing ?? null),
    hasLines: computed(() => datasets.layout.reply?.hasLines ?? false),
    withUnit,
    quantity: withUnit(summary.variable || 'Value'),
    amount: (value) => `${figure(value)} ${summary.unit}`.trim(),
  };
}

const drafts = new Map<string, object>();

/**
 * A view's choices, one set for each dataset, kept while the user visits other views. They start
 * afresh when its readings change, unless they are `lasting`.
 */
export function useDraft<Draft extends object>(
  key: string,
  defaults: Draft,
  { lasting = false } = {},
): Reactive<Draft> {
  const { current } = useDatasets();
  const id = `${key} ${current?.id} ${lasting || current?.checksum}`;
  if (!drafts.has(id)) drafts.set(id, structuredClone(defaults));
  return reactive(drafts.get(id) as Draft);
}
