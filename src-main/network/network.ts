import type { Site } from '../../src-shared/domain/geography.ts';
import type { Screening } from '../../src-shared/domain/health.ts';
import type { LocalFrame } from '../../src-shared/domain/local-frame.ts';
import { indices } from '../numerics/statistics.ts';
import type { RoadLines } from './roads/lines.ts';
import type { StepRange } from './steps.ts';

export interface TimeAxis {
  /** The instant of each step, ascending. Steps are regular in the calendar, so months vary. */
  readonly timesMs: Float64Array;
  /** The usual length of a step. 0 for a survey without a date. */
  readonly stepSeconds: number;
  /** The zone in which months and hours of the day are counted. */
  readonly timezone: string;
  /** Set where no zone was given, and the offsets of the times showed one. */
  readonly isZoneInferred?: true;
}

export interface Edge {
  readonly from: string;
  readonly to: string;
  readonly value: number;
}

/** Directed edges between site ids. Distances are in whatever unit the user's file has. */
export interface RoadEdges {
  readonly kind: 'distance' | 'weight';
  readonly edges: readonly Edge[];
}

export type Roads = RoadEdges | RoadLines;

/** Turns distances into weights, `exp(−(d / width)²)`. Fixed once, so that subsets agree. */
export interface GraphKernel {
  readonly threshold: number;
  readonly widthKm: number;
  /** The width for road distances, in their own unit. Along lines a weight is `exp(−km / width)`. */
  readonly roadWidth: number;
}

/** The range that readings can take, as the user declared it. */
export interface Limits {
  readonly min: number | null;
  readonly max: number | null;
}

/** An attribute of sites, and how its values are taken. */
export interface NetworkCovariate {
  readonly name: string;
  readonly isCategory: boolean;
}

export interface Network {
  /** One for each column of `values`. */
  readonly sensors: readonly Site[];
  /** Known sites without readings. They stay part of the road graph. */
  readonly places: readonly Site[];
  readonly time: TimeAxis;
  /** step × sensor, in the data's units. NaN is the mask: a gap is never filled or zeroed here. */
  readonly values: Float32Array;
  readonly roads: Roads | null;
  readonly kernel: GraphKernel;
  readonly limits: Limits;
  /** What is measured, and in what unit. Either may be empty. */
  readonly variable: string;
  readonly unit: string;
  /** Set where positions are plain metres. */
  readonly localFrame?: LocalFrame;
  /** Set where the user has dropped sensors, or kept readings that the check would leave out. */
  readonly screening?: Screening;
  /** The attributes of sites that estimates are to use. They are a choice, and no part of the data. */
  readonly covariates?: readonly NetworkCovariate[];
}

export function stepCount(network: Network): number {
  return network.time.timesMs.length;
}

export function wholeSeries(network: Network): StepRange {
  return { start: 0, end: stepCount(network) };
}

function columnsOf(values: Float32Array, width: number, columns: Uint32Array): Float32Array {
  const picked = new Float32Array((values.length / width) * columns.length);
  for (let start = 0, to = 0; to < picked.length; start += width)
    for (let at = 0; at < columns.length; at++) picked[to++] = values[start + columns[at]];
  return picked;
}

/** Keeps the readings of some sensors, in the order given. The others become places. */
export function selectSensors(network: Network, kept: readonly number[]): Network {
  const values = columnsOf(network.values, network.sensors.length, Uint32Array.from(kept));
  const isKept = new Set(kept);
  return {
    ...network,
    values,
    sensors: kept.map((sensor) => network.sensors[sensor]),
    places: [...network.places, ...network.sensors.filter((_, sensor) => !isKept.has(sensor))],
  };
}

/** Sensors that are hidden together: their columns and sites, and the network that they leave. */
export interface Fold {
  readonly columns: readonly number[];
  readonly targets: readonly Site[];
  readonly visible: Network;
}

export function foldOf(network: Network, columns: readonly number[]): Fold {
  const visible = selectSensors(network, complement(columns, network.sensors.length));
  return { columns, visible, targets: columns.map((sensor) => network.sensors[sensor]) };
}

/** The indices below `count` that are not among `taken`. */
export function complement(taken: readonly number[], count: number): number[] {
  const isTaken = new Set(taken);
  return indices(count).filter((index) => !isTaken.has(index));
}
