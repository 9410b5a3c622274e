import { hornTracing } from '../../assets/shapes/horn-tracing.ts';
import { joinIce } from '../../solver/geometry/ice.ts';
import { nacaSection } from '../../solver/geometry/naca.ts';
import type { Section } from '../../solver/geometry/section.ts';
import { seededRandom } from '../random.ts';

/** A NACA section with two rough horns, 1% to 6% of the chord high, as glaze ice leaves them. */
export function randomHornedSection(seed: number): Section {
  const random = seededRandom(seed);
  const within = (least: number, most: number) => least + (most - least) * random();
  const names = ['0009', '0012', '0015', '2412', '4415', '23012'];
  const clean = nacaSection(`naca${names[Math.floor(within(0, names.length))]}`);
  const horns = [1, -1].map((side) => ({
    root: side * within(0.008, 0.025),
    height: within(0.01, 0.06),
    halfWidth: within(0.003, 0.008),
    angle: side * within(20, 70),
  }));
  const waves = Array.from({ length: 6 }, () => [within(0, 0.0005), within(200, 2000), within(0, 2 * Math.PI)]);
  const roughness = (s: number) =>
    waves.reduce((sum, [size, rate, phase]) => sum + size * Math.sin(rate * s + phase), 0);
  return {
    ...joinIce(clean, hornTracing(clean, horns, within(0.003, 0.01), roughness)),
    name: `${clean.name}, ice ${seed}`,
  };
}
