import { describeUnconverged } from '../../solver/formats/labels.ts';
import type { Panel } from '../../solver/formats/plots/line-plot.ts';
import type { Plot } from '../plots/plot.ts';
import type { Run } from '../project/project.ts';
import { runTitle } from '../runs/describe-run.ts';
import { PALETTES, seriesColour } from '../theme/palettes.ts';
import type { MenuGroup } from '../ui/menu.tsx';
import { filesWorker } from '../workers/workers.ts';
import { exportItem } from './save-export.ts';

const PLOT_PIXEL_RATIO = 2;

async function loadSvg(svg: string): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

/** The layers one over the other, each stretched to the size. */
async function toPng(layers: readonly CanvasImageSource[], width: number, height: number): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(width, height);
  for (const layer of layers) canvas.getContext('2d')?.drawImage(layer, 0, 0, width, height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** On white, whatever the theme. */
function asPanel({ xLabel, yLabel, xRange, yRange, invertY, curves }: Plot): Panel {
  const series = curves.map(({ name, points, style, colour }) => ({
    name,
    points,
    style,
    colour: seriesColour(PALETTES.light, colour),
  }));
  return { xLabel, yLabel, xRange, yRange, invertY, series };
}

interface Figure {
  readonly subject: string;
  readonly runs: readonly Run[];
  readonly plots: readonly Plot[];
  readonly remark?: string;
}

export function plotExports({ subject, runs, plots, remark }: Figure): MenuGroup {
  if (!plots.some(({ curves }) => curves.length > 0)) return { items: [] };
  const title = [...new Set(runs.map(runTitle))].join(' and ');
  const remarks = remark
    ? [remark]
    : runs.flatMap((run) => describeUnconverged(run).map((phrase) => `${runTitle(run)}: ${phrase}`));
  const svg = (): Promise<string> => filesWorker.panelsSvg({ title, remarks }, plots.map(asPanel), 2);
  const png = async (): Promise<Uint8Array> => {
    const image = await loadSvg(await svg());
    return toPng([image], PLOT_PIXEL_RATIO * image.width, PLOT_PIXEL_RATIO * image.height);
  };
  const name = `${runs.length === 1 ? title : 'compared'} ${subject}`;
  return {
    heading: 'These plots',
    items: [exportItem('Vector picture', name, '.svg', svg), exportItem('Picture', name, '.png', png)],
  };
}

/** The flow as it is on screen: the WebGL canvas, under the section and the colour bar. */
export function flowPictureExport(subject: string): MenuGroup {
  async function png(): Promise<Uint8Array> {
    const canvas = document.querySelector<HTMLCanvasElement>('.viewport-surface canvas');
    const overlay = document.querySelector('.viewport-surface > svg');
    if (!canvas || !overlay) throw new Error('There is no picture on screen to export.');
    return toPng([canvas, await loadSvg(new XMLSerializer().serializeToString(overlay))], canvas.width, canvas.height);
  }
  return { items: [exportItem('Picture', subject, '.png', png)] };
}
