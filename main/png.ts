import { renderAsync } from '@resvg/resvg-js';

/** Twice the drawing's size, to stay sharp in print and on dense screens. */
const ZOOM = 2;

export async function svgToPng(svg: string): Promise<Uint8Array> {
  return (await renderAsync(svg, { fitTo: { mode: 'zoom', value: ZOOM }, logLevel: 'off' })).asPng();
}
