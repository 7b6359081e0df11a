# The rock of the example of Hoek, Carranza-Torres and Corkum (2002), around a
# tunnel 100 m deep, over the range of GSI. Their example has GSI 45.
title: Rock mass strength from GSI (Hoek et al., 2002)
solver: rock-mass
fixed:
  intact_strength: 50 MPa
  mi: 10
  in_situ_stress: 2.7 MPa
grid:
  disturbance: [0, 0.5, 1]
  gsi: {from: 10, to: 90, step: 5}
charts:
  equivalent-strength:
    title: Equivalent Mohr–Coulomb strength
    x: gsi
    y: [friction_angle, cohesion]
    series: disturbance
  modulus: {x: gsi, y: rock_modulus, series: disturbance, log: y}
compare:
  - source: Hoek et al. (2002), tunnel example
    tolerance: 0.005 deg
    points:
      - {gsi: 45, disturbance: 0, friction_angle: 47.16 deg}
  - source: Hoek et al. (2002), tunnel example
    tolerance: 0.005 MPa
    points:
      - {gsi: 45, disturbance: 0, cohesion: 0.58 MPa}
