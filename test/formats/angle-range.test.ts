import { expect, test } from 'vitest';
import { parseAngles } from '../../solver/formats/angle-range.ts';

test.each([
  ['4', [4]],
  ['0, 5,10', [0, 5, 10]],
  ['-4:2:2', [-4, -2, 0, 2]],
  ['3:-3:-3', [3, 0, -3]],
  ['0:5:2', [0, 2, 4]],
  ['-0.3:0.3:0.1', [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
  ['0:4:2,4,5', [0, 2, 4, 5]],
  ['4:4:1', [4]],
])('%s', (text, angles) => expect(parseAngles(text)).toEqual(angles));

test.each([
  ['', /empty/],
  ['10:0:1', /empty.*10:0:-1/],
  ['0:10:0', /step of 0/],
  ['0:10', /FIRST:LAST:STEP/],
  ['0:1:10', /longer than the range/],
  ['0:10:1e-12', /number of angles/],
  ['0,,5', /must be a number/],
  ['200', /between -180 and 180/],
])('refuses %j', (text, cause) => expect(() => parseAngles(text)).toThrow(cause));
