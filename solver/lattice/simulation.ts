import type { Backend } from '../kernel/backend.ts';
import { Bulk } from './grid/bulk.ts';
import type { Grid } from './grid/grid.ts';
import { Interface } from './grid/interface.ts';
import type { Level } from './grid/level.ts';
import { sideSums } from './grid/sides.ts';
import { startLevel } from './grid/start.ts';
import { Storage } from './grid/storage.ts';
import { Walls } from './grid/walls.ts';
import { kernelsOf } from './kernels/kernels.ts';
import type { LevelTasks } from './threads/schedule.ts';
import { Team } from './threads/team.ts';

/** A flow in time. It advances in ticks, the steps of its finest level. */
export class Simulation {
  tick = 0;

  private constructor(
    readonly grid: Grid,
    readonly storage: Storage,
    readonly bulks: readonly Bulk[],
    readonly walls: Walls,
    private readonly team: Team,
  ) {}

  /** The flow at its start, in the back end's memory. `stop` ends its threads. */
  static async start(grid: Grid, backend: Backend, threads: number): Promise<Simulation> {
    const { levels, model, finest } = grid;
    for (const level of levels) level.classify();
    let slots = finest.end;
    const interfaces = levels.map((level, depth) => {
      if (depth === 0) return [];
      const pair = [0, 1].map((parity) => new Interface(levels[depth - 1], level, parity, slots));
      slots = pair[0].end;
      return pair;
    });

    const storage = new Storage(backend.arena, model.scheme.precision, slots);
    const bulks = levels.map((level) => new Bulk(level, storage));
    const walls = new Walls(bulks[finest.depth], storage);
    const tasks = levels.map((level, depth): LevelTasks => {
      const halves = interfaces[depth].flatMap(({ early, late }) => [early.tasks(storage), late.tasks(storage)]);
      return {
        boundaries: [0, 1].map((parity) => [
          ...sideSums(level, parity).tasks(storage),
          ...(level === finest ? walls.tasks[parity] : []),
        ]),
        coupling: depth === 0 ? [[]] : halves,
        collision: bulks[depth].tasks,
      };
    });

    const kernels = kernelsOf(model);
    for (const bulk of bulks) startLevel(bulk, storage, (values) => backend.bind(kernels.start, values)());
    return new Simulation(
      grid,
      storage,
      bulks,
      walls,
      await Team.start(backend, model.scheme, kernels, tasks, threads),
    );
  }

  get time(): number {
    return this.tick * this.grid.finest.timeStep;
  }

  advance(ticks: number): void {
    this.team.run(this.tick, this.tick + ticks);
    this.tick += ticks;
  }

  /** Of the level's last step. */
  parity(level: Level): number {
    return Math.floor(this.tick / 2 ** (this.grid.finest.depth - level.depth)) % 2;
  }

  stop(): Promise<void> {
    return this.team.stop();
  }
}
