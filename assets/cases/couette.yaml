# yaml-language-server: $schema=../case.schema.json
version: 1
description: Circular Couette flow between a turning cylinder of radius 1 and a fixed one of radius 2.
parameters:
  cells: 16 # per inner radius
  re: 10
# The Mach number falls with the spacing, so that its error is of second order too.
scales: { length: 1, speed: 1, mach: 1.6 / cells }
fluid: { viscosity: 1 / re }
precision: f64
domain: { min: [-2.5, -2.5], max: [2.5, 2.5], sides: { x: slip, y: slip } }
grid: { spacing: 1 / cells }
bodies:
  - { name: inner, shape: circle, centre: [0, 0], radius: 1, velocity: [-y, x] }
  - { name: outer, shape: circle, centre: [0, 0], radius: 2, hollow: true }
time: { end: re, averageFrom: 0.9 * re }
lines:
  radius: { from: [1, 0], to: [2, 0], points: 21 }
results:
  torqueRatio: -mean(inner.momentZ) / (16 * pi / 3 / re)
  massDrift: meanDensity / first(meanDensity) - 1
