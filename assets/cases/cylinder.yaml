# yaml-language-server: $schema=../case.schema.json
version: 1
description: Laminar vortex shedding from a circular cylinder of unit diameter.
parameters:
  re: 100
  cells: 32 # across the diameter
scales: { length: 1, speed: 1, mach: 0.1 }
fluid: { viscosity: 1 / re }
freeStream: [1, 0]
domain: { min: [-64, -64], max: [64, 64], sponge: 16 }
grid:
  spacing: 1 / cells
  levels: 7
  boxes:
    - { min: [-1, -1], max: [3, 1], spacing: 1 / cells }
    - { min: [-2, -2], max: [10, 2], spacing: 2 / cells }
    - { min: [-3, -4], max: [24, 4], spacing: 4 / cells }
bodies:
  - { shape: circle, centre: [0, 0], radius: 0.5 }
initial:
  # A puff across the wake starts the shedding.
  velocity: [1, 0.5 * exp(-(x - 1.5)^2 - y^2)]
time:
  warmUp: [{ withoutLevels: 1, duration: 80 }]
  averageFrom: 40
  end: 100
probes:
  wake: [3, 0]
results:
  cd: 2 * mean(forceX)
  clAmplitude: 2 * amplitude(forceY)
  strouhal: frequency(forceY)
