import stringWidth from 'string-width';
import type { Progress } from '../../../src-shared/domain/progress.ts';
import { duration, figure, percent } from '../../../src-shared/presentation/words.ts';
import { pacedProgress } from '../../service/paced-progress.ts';

/** Keeps control characters in users' text from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '�');
}

const isNumeric = (cell: string): boolean =>
  /^(?:[-−]?\d[\d,.]*(?:%| ±.*| \S{1,4})?|–|)$/.test(cell);

/** Aligned columns, numbers to the right. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = headings.map((heading, at) => ({
    width: rows.reduce((most, row) => Math.max(most, stringWidth(row[at])), stringWidth(heading)),
    toRight: rows.every((row) => isNumeric(row[at])),
  }));
  const rule = columns.map(({ width }) => '─'.repeat(width));
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, at) => {
        const padding = ' '.repeat(columns[at].width - stringWidth(cell));
        return columns[at].toRight ? padding + cell : cell + padding;
      })
      .join('  ')
      .trimEnd();
  return [headings, rule, ...rows].map(line).join('\n');
}

/** How each column's cell is written, by its heading. Null is a dash. */
export type TextColumns<Item> = Record<string, (item: Item) => string | number | null>;

export function tableOf<Item>(items: readonly Item[], columns: TextColumns<Item>): string {
  const rows = items.map((item) => Object.values(columns).map((cell) => String(cell(item) ?? '–')));
  return table(Object.keys(columns), rows);
}

export interface ProgressDisplay {
  progress(progress: Progress): void;
  note(text: string): void;
  clear(): void;
}

const BAR_WIDTH = 24;
const [BAR_INTERVAL_MS, LOG_INTERVAL_MS] = [100, 5000];

/** A bar on a terminal, and a line every few seconds in a log. */
export function progressDisplay(stream: NodeJS.WriteStream): ProgressDisplay {
  const noted = new Set<string>();
  let lastLogMs = performance.now();
  const clear = (): void => void (stream.isTTY && stream.write('\r\x1b[K'));
  const progress = pacedProgress(BAR_INTERVAL_MS, ({ stage, done, total, secondsLeft }, losses) => {
    const share = total > 0 ? Math.min(1, Math.max(0, done / total)) : 0;
    const loss = losses.at(-1);
    const words = [
      `${percent(share).padStart(4)} ${printable(stage)}`,
      ...(secondsLeft === null ? [] : [`${duration(Math.ceil(secondsLeft))} left`]),
      ...(loss ? [`loss ${figure(loss.training)}`] : []),
    ].join(', ');
    if (stream.isTTY) {
      const line = `${'█'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '░')} ${words}`;
      stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
    } else if (performance.now() - lastLogMs > LOG_INTERVAL_MS) {
      lastLogMs = performance.now();
      stream.write(`${words}\n`);
    }
  });
  return {
    progress,
    clear,
    note(text) {
      if (noted.has(text)) return;
      noted.add(text);
      clear();
      stream.write(`Note: ${printable(text)}\n`);
    },
  };
}
