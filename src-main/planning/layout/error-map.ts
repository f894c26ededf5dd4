import type { Site } from '../../../src-shared/domain/geography.ts';
import type { ErrorMap } from '../../../src-shared/domain/plans.ts';
import { drawnStretches } from '../../network/roads/drawn.ts';
import type { ErrorModel } from '../model/error-model.ts';
import type { Field } from '../../geostatistics/field.ts';
import { krigeSites } from '../../geostatistics/error-covariance.ts';
import { Selection } from '../model/selection.ts';
import { type Domain, isOnLines } from './domain.ts';
import { gather } from './gather.ts';
import { cellsNumbering } from './region.ts';

const MAP_CELLS = 4000;

/** The expected error with a field's sensors alone, and with some more. Null without positions. */
export type MapMaker = (added: readonly Site[]) => ErrorMap | null;

function errorsAt(
  model: ErrorModel,
  field: Field,
  sites: readonly Site[],
): (added: readonly Site[]) => [before: Float32Array, after: Float32Array] {
  const instrumented = new Set(field.sensors);
  const kriged = krigeSites(field, sites);
  const scales = model.scalesAt(sites);
  const errorsOf = (variances: Float64Array): Float32Array =>
    Float32Array.from(sites, (site, at) =>
      instrumented.has(site) ? 0 : scales[at] * Math.sqrt(variances[at]),
    );
  return (added) => {
    const selection = new Selection(field, krigeSites(field, added), kriged);
    added.forEach((_, at) => selection.toggle(at));
    return [errorsOf(kriged.variances), errorsOf(selection.variances)];
  };
}

/** Among very many stretches, the middle one of each small district stands for the rest of its class. */
function alongRoads(model: ErrorModel, field: Field, all: readonly Site[], most: number): MapMaker {
  const placed = all.flatMap((site) => (site.position ? { site, position: site.position } : []));
  const byClass = Map.groupBy(placed, ({ site }) => site.road && site.attributes?.road_class);
  const districts = [...byClass.values()].flatMap((own) =>
    gather(own, Math.ceil((most * own.length) / placed.length)),
  );
  const nodes = districts.map(([{ site, position }]) => ({ id: site.id, position }));
  const nodeOf = new Map(districts.flatMap((own, node) => own.map(({ site }) => [site.id, node])));
  const drawn = drawnStretches(model.network);
  const stretches = Float32Array.from(drawn, ({ site }) => nodeOf.get(site.id) ?? NaN);
  const errorsWith = errorsAt(
    model,
    field,
    districts.map(([{ site }]) => (site.road ? { ...site } : site)),
  );
  return (added) => {
    const [before, after] = errorsWith(added);
    return nodes.length > 0
      ? { nodes, ...(drawn.length > 0 && { stretches }), before, after }
      : null;
  };
}

export function mapMakerFor(model: ErrorModel, field: Field, domain: Domain): MapMaker {
  if ('nodes' in domain)
    return alongRoads(model, field, domain.nodes, isOnLines(domain) ? MAP_CELLS : Infinity);
  const { grid, cells, sites } = cellsNumbering(domain.area, MAP_CELLS);
  const errorsWith = errorsAt(model, field, sites.map(domain.withCovariates));
  return (added) => {
    const [before, after] = errorsWith(added).map((errors) => {
      const layer = new Float32Array(grid.columns * grid.rows).fill(NaN);
      cells.forEach((cell, at) => (layer[cell] = errors[at]));
      return layer;
    });
    return { grid, before, after };
  };
}
