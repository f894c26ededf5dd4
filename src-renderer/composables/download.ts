import { baseName } from '../../src-shared/presentation/words.ts';
import { bridge } from '../bridge/bridge.ts';
import { useNotices } from '../stores/notices.ts';

const KEPT_MS = 60_000;
const LONGEST_NAME = 70;

/** A name that every file system takes. */
export function fileName(title: string, extension: string): string {
  const letters = [...title.replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')].slice(0, LONGEST_NAME);
  return `${letters.join('').trim() || 'Untitled'}.${extension}`;
}

/** Hands over a file that the service has written to a path from `bridge.chooseSavePath`. */
export async function deliverFile(path: string): Promise<void> {
  await bridge.deliver(path);
  useNotices().tell(`Saved ${baseName(path)}.`);
}

/** Asks where to save, has the service write there, and hands the file over. */
export async function saveAs(
  title: string,
  extension: string,
  write: (out: string) => Promise<unknown>,
): Promise<void> {
  await useNotices().attempt(async () => {
    const out = await bridge.chooseSavePath(fileName(title, extension));
    if (out) await write(out).then(() => deliverFile(out));
  });
}

/** Hands a file that was made in the page to the host, which asks where to save it. */
export function download(title: string, extension: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = fileName(title, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

export function downloadPicture(title: string, canvas: HTMLCanvasElement): void {
  canvas.toBlob((content) => content && download(title, 'png', content));
}
