# Table 4 and Fig. 11 of Wang et al. (2020): bolts without plates, with a bond
# that can fail and one that cannot. The paper does not print the stiffnesses at
# which it draws the profiles.
title: Bond stiffness, with and without debonding (Wang et al., 2020, Fig. 11)
solver: passive-bolts
profiles: true
fixed:
  tunnel_radius: 3 m
  in_situ_stress: 5 MPa
  rock_modulus: 2.57 GPa
  poisson_ratio: 0.25
  intact_strength: 30 MPa
  mb: 0.981
  s: 7.3e-4
  a: 0.516
  residual_intact_strength: 24 MPa
  residual_mb: 0.615
  residual_s: 1.7e-4
  residual_a: 0.538
  bar_diameter: 25 mm
  bar_area: 491 mm2
  axial_spacing: 1 m
  face_effect: 0.3
  bolt_length: 3 m
  bolt_angle: 10 deg
  bond_friction_angle: 40 deg
cases:
  - {bond: can fail, bond_cohesion: 1 MPa}
  - {bond: never fails, bond_cohesion: inf}
grid:
  bond_stiffness [MPa]: [0, 1, 2, 3, 4, 5, 6, 8, 10, 11, 12, 13, 14, 16, 18, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
summaries:
  ratio: {rows: [bond_stiffness], columns: [bond], value: displacement_ratio}
charts:
  fig11a-ratio:
    title: Displacement against bond stiffness (Fig. 11a)
    x: bond_stiffness
    y: displacement_ratio
    series: bond
  fig11b-bond:
    title: Shear stress along a bolt (Fig. 11b)
    kind: profile
    x: radius
    y: bond_stress
    series: [bond_stiffness, bond]
    where: bond_stiffness == 10 MPa or bond_stiffness == 50 MPa
  fig11c-force:
    title: Tension along a bolt (Fig. 11c)
    kind: profile
    x: radius
    y: bolt_force
    series: [bond_stiffness, bond]
    where: bond_stiffness == 10 MPa or bond_stiffness == 50 MPa
compare:
  - source: Wang et al. (2020), Fig. 11a, a bond that never fails gains with stiffness
    where: bond == "never fails"
    trend: {of: displacement_ratio, along: bond_stiffness, is: decreasing}
  - source: Wang et al. (2020), Fig. 11a, the two models are one until the bond fails
    where: bond_stiffness <= 8 MPa
    trend: {of: displacement_ratio, along: bond_cohesion, is: constant}
  - source: Wang et al. (2020), Fig. 11a, a bond that never fails then flatters the bolts
    where: bond_stiffness >= 14 MPa
    trend: {of: displacement_ratio, along: bond_cohesion, is: decreasing}
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: bond == "never fails"
    tolerance: 0.1 %
    points:
      - {bond_stiffness: 20 MPa, wall_displacement: 22.391 mm, plastic_radius: 5.6546 m, max_bolt_force: 68.44 kN}
      - {bond_stiffness: 0 MPa, wall_displacement: 29.4698 mm, plastic_radius: 6.37657 m}
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: bond == "can fail"
    tolerance: 1 %
    points:
      - {bond_stiffness: 20 MPa, wall_displacement: 23.93 mm, max_bolt_force: 65.4 kN, debonded_length: 0.18 m}
      - {bond_stiffness: 13 MPa, displacement_ratio: 0.81}
      - {bond_stiffness: 100 MPa, displacement_ratio: 0.76}
