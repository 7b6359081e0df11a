# Fig. 8a of Meng, Zhao, Zhu and Ru (2018): rougher bolts hold the rock better.
# The friction between bolt and rock is the tangent of a share of the rock's
# friction angle. The paper's elastic strain understates the displacements.
title: Friction between bolt and rock (Meng et al., 2018, Fig. 8a)
solver: homogenised-bolts
profiles: true
fixed:
  tunnel_radius: 2 m
  in_situ_stress: 2 MPa
  rock_modulus: 5000 MPa
  poisson_ratio: 0.2
  cohesion: 0.276 MPa
  residual_cohesion: 0.055 MPa
  friction_angle: 0.61 rad
  residual_friction_angle: 0.52 rad
  dilation_angle: 0.52 rad
  bar_diameter: 50 mm
  steel_modulus: 100 GPa
  axial_spacing: 0.6 m
  bolt_angle: 0.174 rad
  elastic_strain: total
grid:
  friction_share: [0.25, 0.5, 0.666667, 1]
derived:
  bond_friction: tan(friction_share * friction_angle)
charts:
  fig8a-wall:
    title: Displacement and plastic radius against the share of the friction angle (Fig. 8a)
    x: friction_share
    y: [wall_displacement, plastic_radius]
  fig8a-profiles:
    title: Displacement of the rock (Fig. 8a)
    kind: profile
    x: radius
    y: displacement
    series: friction_share
compare:
  - source: Meng et al. (2018), Fig. 8a
    trend: {of: wall_displacement, along: friction_share, is: decreasing}
  - source: Meng et al. (2018), Fig. 8a
    trend: {of: plastic_radius, along: friction_share, is: decreasing}
  - source: Meng et al. (2018), Table 3
    tolerance: 0.02 %
    points:
      - {friction_share: 0.5, wall_displacement: 5.696 mm, plastic_radius: 4.0283 m}
