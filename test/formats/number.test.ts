import { expect, test } from 'vitest';
import { fixed, parseNumber, showReynolds } from '../../solver/formats/number.ts';

test.each([
  ['3e6', 3e6],
  [' +.5 ', 0.5],
  ['−4', -4],
  ['1.5D+02', 150],
  ['-0', 0],
])('reads %j', (text, value) => expect(parseNumber(text, 'It')).toBe(value));

test.each(['', '0x10', 'Infinity', '1e999', '3e6x', '4deg', '1 000', '0,3'])('refuses %j by name', (text) => {
  expect(() => parseNumber(text, 'The Mach number')).toThrow(/^The Mach number must be a number/);
});

test('prints no negative zero, and Reynolds numbers as people write them', () => {
  expect([fixed(-1e-9, 4), fixed(-0.00006, 4)]).toEqual(['0.0000', '-0.0001']);
  expect([3e6, 2.51e6, 500].map(showReynolds)).toEqual(['3e6', '2.51e6', '500']);
});
