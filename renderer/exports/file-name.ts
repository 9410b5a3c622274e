const MOST_CHARACTERS = 60;

/** A name that every file system accepts, from a user's text. */
export function safeFileName(text: string, extension: string): string {
  const words = text.replace(/[\p{C}<>:"/\\|?*°]/gu, ' ').replace(/\s+/g, ' ');
  const stem = [...words]
    .slice(0, MOST_CHARACTERS)
    .join('')
    .replace(/^[\s.-]+|[\s.]+$/g, '');
  return `${stem || 'section'}${extension}`;
}
