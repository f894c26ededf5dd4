import { PAPER_PROTOCOL_LABEL } from '../../src-shared/domain/runs.ts';
import { figure, listed } from '../../src-shared/presentation/words.ts';
import { deviation } from '../../src-main/numerics/statistics.ts';
import { ALL_SEEDS, FULL_SETS, MAIN_SEED, PARTS, UNRUN_SETS, type FullSet } from './experiments.ts';
import {
  differenceText,
  errorText,
  meanOver,
  reversals,
  shortfalls,
  winner,
  type Row,
} from './findings.ts';

const NOT_RUN = 'not run';
const UNTRAINED = ['mean', 'knn', 'kriging'];

const ABOUT: Record<FullSet, string> = {
  aqi36: `PM2.5 at 36 stations in Beijing, in µg/m³, tested on March, June, September and December.
The paper's Mean fills the sensors' gaps with weekly means first, and ours leaves them as gaps.`,
  'nrel-al': `The output of 137 simulated solar plants in Alabama, in MW, with zeros read as missing.
Every method here works on shares of each plant's capacity. The paper's Mean and nearest ten do not,
so those rows do not compare like with like.`,
};

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

/** The flags of `kits evaluate` that give this row. */
function settingsText({ method, settings }: Row): string {
  if (UNTRAINED.includes(method)) return '';
  const flags = Object.entries(settings).map(
    ([name, value]) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()} ${value}`,
  );
  return `\`${flags.join(' ')}\``;
}

function mainTable(rows: readonly Row[]): string {
  return table(
    ['Method', 'Ours', 'Paper', 'Difference', 'Settings'],
    rows.map((row) => {
      const [ours, theirs] = [row.measured[MAIN_SEED], row.published[MAIN_SEED]];
      return [
        row.title,
        ours === undefined ? NOT_RUN : errorText(ours),
        theirs === undefined ? '' : errorText(theirs),
        ours === undefined || theirs === undefined ? '' : differenceText({ ours, theirs }),
        settingsText(row),
      ];
    }),
  );
}

function seedsTable(rows: readonly Row[]): string {
  const line = (title: string, errors: Row['measured']): string[] => {
    const each = ALL_SEEDS.map((seed) => errors[seed]);
    const average = meanOver(ALL_SEEDS, errors);
    const spread = figure(
      deviation(
        each.filter((error) => error !== undefined),
        1,
      ),
      2,
    );
    return [
      title,
      ...each.map((error) => (error === undefined ? NOT_RUN : errorText(error))),
      average === undefined ? '' : `${errorText(average)} ± ${spread}`,
    ];
  };
  const repeated = rows.filter((row) => row.seeds.length > 1);
  return table(
    ['Method', ...ALL_SEEDS.map((seed) => `Seed ${seed}`), 'Mean ± deviation'],
    [
      line('KITS in the paper', repeated.find((row) => row.method === 'kits')?.published ?? {}),
      ...repeated.map((row) => line(row.title, row.measured)),
    ],
  );
}

function verdict(heading: string, items: readonly string[]): string {
  const body = items.map((item) => `- ${item}`).join('\n');
  return `### ${heading}\n\n${body || 'Nowhere, among the rows that have been run.'}`;
}

function setSection(set: FullSet, rows: readonly Row[]): (string | null)[] {
  return [
    `## ${set}`,
    ABOUT[set],
    mainTable(rows),
    winner(rows),
    seedsTable(rows),
    verdict(`Where we fall short on ${set}`, shortfalls(rows)),
    verdict(`Where the paper's order does not hold on ${set}`, reversals(rows)),
  ];
}

function ablationSection(rows: readonly Row[]): (string | null)[] {
  return [
    '## Ablations on metr-la-week',
    `Speeds at 207 loop detectors in Los Angeles, in mph. We have one week and the paper four months,
so the errors are of different test periods and only their order can be compared. These runs are on
\`quick\`, which has 15% of the steps of \`standard\`.`,
    mainTable(rows),
    winner(rows),
    verdict("Where the paper's order of the ablations does not hold", reversals(rows)),
  ];
}

const INTRODUCTION = `# Our figures beside the KITS paper's

\`npm run paper\` writes this page, so do not edit it. Each figure is a mean absolute error with half
the sensors hidden, on the splits of the KITS paper (Xu et al., AAAI 2025) and on seed ${MAIN_SEED}
unless a seed is named. A positive difference means that our error is the larger.

- **Presets.** The Settings column names each row's preset. None is the paper's own schedule, which
  takes hours. The short presets also change how [KITS](kits.md#presets) and
  [the comparison methods](comparison-methods.md#presets) are trained, so a gain here may be the
  recipe's and not the method's. KITS's recipe was chosen on these networks, among others.
- **Protocols.** Our runs choose their checkpoint without the hidden sensors, except where a row
  says otherwise. ${PAPER_PROTOCOL_LABEL} The paper's KITS figures are of that kind.
- **Order.** Rows are ranked within the paper's own tables: inductive methods, transductive methods
  and ablations. A list of reversals names the rows that beat here what beats them in the paper. It
  rests on one seed, so a small gap may be chance.
- **Sets not run.** ${listed(UNRUN_SETS)}: we have none of them in full.`;

const RUNNING = `## Running it

\`\`\`sh
npm run paper                      # everything
npm run paper -- aqi36 inductive   # one set, one part, or both
npm run paper -- kits --threads 1  # leave the other cores free
npm run paper -- page              # only write the page
\`\`\`

The parts are ${listed(PARTS.map((part) => `\`${part}\``))}. The data must be where
[the figures](figures.md) say. Runs are kept in \`.cache/paper.kits\`, so an interrupted command goes
on where it stopped. Delete that file after changing a method.`;

export function pageOf(rows: readonly Row[]): string {
  const blocks = [
    INTRODUCTION,
    ...FULL_SETS.flatMap((set) =>
      setSection(
        set,
        rows.filter((row) => row.set === set),
      ),
    ),
    ...ablationSection(rows.filter((row) => row.part === 'ablations')),
    RUNNING,
  ];
  return `${blocks.filter((block) => block !== null).join('\n\n')}\n`;
}
