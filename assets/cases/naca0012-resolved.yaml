# yaml-language-server: $schema=../case.schema.json
version: 1
description: >
  Pellerin's wall-resolved NACA 0012 (thesis, Annex C), with the Edwards form of Spalart-Allmaras. The first cells
  lie in the viscous sublayer, where the wall function is a plain wall. It takes hours.
parameters:
  re: 5e5
  alpha: 7
  angle: alpha * degree
scales: { length: 1, speed: 1, mach: 0.1 }
fluid: { viscosity: 1 / re }
freeStream: [cos(angle), sin(angle)]
collisionSettings: { bulkRate: 1.4, thirdOrderRate: 1.2, fourthOrderRate: 1.4 }
turbulence: spalart-allmaras-edwards
domain: { min: [-100, -100], max: [100, 100], sponge: 20 }
grid: { spacing: 1 / 8192, levels: 14 }
bodies:
  - { shape: section, file: naca0012 }
momentCentre: [0.25, 0]
time:
  warmUp:
    - { withoutLevels: 6, duration: 100 }
    - { withoutLevels: 4, duration: 15 }
    - { withoutLevels: 2, duration: 5 }
  averageFrom: 3
  end: 5
results:
  cl: 2 * mean(forceY * cos(angle) - forceX * sin(angle))
  cd: 2 * mean(forceX * cos(angle) + forceY * sin(angle))
