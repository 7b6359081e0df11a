# How far the wall moves as the pressure on it falls, for one rock mass that
# keeps its strength after the peak, loses it gradually, or loses it at once.
title: Ground reaction curves
solver: ground
fixed:
  tunnel_radius: 5 m
  in_situ_stress: 13 MPa
  intact_strength: 50 MPa
  gsi: 50
  mi: 10
  poisson_ratio: 0.25
  dilation_angle: 5 deg
cases:
  - {behaviour: perfectly plastic}
  - {behaviour: softening, residual_gsi: 29, softening_strain: 0.015}
  - {behaviour: brittle, residual_gsi: 29}
grid:
  support_pressure [MPa]: {from: 0, to: 6, step: 0.1}
charts:
  ground-curve:
    title: Ground reaction curves
    x: wall_displacement
    y: support_pressure
    series: behaviour
  plastic-zone: {x: support_pressure, y: plastic_radius, series: behaviour}
