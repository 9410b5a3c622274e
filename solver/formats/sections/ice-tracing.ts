import { fitsSection, joinIce } from '../../geometry/ice.ts';
import { toContour } from '../../geometry/points.ts';
import type { Section } from '../../geometry/section.ts';
import { naming, readShapes } from './shapes-of-file.ts';
import { baseName, type SectionFile } from './shapes.ts';

/** Reads a tracing and joins it to the section. It may be in the units of the section's file, in chords or in percent. */
export async function addIceTracing(section: Section, file: SectionFile): Promise<Section> {
  const { contours, notes } = await readShapes(file);
  const [fileX, fileY] = section.origin ?? [0, 0];
  const readings = [
    { units: "the units of the section's file", x: fileX, y: fileY, chord: section.referenceChord },
    { units: 'chords', x: 0, y: 0, chord: 1 },
    { units: 'percent of the chord', x: 0, y: 0, chord: 100 },
  ].map(({ units, x, y, chord }) => ({
    units: chord === 1 && x === 0 && y === 0 ? 'chords' : units,
    tracings: contours.map((contour) =>
      toContour(contour.map((point) => ({ x: (point.x - x) / chord, y: (point.y - y) / chord }))),
    ),
  }));
  const { units, tracings } = readings.find((reading) => fitsSection(section, reading.tracings[0])) ?? readings[0];
  const noted = [...notes, `The ice tracing was read in ${units}.`].map((note) => `${baseName(file.name)}: ${note}`);
  return naming(file.name, () => tracings.reduce(joinIce, { ...section, notes: [...section.notes, ...noted] }));
}
