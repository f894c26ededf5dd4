import {
  SECTION_NAMES,
  SECTION_TITLES,
  type ReportRequest,
  type SectionName,
} from '../../src-shared/api/report.ts';
import {
  logoSchema,
  type Block,
  type Cover,
  type Logo,
  type ReportDocument,
} from '../../src-shared/presentation/report-document.ts';
import { wholeSeries } from '../network/network.ts';
import type { CoverText, ReportContent } from './findings.ts';
import { sensorCountText } from './live-and-silent.ts';
import { appendix } from './sections/appendix.ts';
import { data } from './sections/data.ts';
import { maps } from './sections/maps.ts';
import { method } from './sections/method.ts';
import { plan } from './sections/plan.ts';
import { summary } from './sections/summary.ts';
import { validation } from './sections/validation.ts';
import { warningsOf } from './warnings.ts';
import { dateText, periodText } from './wording.ts';

/** A section with nothing to say gives no blocks, and is left out. */
const SECTIONS: Record<Exclude<SectionName, 'cover'>, (findings: ReportContent) => Block[]> = {
  summary,
  data,
  validation,
  maps,
  plan,
  method,
  appendix,
};

/** Each has its page to itself, so that it can be handed on alone. */
const standsAlone = (name: SectionName): boolean => name === 'summary' || name === 'method';

function coverOf(
  { network }: ReportContent,
  { client, author, date }: CoverText,
  logo: Logo | null,
): Cover {
  const lines: Cover['lines'] = [
    ['Prepared for', client],
    ['Prepared by', author],
    ['Date', date || dateText(Date.now())],
  ];
  const subject = [
    network.variable,
    sensorCountText(network),
    periodText(network, wholeSeries(network)),
  ];
  return {
    logo: logo && logoSchema.parse(logo),
    subtitle: subject.filter(Boolean).join(' · '),
    lines: lines.filter(([, value]) => value !== ''),
  };
}

function numberer(): (block: Block) => Block {
  const counts = { figure: 0, table: 0 };
  return (block) =>
    'caption' in block
      ? {
          ...block,
          caption: `${block.kind === 'figure' ? 'Figure' : 'Table'} ${++counts[block.kind]}. ${block.caption}`,
        }
      : block;
}

function blocksOf(
  name: keyof typeof SECTIONS,
  findings: ReportContent,
  warnings: readonly string[] = [],
): Block[] {
  return [
    ...warnings.map((text): Block => ({ kind: 'warning', text })),
    ...SECTIONS[name](findings),
  ];
}

export function composeReport(
  findings: ReportContent,
  request: CoverText & Pick<ReportRequest, 'sections' | 'paper'>,
  logo: Logo | null,
): ReportDocument {
  const numbered = numberer();
  const warnings: Partial<Record<SectionName, string[]>> = warningsOf(findings);
  const sections = SECTION_NAMES.filter((name) => name !== 'cover')
    .filter((name) => request.sections.includes(name))
    .map((name) => ({ name, blocks: blocksOf(name, findings, warnings[name]).map(numbered) }))
    .filter(({ blocks }) => blocks.length > 0);
  const hasCover = request.sections.includes('cover');
  return {
    title: request.title || 'Sensor network assessment',
    author: request.author,
    paper: request.paper,
    cover: hasCover ? coverOf(findings, request, logo) : null,
    sections: sections.map(({ name, blocks }, at) => ({
      title: `${at + 1}. ${SECTION_TITLES[name]}`,
      startsPage: at === 0 ? hasCover : standsAlone(name) || standsAlone(sections[at - 1].name),
      blocks,
    })),
  };
}
