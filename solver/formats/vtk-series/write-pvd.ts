import { quoted } from './xml.ts';

export interface SeriesEntry {
  readonly time: number;
  /** Relative to the collection's own folder. */
  readonly file: string;
}

/** The collection that ParaView opens as one animation. */
export function writePvd(entries: readonly SeriesEntry[]): string {
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="0.1" byte_order="LittleEndian">',
    '<Collection>',
    ...entries.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file=${quoted(file)}/>`),
    '</Collection>',
    '</VTKFile>',
    '',
  ].join('\n');
}
