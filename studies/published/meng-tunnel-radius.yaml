# Fig. 8b of Meng, Zhao, Zhu and Ru (2018): a wider tunnel with the same number
# of bolts. The paper's elastic strain understates the displacements.
title: Tunnel radius with homogenised bolts (Meng et al., 2018, Fig. 8b)
solver: homogenised-bolts
profiles: true
fixed:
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
  tunnel_radius [m]: [1, 2, 3, 4]
charts:
  fig8b-wall:
    title: Displacement and plastic radius against tunnel radius (Fig. 8b)
    x: tunnel_radius
    y: [wall_displacement, plastic_radius]
  fig8b-profiles:
    title: Displacement of the rock (Fig. 8b)
    kind: profile
    x: radius
    y: displacement
    series: tunnel_radius
compare:
  - source: Meng et al. (2018), Fig. 8b
    trend: {of: wall_displacement, along: tunnel_radius, is: increasing}
  - source: Meng et al. (2018), Fig. 8b
    trend: {of: plastic_radius, along: tunnel_radius, is: increasing}
  - source: Meng et al. (2018), Table 3
    tolerance: 0.02 %
    points:
      - {tunnel_radius: 2 m, wall_displacement: 5.696 mm, plastic_radius: 4.0283 m}
