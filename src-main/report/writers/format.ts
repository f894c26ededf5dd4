import type {
  Block,
  BlockOf,
  ReportDocument,
} from '../../../src-shared/presentation/report-document.ts';

/** `note` tells the user of anything that the format cannot hold. */
export type ReportFormat = (
  document: ReportDocument,
  note: (text: string) => void,
) => Promise<Uint8Array | string>;

/** How a format lays out each kind of block. */
export type Layouts<Result> = {
  readonly [Kind in Block['kind']]: (block: BlockOf<Kind>) => Result;
};

export function laidOut<Result>(layouts: Layouts<Result>, block: Block): Result {
  return (layouts[block.kind] as (block: Block) => Result)(block);
}

/** The share of a list of facts that its labels take. */
export const LABEL_SHARE = 0.26;

/** A longer table or list may break across pages. */
export const MOST_ROWS_KEPT_TOGETHER = 12;
