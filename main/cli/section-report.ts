import { oneLine } from '../../solver/formats/labels.ts';
import { significant } from '../../solver/formats/number.ts';
import type { Section } from '../../solver/geometry/section.ts';

export function sectionHeading({ name, elements, referenceChord }: Section): string {
  const count = elements.length > 1 ? `${elements.length} elements, ` : '';
  return `${oneLine(name)}: ${count}reference chord ${significant(referenceChord, 6)} in the units of its coordinates`;
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(`note: ${oneLine(note)}`);
}
