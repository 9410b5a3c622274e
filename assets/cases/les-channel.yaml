# yaml-language-server: $schema=../case.schema.json
version: 1
description: >
  Wall-modelled large-eddy simulation of a channel. The half height and the friction velocity that the driving force
  balances are both 1.
parameters:
  reTau: 2000
  cells: 16 # per half height
  bulk: 2.44 * log(reTau) + 2.6 # the log law's estimate, for the start
scales: { length: 1, speed: bulk, mach: 0.15 }
fluid: { viscosity: 1 / reTau }
acceleration: [1, 0, 0]
turbulence: smagorinsky
walls: { model: slip-velocity }
domain: { min: [0, -1, 0], max: [6, 1, 3], sides: { x: periodic, y: wall, z: periodic } }
grid: { spacing: 1 / cells }
initial:
  # The log law, with streaks, rolls and noise to trip it.
  velocity:
    - bulk + 2.44 * (1 + log(1 - abs(y))) + 3 * sin(pi * y) * sin(4 * pi * z / 3 + sin(2 * pi * x / 3)) + noise(1)
    - 2 * (1 - y^2) * sin(2 * pi * x / 3) * cos(2 * pi * z) + noise(2)
    - 2 * sin(pi * y) * sin(pi * x) + noise(3)
time: { end: 40, averageFrom: 20, sampleEvery: 0.05 }
lines:
  profile: { from: [3, 0.5 / cells - 1, 1.5], to: [3, 1 - 0.5 / cells, 1.5], points: 2 * cells }
results:
  uBulkPlus: mean(meanU)
  uBulkPlusInterval: interval(meanU)
  frictionVelocityRatio: sqrt(mean(yMin.forceX + yMax.forceX) / 36)
