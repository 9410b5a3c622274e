# yaml-language-server: $schema=../case.schema.json
version: 1
description: The turbulent wake of a cylinder (Spinelli et al.), on a coarser grid and half their span.
parameters:
  re: 3900
  cells: 32 # across the diameter
  span: 2
scales: { length: 1, speed: 1, mach: 0.15 }
fluid: { viscosity: 1 / re }
freeStream: [1, 0, 0]
collision: parametrised-cumulant
domain: { min: [-20, -20, 0], max: [28, 20, span], sides: { z: periodic }, sponge: 5 }
grid:
  spacing: 1 / cells
  levels: 5
  band: 6
  boxes:
    - { min: [-0.5, -1, 0], max: [3, 1, span], spacing: 1 / cells }
    - { min: [-1, -2, 0], max: [6, 2, span], spacing: 2 / cells }
bodies:
  - { shape: circle, centre: [0, 0], radius: 0.5 }
initial:
  velocity:
    - 1
    - (0.5 + 0.2 * noise(1)) * exp(-(x - 1.5)^2 - y^2)
    - 0.2 * (sin(2 * pi * z / span) + noise(2)) * exp(-(x - 1.5)^2 - y^2)
time:
  warmUp: [{ withoutLevels: 1, duration: 40 }]
  averageFrom: 20
  end: 70
probes:
  wake: [3, 0, span / 2]
lines:
  # The bubble ends where u turns positive.
  centre: { from: [0.55, 0, span / 2], to: [4, 0, span / 2], points: 70 }
results:
  cd: 2 * mean(forceX) / span
  cdInterval: 2 * interval(forceX) / span
  clRms: 2 * deviation(forceY) / span
  strouhal: frequency(forceY)
