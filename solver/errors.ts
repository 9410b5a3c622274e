/** Something the user gave us is wrong. The message names the cause and what to do; the command line exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
