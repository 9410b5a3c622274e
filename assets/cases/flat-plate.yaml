# yaml-language-server: $schema=../case.schema.json
version: 1
description: A turbulent flat plate from x = 0, with Spalart-Allmaras and wall functions (Ponsin and Lozano).
parameters:
  re: 5e6 # per unit length
  spacing: 0.002 # puts the first cell at y+ 180
scales: { length: 1, speed: 1, mach: 0.1 }
fluid: { viscosity: 1 / re }
freeStream: [1, 0]
turbulence: spalart-allmaras
domain:
  min: [-0.32, 0]
  max: [2.24, 1.024]
  sides: { xMin: far, xMax: outlet, yMin: slip, yMax: outlet }
grid: { spacing: spacing, levels: 4, band: 24 }
bodies:
  - { name: plate, shape: box, min: [0, -1], max: [3, 0] }
time: { end: 10, averageFrom: 8 }
lines:
  plate: { from: [0.01, 0], to: [2, 0], points: 200, onWall: true }
results:
  cd: 2 * mean(frictionX) / 2.24
