/** A text as the value of an attribute, with its quotes. */
export const quoted = (text: string): string =>
  `"${text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
