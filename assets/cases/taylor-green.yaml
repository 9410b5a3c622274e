# yaml-language-server: $schema=../case.schema.json
version: 1
description: >
  The Taylor-Green vortex breaks down into turbulence. Its symmetry planes are slip sides, so one eighth of the
  periodic box is computed.
parameters:
  re: 1600
  cells: 64 # over half a period
scales: { length: 1, speed: 1, mach: 0.1 }
fluid: { viscosity: 1 / re }
collision: parametrised-cumulant
domain: { min: [0, 0, 0], max: [pi, pi, pi], sides: { x: slip, y: slip, z: slip } }
grid: { spacing: pi / cells }
initial:
  velocity: [sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0]
  pressure: (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2) / 16
time: { end: 12, averageFrom: 0, sampleEvery: 0.1 }
results:
  peakDissipation: peak(-rate(kineticEnergy))
  peakTime: peakTime(-rate(kineticEnergy))
