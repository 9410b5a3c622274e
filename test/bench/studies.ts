import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { boltzfoil, checksTable } from '../lattice/built.ts';
import { inNewFolder, studyText } from '../study/studies.ts';

const STUDY = {
  sections: ['naca0012', 'naca2412', 'naca4415', 'naca23012'],
  re: [2e6, 6e6],
  alpha: '-4:12:1',
  quality: 'standard',
};

/** Times whole processes, and returns a Markdown table. It needs a quiet machine with two cores. */
export function benchStudies(): Promise<string> {
  return inNewFolder(async (folder) => {
    const file = join(folder, 's.json');
    writeFileSync(file, studyText(STUDY));
    // So that neither run compiles the kernels.
    await boltzfoil('polar naca0012 --re 1e6 --alpha 0 --quality draft');
    let runs = 0;
    const study = (threads: number, launcher?: string[]) =>
      boltzfoil(`study ${file} --threads ${threads} -o ${join(folder, `${runs++}`)}`, launcher);
    const [one, two, held] = [await study(1), await study(2), await study(1, ['taskset', '-c', '0'])];
    const overTwo = ({ seconds }) =>
      `${(seconds / two.seconds).toFixed(2)} (${seconds.toFixed(1)} s, ${two.seconds.toFixed(1)} s)`;
    return checksTable([
      [
        `a study of ${one.points.length} points: one worker's time over two's`,
        overTwo(one),
        'at least 1.8',
        one.seconds >= 1.8 * two.seconds,
      ],
      ['the same, with the lone worker held to one core', overTwo(held), ''],
    ]);
  });
}
