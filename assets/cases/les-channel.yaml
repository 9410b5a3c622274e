# yaml-language-server: $schema=../case.schema.json
version: 1
description: >
  Wall-modelled large-eddy simulation of a channel. The half height and the friction velocity that the driving force
  balances are both 1.
parameters:
  reTau: 2000
  cells: 16 # per half height
  bulk: 2.44 * log(reTau) + 2.6 # the log law's estimate, for the start
scales: { length: 1, speed: bulk, mach: 0.2 }
fluid: { viscosity: 1 / reTau }
acceleration: [1, 0, 0]
turbulence: smagorinsky
walls: { model: slip-velocity }
domain: { min: [0, -1, 0], max: [4, 1, 2], sides: { x: periodic, y: wall, z: periodic } }
grid: { spacing: 1 / cells }
initial:
  # The log law, with streaks, rolls and noise to trip it.
  velocity:
    - bulk + 2.44 * (1 + log(1 - abs(y))) + 3 * sin(pi * y) * sin(2 * pi * z + sin(pi * x / 2)) + noise(1)
    - 2 * (1 - y^2) * sin(pi * x / 2) * cos(pi * z) + noise(2)
    - 2 * sin(pi * y) * sin(pi * x) + noise(3)
time: { end: 40, averageFrom: 25, sampleEvery: 0.05 }
lines:
  profile: { from: [2, 0.5 / cells - 1, 1], to: [2, 1 - 0.5 / cells, 1], points: 2 * cells }
results:
  uBulkPlus: mean(meanU)
  uBulkPlusInterval: interval(meanU)
  frictionVelocityRatio: sqrt(mean(yMin.forceX + yMax.forceX) / 16)
