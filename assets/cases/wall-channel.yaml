# yaml-language-server: $schema=../case.schema.json
version: 1
description: >
  A turbulent channel with Spalart-Allmaras and wall functions (Ponsin and Lozano). The half height and the friction
  velocity that the driving force balances are both 1.
parameters:
  reTau: 4200
  cells: 20 # per half height
  bulk: 2.44 * log(reTau) + 2.6 # the log law's estimate, for the start
scales: { length: 1, speed: bulk, mach: 0.15 }
fluid: { viscosity: 1 / reTau }
acceleration: [1, 0]
precision: f64
turbulence: spalart-allmaras
domain: { min: [0, -1], max: [8 / cells, 1], sides: { x: periodic, y: wall } }
grid: { spacing: 1 / cells }
initial:
  velocity: [bulk + 2.44 * (1 + log(1 - abs(y))), 0]
  chi: 0.2 * reTau * (1 - y^2) * (1 + 2 * y^2) / 3
time: { end: 60, averageFrom: 55, sampleEvery: 0.25 }
lines:
  profile: { from: [0, 0.5 / cells - 1], to: [0, -0.5 / cells], points: cells }
results:
  uBulkPlus: mean(meanU)
  frictionVelocityRatio: mean(yMin.frictionVelocity + yMax.frictionVelocity) / 2
