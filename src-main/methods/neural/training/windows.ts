import type { Network } from '../../../network/network.ts';
import { toModelled, unitsAt, type Transform } from '../../../network/transform.ts';
import type { StepRange } from '../../../network/steps.ts';

export interface Window {
  readonly start: number;
  /** Steps outside this range count as gaps. */
  readonly within: StepRange;
}

/** Both window × step × node. */
export interface MaskedReadings {
  readonly input: Float32Array;
  readonly mask: Uint8Array;
}

export interface WindowShape {
  readonly steps: number;
  readonly nodes: number;
  /** The columns that the first nodes read. */
  readonly sensors: readonly number[];
}

export type ReadWindows = (windows: readonly Window[], shape: WindowShape) => MaskedReadings;

/** Scales as it reads, since a scaled copy of a large network would double its memory. */
export function windowReader(network: Network, transform: Transform): ReadWindows {
  const { values } = network;
  const width = network.sensors.length;
  const units = unitsAt(transform, network.sensors);
  return (windows, { steps, nodes, sensors }) => {
    const input = new Float32Array(windows.length * steps * nodes);
    const mask = new Uint8Array(input.length);
    windows.forEach(({ start, within }, window) => {
      const end = Math.min(start + steps, within.end);
      for (let step = Math.max(start, within.start); step < end; step++) {
        const row = (window * steps + step - start) * nodes;
        for (let node = 0; node < sensors.length; node++) {
          const reading = values[step * width + sensors[node]];
          if (Number.isNaN(reading)) continue;
          input[row + node] = toModelled(transform, reading, units[sensors[node]]);
          mask[row + node] = 1;
        }
      }
    });
    return { input, mask };
  };
}

/** Whether any of the sensors has a reading at the step. */
export function isReported(network: Network, sensors: readonly number[], step: number): boolean {
  const row = step * network.sensors.length;
  return sensors.some((sensor) => !Number.isNaN(network.values[row + sensor]));
}
