import { InputError } from '../../errors.ts';
import { mapElement, MOST_ELEMENTS, refuseOverlap } from '../../geometry/elements.ts';
import { chooseFrame } from '../../geometry/reference-chord.ts';
import { repairContour } from '../../geometry/repair.ts';
import type { Element, Section } from '../../geometry/section.ts';
import { decodeText } from '../text.ts';
import { readCoordinateTable } from './coordinate-table.ts';
import { readStamp } from './selig.ts';
import { checkFileSize } from './shapes.ts';

export interface SectionFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

export interface ReadOptions {
  readonly referenceChord?: number;
  readonly ice?: SectionFile | readonly SectionFile[];
}

export async function readSection(
  files: SectionFile | readonly SectionFile[],
  options: ReadOptions = {},
): Promise<Section> {
  const notes: string[] = [];
  const elements: Element[] = [];
  const names: string[] = [];
  for (const file of [files].flat()) {
    checkFileSize(file.name, file.content.length);
    const text = decodeText(file.content, file.name);
    try {
      const shapes = readCoordinateTable(text);
      notes.push(...shapes.notes);
      names.push(readStamp(text)?.name ?? shapes.title ?? file.name);
      elements.push(...shapes.contours.slice(0, MOST_ELEMENTS + 1).map((contour) => repairContour(contour, notes)));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file.name}: ${error.message}`) : error;
    }
  }
  refuseOverlap(elements);
  const { chord, origin, momentCentre, note } = chooseFrame(elements, options.referenceChord);
  return {
    name: names.join(' + '),
    elements: elements.map((element) =>
      mapElement(element, ({ x, y }) => ({ x: (x - origin.x) / chord, y: (y - origin.y) / chord })),
    ),
    referenceChord: chord,
    momentCentre: [momentCentre.x, momentCentre.y],
    notes: [...notes, note],
  };
}
