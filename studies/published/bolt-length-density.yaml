# Table 4 and Fig. 13 of Wang et al. (2020): bolts gain little once they reach
# past the plastic zone, and denser bolts hold the wall better with less force in
# each. The length is given over the thickness of the unbolted plastic zone,
# 3.38 m. The paper prints only its 10 deg pattern; the other two are ours.
title: Bolt length and density (Wang et al., 2020, Fig. 13)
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
  bond_stiffness: 50 MPa
  bond_cohesion: 1 MPa
  bond_friction_angle: 40 deg
  plate_stiffness: 20 MN/m
grid:
  bolt_angle: [10 deg, 15 deg, 20 deg]
  normalised_length: {from: 0, to: 2, step: 0.05}
summaries:
  ratio: {rows: [normalised_length], columns: [bolt_angle], value: displacement_ratio}
charts:
  fig13a-ratio:
    title: Displacement against bolt length (Fig. 13a)
    x: normalised_length
    y: displacement_ratio
    series: bolt_angle
  fig13b-bond:
    title: Shear stress along a bolt (Fig. 13b)
    kind: profile
    x: radius
    y: bond_stress
    series: [normalised_length, bolt_angle]
    where: bolt_angle != 15 deg and (normalised_length == 0.5 or normalised_length == 1.5)
  fig13c-force:
    title: Tension along a bolt (Fig. 13c)
    kind: profile
    x: radius
    y: bolt_force
    series: [normalised_length, bolt_angle]
    where: bolt_angle != 15 deg and (normalised_length == 0.5 or normalised_length == 1.5)
compare:
  - source: Wang et al. (2020), Fig. 13a, longer bolts reduce the displacement
    where: normalised_length <= 1.3
    trend: {of: displacement_ratio, along: normalised_length, is: decreasing}
  - source: Wang et al. (2020), Fig. 13a, beyond 1.3 they gain hardly anything
    where: normalised_length >= 1.3
    trend: {of: displacement_ratio, along: normalised_length, is: constant}
    tolerance: 2 %
  - source: Wang et al. (2020), Fig. 13a, denser bolts reduce the displacement
    where: normalised_length > 0
    trend: {of: displacement_ratio, along: bolt_angle, is: increasing}
  - source: Wang et al. (2020), Fig. 13c, the force grows with the length
    trend: {of: max_bolt_force, along: normalised_length, is: increasing}
  - source: Wang et al. (2020), Fig. 13c, and as the bolts thin out
    where: normalised_length > 0
    trend: {of: max_bolt_force, along: bolt_angle, is: increasing}
  - source: Wang et al. (2020), Fig. 13b, the shear stress grows with the length
    trend: {of: max_bond_stress, along: normalised_length, is: increasing}
    deviation:
      reason: In a short bolt the largest shear stress is at the far end, and falls for a while as that end moves into stiller rock
  - source: Wang et al. (2020), Fig. 13b, the same for bolts that pass the plastic zone
    where: normalised_length >= 1
    trend: {of: max_bond_stress, along: normalised_length, is: increasing}
  - source: Wang et al. (2020), Fig. 13b, and as the bolts thin out
    where: normalised_length > 0
    trend: {of: max_bond_stress, along: bolt_angle, is: increasing}
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: bolt_angle == 10 deg
    tolerance: 0.1 %
    points:
      - {normalised_length: 0.4, displacement_ratio: 0.693}
      - {normalised_length: 1, displacement_ratio: 0.573}
      - {normalised_length: 1.3, displacement_ratio: 0.564}
      - {normalised_length: 2, displacement_ratio: 0.559}
