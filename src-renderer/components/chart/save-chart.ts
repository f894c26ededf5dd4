import { downloadPicture } from '../../composables/download.ts';
import type { Palette } from '../../stores/theme.ts';
import { newPen } from '../canvas.ts';

const [MARGIN, TITLE_HEIGHT] = [14, 36];

/** Saves a chart as it is seen, under its title. */
export function saveChart(title: string, canvas: HTMLCanvasElement, palette: Palette): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = newPen(width + 2 * MARGIN, height + TITLE_HEIGHT + MARGIN);
  pen.fillStyle = palette.surface;
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  Object.assign(pen, { fillStyle: palette.text, font: `600 13px ${palette.font}` });
  pen.fillText(title, MARGIN, MARGIN + 10, width);
  pen.drawImage(canvas, MARGIN, TITLE_HEIGHT, width, height);
  downloadPicture(title, pen.canvas);
}
