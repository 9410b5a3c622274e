# yaml-language-server: $schema=../case.schema.json
version: 1
description: A NACA 0012 of unit chord with Spalart-Allmaras and wall functions. The stream turns, not the section.
parameters:
  re: 6e6
  alpha: 10
  cells: 1024 # per chord: a power of two, from 512
  angle: alpha * degree
scales: { length: 1, speed: 1, mach: 0.15 }
fluid: { viscosity: 1 / re }
freeStream: [cos(angle), sin(angle)]
turbulence: spalart-allmaras
domain: { min: [-512, -512], max: [512, 512], sponge: 128 }
grid:
  spacing: 1 / cells
  levels: log2(cells) + 5
  boxes:
    - { min: [-0.05, -0.11], max: [1.25, 0.15], spacing: 4 / cells }
    - { min: [-0.2, -0.26], max: [2.2, 0.45], spacing: 16 / cells }
bodies:
  - { shape: section, file: naca0012 }
momentCentre: [0.25, 0]
time:
  # The coarse runs carry the starting vortex far away.
  warmUp:
    - { withoutLevels: log2(cells / 64), duration: 200 }
    - { withoutLevels: log2(cells / 128), duration: 40 }
    - { withoutLevels: 1, duration: 10 }
  averageFrom: 4
  end: 8
lines:
  upper: { from: [0, 0.001], to: [1, 0.001], points: 201, onWall: true }
  lower: { from: [0, -0.001], to: [1, -0.001], points: 201, onWall: true }
results:
  cl: 2 * mean(forceY * cos(angle) - forceX * sin(angle))
  cd: 2 * mean(forceX * cos(angle) + forceY * sin(angle))
  cdFriction: 2 * mean(frictionX * cos(angle) + frictionY * sin(angle))
  cm: -2 * mean(momentZ)
