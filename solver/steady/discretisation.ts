import { WIDEST_VECTOR } from '../kernel/arena.ts';
import type { Backend } from '../kernel/backend.ts';
import { BLOCK } from '../linear/fronts.ts';
import { type Graph, graphOf } from '../linear/graph.ts';
import { medianDual } from '../mesh/dual.ts';
import type { Boundary, Mesh } from '../mesh/mesh.ts';
import { boundaryEdges, type WallDistance, wallDistance } from '../mesh/wall-distance.ts';
import { ROUGH_WALL_OFFSET } from '../physics/spalart-allmaras.ts';
import { gradientKernel, jacobianKernel, residualKernel } from './flow-kernels.ts';
import { fillEdgeGeometry, fillReconstruction, gradientWeights } from './stencils.ts';
import {
  allocateTable,
  EDGE_FIELDS,
  OPEN_FACE_FIELDS,
  type OpenFaceField,
  type Table,
  VERTEX_FIELDS,
  type VertexField,
} from './tables.ts';

/** How much of the state inside an open boundary also stands outside it. */
const OPEN_KINDS = {
  far: { keepPressure: 0, keepVelocity: 0, reflect: 0 },
  outlet: { keepPressure: 0, keepVelocity: 1, reflect: 0 },
  slip: { keepPressure: 1, keepVelocity: 1, reflect: 1 },
};

export interface Domain {
  readonly mesh: Mesh;
  /** Their vertices keep the velocity that the state gives them. */
  readonly walls: readonly Boundary[];
  readonly open: readonly { readonly boundary: Boundary; readonly kind: keyof typeof OPEN_KINDS }[];
  readonly re: number;
  readonly mach?: number;
  readonly roughness?: number;
  /** No turbulence model. */
  readonly laminar?: boolean;
}

/** The steady equations on one mesh: their residual and their compact Jacobian, for states of p, u, v, ν̃ by vertex. */
export class Discretisation {
  readonly graph: Graph;
  readonly size: number;
  readonly wall: WallDistance;
  readonly vertices: Table<VertexField>;
  /** The length of each control volume's boundary. */
  readonly perimeter: Float64Array;
  /** 0 for an unknown that a boundary condition holds, else 1. */
  readonly free: Float64Array;
  /** Added to the residual: body forces, and the old states' part of a time derivative. */
  readonly offset: Float64Array;
  /** Of the state last given to `residual`. */
  readonly gradient: Float64Array;
  /** The new state's weight in a time derivative; 0 in steady flow. */
  inertia = 0;
  readonly residual: (state: Float64Array, residual: Float64Array) => void;
  readonly jacobian: (state: Float64Array, blocks: Float32Array) => void;
  /** Sets the share of the eddy viscosity that acts at each vertex: 0 in laminar flow, 1 by default. */
  readonly setIntermittency: (valueAt: (vertex: number) => number) => void;
  private readonly open: Table<OpenFaceField>;
  private readonly openVertices: Int32Array;

