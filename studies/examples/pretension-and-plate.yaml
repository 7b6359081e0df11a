# What pretension and the seating of the plate buy, in the highway tunnel of
# ranjbarnia-highway with longer bolts, installed sooner. A soft plate loses much
# of the pretension, and sheds the load that the rock adds later.
title: Pretension and plate stiffness
solver: pretensioned-bolts
profiles: true
fixed:
  tunnel_radius: 5.35 m
  in_situ_stress: 3.31 MPa
  rock_modulus: 1380 MPa
  poisson_ratio: 0.25
  intact_strength: 27.6 MPa
  mb: 0.5
  s: 0.001
  residual_mb: 0.1
  residual_s: 0
  softening_dilation: 2
  residual_dilation: 1.2
  residual_strain_ratio: 3.5
  anchor_length: 1 m
  bar_diameter: 28 mm
  hole_diameter: 60 mm
  axial_spacing: 1 m
  ring_spacing: 1 m
  bolt_length: 5 m
  steel_yield: 500 MPa
  installation_pressure: 0.25 MPa
grid:
  plate_stiffness [MN/m]: [10, 30, 100, 300]
  pretension [kN]: {from: 0, to: 300, step: 10}
summaries:
  displacement: {rows: [pretension], columns: [plate_stiffness], value: wall_displacement}
charts:
  displacement: {x: pretension, y: wall_displacement, series: plate_stiffness}
  utilisation: {x: pretension, y: bolt_utilisation, series: plate_stiffness, limits: {Yield: 1}}
  bolt-force:
    title: Tension along a bolt, with 100 kN of pretension
    kind: profile
    x: radius
    y: bolt_force
    series: plate_stiffness
    where: pretension == 100 kN
