// Writes the example shapes beside this file: npx tsx assets/shapes/generate.ts
import { writeFileSync } from 'node:fs';
import { writeSection } from '../../solver/formats/sections/selig.ts';
import { combineSections, mapElement } from '../../solver/geometry/elements.ts';
import { joinIce } from '../../solver/geometry/ice.ts';
import { nacaSection } from '../../solver/geometry/naca.ts';
import { toPoints } from '../../solver/geometry/points.ts';
import type { Section } from '../../solver/geometry/section.ts';
import { hornTracing } from './horn-tracing.ts';

function save(fileName: string, text: string): void {
  writeFileSync(new URL(fileName, import.meta.url), text);
}

const clean = nacaSection('naca0012');
const horns = [
  { root: 0.014, height: 0.035, halfWidth: 0.006, angle: 45 },
  { root: -0.022, height: 0.022, halfWidth: 0.008, angle: -55 },
];
const tracing = hornTracing(clean, horns, 0.007, (s) => 0.0005 * Math.sin(700 * s) * Math.cos(230 * s));
const rows = toPoints(tracing).map(({ x, y }) => `${x.toFixed(5)} ${y.toFixed(5)}\n`);
save('naca0012-ice-tracing.txt', `Glaze ice on the nose of a NACA 0012 (made up, not measured)\n${rows.join('')}`);
save('horn-ice.dat', writeSection({ ...joinIce(clean, tracing), name: 'NACA 0012 with horn ice' }));

// The main element ends at 0.8, so that the two make about one chord with the flap stowed.
const uncut = nacaSection('naca4415');
const main: Section = {
  ...uncut,
  elements: [mapElement(uncut.elements[0], ({ x, y }) => ({ x: 0.8 * x, y: 0.8 * y }))],
};
const flapped = combineSections(main, nacaSection('naca4412'), { scale: 0.25, angle: 20, dx: 0.785, dy: -0.03 });
save('slotted-flap.dat', writeSection({ ...flapped, name: 'NACA 4415 with a slotted flap at 20 degrees' }));

// Thickness added smoothly behind the crest opens the trailing edge to 8% of the chord.
const thick = nacaSection('naca2430');
const [{ x: stations }] = thick.elements;
const opened = thick.elements[0].y.map((y, i) => {
  const share = Math.max(0, (stations[i] - 0.3) / 0.7);
  return y + (i < stations.length / 2 ? 0.037 : -0.037) * share ** 2;
});
save(
  'flatback.dat',
  writeSection({ ...thick, name: 'NACA 2430 with an 8% flatback', elements: [{ ...thick.elements[0], y: opened }] }),
);