  constructor(
    readonly backend: Backend,
    readonly domain: Domain,
  ) {
    const { arena } = backend;
    const { mesh, walls } = domain;
    const dual = medianDual(mesh);
    const [vertexCount, edgeCount] = [mesh.x.length, dual.faceX.length];
    const graph = (this.graph = graphOf(vertexCount, dual.edges));
    this.size = BLOCK * vertexCount;
    this.wall = wallDistance(mesh, walls);
    this.free = arena.f64(this.size).fill(1);
    this.offset = arena.f64(this.size);
    this.gradient = arena.f64(2 * BLOCK * (vertexCount + WIDEST_VECTOR));

    const edges = allocateTable(arena, EDGE_FIELDS, edgeCount);
    fillEdgeGeometry(mesh, dual, edges.columns);
    const edgeVertices = arena.i32(fillReconstruction(mesh, dual, graph, edges.columns));
    this.vertices = allocateTable(arena, VERTEX_FIELDS, vertexCount);
    this.vertices.columns.volume.set(dual.volume);
    this.setWalls();
    const { wallDistance: distance } = this.vertices.columns;
    this.perimeter = new Float64Array(vertexCount);
    for (let half = 0; half < 2 * edgeCount; half++) {
      this.perimeter[dual.edges[half]] += edges.columns.area[half >> 1];
      edges.columns.roughness[half >> 1] +=
        (domain.roughness ?? 0) / (distance[dual.edges[half]] + distance[dual.edges[half ^ 1]]);
    }

    this.setIntermittency = (valueAt) => {
      const [atVertex, atEdge] = [this.vertices.columns.intermittency, edges.columns.intermittency];
      for (let vertex = 0; vertex < vertexCount; vertex++) atVertex[vertex] = valueAt(vertex);
      for (let edge = 0; edge < edgeCount; edge++)
        atEdge[edge] = (atVertex[dual.edges[2 * edge]] + atVertex[dual.edges[2 * edge + 1]]) / 2;
    };
    this.setIntermittency(() => 1);

    const faces = domain.open.flatMap(({ boundary, kind }) =>
      boundaryEdges([boundary]).flatMap(([a, b]) => [a, b].map((vertex) => ({ vertex, a, b, kind }))),
    );
    this.openVertices = arena.i32(faces.map(({ vertex }) => vertex));
    this.open = allocateTable(arena, OPEN_FACE_FIELDS, faces.length);
    faces.forEach(({ a, b, kind }, k) => {
      const [dx, dy] = [mesh.x[b] - mesh.x[a], mesh.y[b] - mesh.y[a]];
      const length = Math.hypot(dx, dy);
      const face = { area: length / 2, normalX: dy / length, normalY: -dx / length, ...OPEN_KINDS[kind] };
      for (const [field, value] of Object.entries(face)) this.open.columns[field as OpenFaceField][k] = value;
    });

    const weights = arena.f64(gradientWeights(mesh, graph));
    const curlWeights = arena.f64(4 * edgeCount);
    for (let k = 0; k < weights.length; k++) curlWeights[2 * graph.halfEdge[k >> 1] + (k & 1)] = weights[k];
    const data = {
      nu: 1 / domain.re,
      mach: domain.mach ?? 0,
      vertexCount,
      vertexStride: this.vertices.stride,
      vertexTable: this.vertices.data,
      edgeCount,
      edgeStride: edges.stride,
      edgeTable: edges.data,
      edgeVertices,
      openCount: faces.length,
      openStride: this.open.stride,
      openTable: this.open.data,
      openVertices: this.openVertices,
      start: arena.i32(graph.start),
      neighbour: arena.i32(graph.neighbour),
      weights,
      curlWeights,
      curlSlope: arena.f64(vertexCount),
      gradient: this.gradient,
    };
    const [gradients, residuals, jacobians] = [
      backend.compile(gradientKernel),
      backend.compile(residualKernel),
      backend.compile(jacobianKernel),
    ] as const;
    this.residual = (state, residual) => {
      const values = { ...data, inertia: this.inertia, state, residual };
      residual.set(this.offset);
      gradients(values);
      residuals(values);
    };
    this.jacobian = (state, blocks) => {
      const values = { ...data, inertia: this.inertia, state, blocks };
      blocks.fill(0, 0, BLOCK * this.size);
      gradients(values);
      jacobians(values);
    };
  }

  /** Sets the state beyond the open boundaries, as p, u, v and ν̃ at each of their vertices. */
  setOutside(stateAt: (vertex: number) => readonly number[]): void {
    const { p, u, v, nuTilde, keepPressure, keepVelocity } = this.open.columns;
    this.openVertices.forEach((vertex, k) => {
      const outside = stateAt(vertex);
      p[k] = outside[0] * (1 - keepPressure[k]);
      u[k] = outside[1] * (1 - keepVelocity[k]);
      v[k] = outside[2] * (1 - keepVelocity[k]);
      nuTilde[k] = outside[3];
    });
  }

  private setWalls(): void {
    const { mesh, walls, roughness = 0, laminar } = this.domain;
    const { data, stride, columns } = this.vertices;
    // A smooth wall's ν̃ is held, so any offset serves there to keep its source finite. So it does in the padding.
    const offset = roughness ? ROUGH_WALL_OFFSET * roughness : 1e-30;
    const distances = VERTEX_FIELDS.indexOf('wallDistance') * stride;
    data.fill(1, distances, distances + stride);
    for (let vertex = 0; vertex < mesh.x.length; vertex++) {
      columns.wallDistance[vertex] = this.wall.distance[vertex] + offset;
      columns.roughness[vertex] = roughness / columns.wallDistance[vertex];
      if (laminar) this.free[BLOCK * vertex + 3] = 0;
    }
    for (const [a, b] of boundaryEdges(walls)) {
      for (const vertex of [a, b]) {
        this.free.fill(0, BLOCK * vertex + 1, BLOCK * vertex + (roughness ? 3 : 4));
        if (roughness)
          columns.wallLeak[vertex] += Math.hypot(mesh.x[b] - mesh.x[a], mesh.y[b] - mesh.y[a]) / 2 / offset;
        else columns.wallDistance[vertex] = 1e-12;
      }
    }
  }
}
