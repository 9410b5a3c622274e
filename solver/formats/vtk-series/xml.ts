import { oneLine } from '../labels.ts';

/** A text as the value of an attribute, with its quotes. */
export const quoted = (text: string): string =>
  `"${oneLine(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
