title: Ground reaction curves
solver: ground
fixed:                      # the same in every case; a quantity needs its unit
  tunnel_radius: 4 m
  in_situ_stress: 8 MPa
  intact_strength: 40 MPa
  mi: 10
  poisson_ratio: 0.25
grid:                       # every combination is a case
  gsi: [30, 40, 50]
  support_pressure [MPa]: {from: 0, to: 4, step: 0.1}
summaries:
  displacement: {rows: [support_pressure], columns: [gsi], value: wall_displacement}
charts:
  ground-curve: {x: wall_displacement, y: support_pressure, series: gsi}
