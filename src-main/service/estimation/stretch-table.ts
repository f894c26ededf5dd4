import type { StretchTargets } from '../../estimation/stretch-targets.ts';
import type { OutputTable } from '../../export/table.ts';
import type { Network } from '../../network/network.ts';
import { directionOn } from '../../network/roads/attributes.ts';
import type { DrawnStretch } from '../../network/roads/drawn.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import type { TargetFacts } from './estimate-table.ts';

const COLUMNS = ['line', 'street', 'direction', 'road_class', 'lanes', 'length_m'];

/** `line` is the id that the roads' own file has, to join the estimates back by. */
export function stretchFacts(
  network: Network,
  { stretches, cells }: StretchTargets,
): TargetFacts | undefined {
  const lines = linesOf(network)?.lines;
  return (
    lines && {
      columns: COLUMNS,
      of(target) {
        const { site, lengthKm } = stretches[cells[target]];
        if (!site.road) return [];
        const { id, name = null } = lines[site.road.line];
        const { road_class = null, lanes = null } = site.attributes ?? {};
        const metres = Number((1000 * lengthKm).toFixed(1));
        return [id, name, directionOn(lines, site.road), road_class, lanes, metres];
      },
    }
  );
}

/** Only formats that draw lines ask for a path, so the first one to do so builds the index. */
export function pathsById({ stretches }: StretchTargets): OutputTable['pathsOf'] {
  let byId: Map<string, DrawnStretch> | undefined;
  return (id) => {
    byId ??= new Map(stretches.map((stretch) => [stretch.site.id, stretch]));
    return byId.get(id)?.paths() ?? [];
  };
}
