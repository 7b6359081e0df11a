# The worked example of Meng, Zhao, Zhu and Ru (2018), with and without bolts.
# Its results follow from the angles below, not from Table 1 as printed (see
# meng-as-printed). The paper's elastic strain is "total"; "incremental" is the
# consistent one, and gives the Park and Kim column of Table 3.
title: A tunnel with homogenised bolts (Meng et al., 2018, Tables 2 and 3)
solver: [ground, homogenised-bolts]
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
grid:
  elastic_strain: [total, incremental]
summaries:
  table3-displacement:
    title: Wall displacement (Table 3)
    rows: [solver]
    columns: [elastic_strain]
    value: wall_displacement
charts:
  fig6-elastic-strain:
    title: Displacement without bolts, by the two conventions (Fig. 6)
    kind: profile
    x: radius
    y: displacement
    series: elastic_strain
    where: solver == "ground"
  fig7-bolts:
    title: Displacement with and without bolts (Fig. 7; the analytical curves of Figs. 10 and 11)
    kind: profile
    x: radius
    y: displacement
    series: solver
    where: elastic_strain == "total"
compare:
  - source: Meng et al. (2018), Table 2
    where: solver == "homogenised-bolts"
    tolerance: 0.05 MPa
    points:
      - {elastic_strain: total, equivalent_modulus: 5893.4 MPa}
  - source: Meng et al. (2018), Table 2
    where: solver == "homogenised-bolts"
    tolerance: 0.0005 MPa
    points:
      - {elastic_strain: total, equivalent_cohesion: 0.307 MPa, equivalent_residual_cohesion: 0.061 MPa}
  - source: Meng et al. (2018), Table 2
    where: solver == "homogenised-bolts"
    tolerance: 0.05 deg
    points:
      - {elastic_strain: total, equivalent_friction_angle: 39.8 deg, equivalent_residual_friction_angle: 34.9 deg}
  - source: Meng et al. (2018), Table 3, without bolts
    where: solver == "ground"
    tolerance: 0.01 %
    points:
      - {elastic_strain: total, wall_displacement: 17.238 mm, plastic_radius: 5.5612 m}
      - {elastic_strain: incremental, wall_displacement: 50.233 mm, plastic_radius: 5.5612 m}
  - source: Meng et al. (2018), Table 3, with bolts
    where: solver == "homogenised-bolts"
    tolerance: 0.02 %
    points: # the ratio is one less the restriction of 66.96%
      - {elastic_strain: total, wall_displacement: 5.696 mm, plastic_radius: 4.0283 m, displacement_ratio: 0.3304}
  - source: Separate prototype, with bolts and the consistent elastic strain
    origin: check
    where: solver == "homogenised-bolts"
    tolerance: 0.01 %
    points:
      - {elastic_strain: incremental, wall_displacement: 13.111 mm}
