# How far apart may the rings of bolts be, if the wall is to stay within 30 mm
# with a reliability index of 3.8? That is a probability of 7 in 100,000, which
# importance sampling resolves with a few thousand samples. The rock and bolts
# are after Meng, Zhao, Zhu and Ru (2018), with the consistent elastic strain.
title: Bolt spacing for a target reliability index
solver: homogenised-bolts
fixed:
  tunnel_radius: 2 m
  poisson_ratio: 0.2
  dilation_angle: 20 deg
  bar_diameter: 32 mm
grid:
  bolt_angle [deg]: [8, 10, 12]
  in_situ_stress [MPa]: {from: 2, to: 2.6, step: 0.15}
random:
  method: importance
  samples: 2000
  keep: 200
  variables:
    cohesion: {distribution: lognormal, mean: 0.276 MPa, cov: 0.15}
    friction_angle: {distribution: normal, mean: 35 deg, sd: 1 deg}
    residual_cohesion: {distribution: lognormal, mean: 0.055 MPa, cov: 0.11}
    residual_friction_angle: {distribution: normal, mean: 30 deg, sd: 0.8 deg}
    rock_modulus: {distribution: lognormal, mean: 5 GPa, cov: 0.056}
  correlation: [[friction_angle, residual_friction_angle, 0.6]]
  failure:
    convergence: wall_displacement > 30 mm
find:
  axial_spacing: {between: [0.3 m, 2 m], where: reliability_index(convergence) >= 3.8, prefer: largest}
charts:
  spacing: {x: in_situ_stress, y: axial_spacing, series: bolt_angle}
