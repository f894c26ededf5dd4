import { SaxesParser } from 'saxes';
import { unreadable } from '../faults.ts';
import type { OnShare, SourceFile } from '../files/source-file.ts';

export type XmlAttributes = Readonly<Partial<Record<string, string>>>;

/** Names of elements come without their namespace's prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: XmlAttributes): void;
  text?(text: string): void;
  close?(name: string): void;
  isDone?(): boolean;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a part of a spreadsheet, so that a large sheet is never held whole. */
export async function scanXml(
  file: SourceFile,
  visitor: XmlVisitor,
  onShare?: OnShare,
): Promise<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  parser.on('opentag', ({ name, attributes }) => visitor.open?.(localName(name), attributes));
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
  parser.on('error', (error) => {
    throw unreadable(error, file.name, 'spreadsheet');
  });
  const decoder = new TextDecoder();
  for await (const chunk of file.chunks(onShare)) {
    parser.write(decoder.decode(chunk, { stream: true }));
    if (visitor.isDone?.()) return;
  }
  parser.close();
}

/** The attributes of each element of this name; within `parent` only, if that is given. */
export async function elementsOf(
  file: SourceFile | undefined,
  wanted: string,
  parent?: string,
): Promise<XmlAttributes[]> {
  const found: XmlAttributes[] = [];
  let isInside = parent === undefined;
  if (!file) return found;
  await scanXml(file, {
    open(name, attributes) {
      if (name === parent) isInside = true;
      if (name === wanted && isInside) found.push(attributes);
    },
    close: (name) => void (name === parent && (isInside = false)),
  });
  return found;
}
