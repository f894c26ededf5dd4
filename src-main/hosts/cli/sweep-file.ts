import { readFile } from 'node:fs/promises';
import jsonc, { type ParseError } from 'jsonc-parser';
import { sweepSchema, type Sweep } from '../../../src-shared/api/evaluation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { validated } from '../../../src-shared/api/validation.ts';
import { explainFileFault } from '../../system/file-faults.ts';

/** JSON, with comments and trailing commas allowed. */
export async function readSweep(file: string): Promise<Sweep> {
  const bytes = await readFile(file).catch((error: unknown) =>
    Promise.reject(explainFileFault(error, file)),
  );
  // Windows PowerShell writes UTF-16, with a mark.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
  const faults: ParseError[] = [];
  const tree = jsonc.parseTree(text, faults, { allowTrailingComma: true });
  if (!tree || faults.length > 0) {
    const at = { file, line: lineAt(faults.at(0)?.offset ?? 0) };
    throw new InputError('This is not valid JSON.', 'Check the quotes, commas and brackets.', at);
  }
  const content: unknown = jsonc.getNodeValue(tree);
  const path = sweepSchema.safeParse(content).error?.issues[0].path ?? [];
  const faulty = jsonc.findNodeAtLocation(
    tree,
    path.filter((key) => typeof key !== 'symbol'),
  );
  return validated(sweepSchema, content, { at: { file, line: lineAt(faulty?.offset ?? 0) } });
}
