import { isUndated } from '../../../src-shared/domain/period.ts';
import { shortestDecimal } from '../../../src-shared/presentation/words.ts';
import type { EstimateBlock } from '../../estimation/blocks.ts';
import type { TimeAxis } from '../../network/network.ts';
import type { Question } from '../../uncertainty/target-estimator.ts';
import type { Cell, TableShape } from '../../export/table.ts';

export interface TableLayout extends Question {
  readonly hasPositions: boolean;
  /** Further columns that describe each target, which is given by its index. */
  readonly facts?: TargetFacts;
}

export interface TargetFacts {
  readonly columns: readonly string[];
  of(target: number): readonly Cell[];
}

export function estimateShape(
  { mean, range, limit, hasPositions, facts }: TableLayout,
  targets: number,
): TableShape {
  return {
    columns: [
      ...['time', 'id', 'estimate', 'lower', 'upper', 'flag'],
      ...(limit === null ? [] : ['exceedance']),
      ...(mean ? ['until'] : []),
      ...(hasPositions ? ['lat', 'lon'] : []),
      ...(facts?.columns ?? []),
    ],
    rowCount: targets * (mean ? 1 : range.end - range.start),
  };
}

const degrees = (value: number | undefined): Cell =>
  value === undefined ? null : Number(value.toFixed(7));

/** The rows under `estimateShape`'s columns. */
export function* estimateRows(
  blocks: Iterable<EstimateBlock>,
  axis: TimeAxis,
  layout: TableLayout,
): Generator<Cell[]> {
  for (const { firstTarget, sites, extrapolated, range, estimates } of blocks) {
    const facts = sites.map((_, site) => layout.facts?.of(firstTarget + site) ?? []);
    const { estimate, lower, upper, exceedance } = estimates;
    for (let step = range.start, at = 0; at < estimate.length; step++) {
      const time = isUndated(axis) ? null : new Date(axis.timesMs[step]);
      for (let site = 0; site < sites.length; site++, at++) {
        const { id, position } = sites[site];
        const flag = Number.isNaN(estimate[at])
          ? 'no data'
          : extrapolated[site]
            ? 'extrapolated'
            : null;
        const row: Cell[] = [
          time,
          id,
          ...[estimate[at], lower[at], upper[at]].map(shortestDecimal),
          flag,
        ];
        if (exceedance) row.push(shortestDecimal(exceedance[at]));
        if (layout.mean) row.push(new Date(axis.timesMs[range.end - 1]));
        if (layout.hasPositions) row.push(degrees(position?.lat), degrees(position?.lon));
        row.push(...facts[site]);
        yield row;
      }
    }
  }
}
