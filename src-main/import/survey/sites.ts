import type { Site } from '../../../src-shared/domain/geography.ts';
import { fitKernel } from '../../network/graph.ts';
import { selectSensors, type Network } from '../../network/network.ts';
import { indices } from '../../numerics/statistics.ts';
import { keyOf, splitUnit } from '../cells/headings.ts';

/** A station table may hold the variable too, and as a covariate it would foretell itself. */
function withoutVariable(site: Site, variable: string): Site {
  const { attributes = {}, ...rest } = site;
  const kept = Object.entries(attributes).filter(
    ([name]) => keyOf(splitUnit(name).name) !== keyOf(variable),
  );
  return kept.length > 0 ? { ...rest, attributes: Object.fromEntries(kept) } : rest;
}

/** A survey's rows without a value become places. */
export function withValuesOnly(network: Network): Network {
  const { values, variable, roads, kernel } = network;
  const { sensors, places, ...rest } = selectSensors(
    network,
    indices(values.length).filter((sensor) => !Number.isNaN(values[sensor])),
  );
  return {
    ...rest,
    sensors: sensors.map((site) => withoutVariable(site, variable)),
    places: places.map((site) => withoutVariable(site, variable)),
    kernel: fitKernel(sensors, roads, kernel.threshold),
  };
}
