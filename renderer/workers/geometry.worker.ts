import { expose } from 'comlink';
import { buildSection, drawSection } from '../geometry/build-section.ts';

const worker = { buildSection, drawSection };

export type GeometryWorker = typeof worker;
expose(worker);
