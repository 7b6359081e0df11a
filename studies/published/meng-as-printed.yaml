# Table 1 of Meng, Zhao, Zhu and Ru (2018) exactly as printed. It does not give
# the paper's results, chiefly because they were computed with a dilation angle
# of 0.52 rad, not 20 deg. The study meng-example reproduces them.
title: Table 1 as printed (Meng et al., 2018)
solver: homogenised-bolts
profiles: true
fixed:
  tunnel_radius: 2 m
  in_situ_stress: 2 MPa
  rock_modulus: 5000 MPa
  poisson_ratio: 0.2
  cohesion: 0.276 MPa
  residual_cohesion: 0.055 MPa
  friction_angle: 35 deg
  residual_friction_angle: 30 deg
  dilation_angle: 20 deg
  bar_diameter: 50 mm
  steel_modulus: 100 GPa
  axial_spacing: 0.6 m
  bolt_angle: 10 deg
  elastic_strain: total
charts:
  displacement: {kind: profile, x: radius, y: displacement}
compare:
  - source: Meng et al. (2018), Table 3
    tolerance: 0.1 %
    points:
      - unbolted_displacement: 17.238 mm
        wall_displacement: 5.696 mm
        plastic_radius: 4.0283 m
        deviation:
          reason: The paper's results follow from 0.61, 0.52, 0.52 and 0.174 rad, where its Table 1 has 35, 30, 20 and 10 deg
          computed: {unbolted_displacement: 7.9268 mm, wall_displacement: 3.3851 mm, plastic_radius: 4.0042 m}
