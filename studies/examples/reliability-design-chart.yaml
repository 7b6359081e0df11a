# The reliability of a supported tunnel against the support pressure, for rock
# that is known well or poorly. A distribution's terms may be formulas of the
# grid: here the coefficient of variation is an axis.
title: Reliability against support pressure
solver: ground
fixed:
  tunnel_radius: 4 m
  in_situ_stress: 6 MPa
  poisson_ratio: 0.25
grid:
  scatter [%]: [10, 20, 30]
  support_pressure [MPa]: {from: 0, to: 0.8, step: 0.1}
random:
  method: importance
  samples: 10000
  keep: 500
  variables:
    cohesion: {distribution: lognormal, mean: 0.8 MPa, cov: scatter}
    rock_modulus: {distribution: lognormal, mean: 2 GPa, cov: scatter}
    friction_angle: {distribution: beta, mean: 30 deg, sd: 2 deg, min: 22 deg, max: 38 deg}
  correlation: [[cohesion, friction_angle, -0.3]]
  failure:
    convergence: wall_strain > 1.5 %
  sensitivity: [wall_strain]
charts:
  index:
    x: support_pressure
    y: reliability_index(convergence)
    series: scatter
    limits: {Target: 3.8}
  strain:
    x: support_pressure
    y: [median(wall_strain), p95(wall_strain)]
    panels: scatter
