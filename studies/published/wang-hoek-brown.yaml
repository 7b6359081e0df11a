# Table 2 and Fig. 9 of Wang et al. (2020): bolts without plates in perfectly
# plastic Hoek–Brown rock that dilates. The paper prints curves but no numbers.
title: Passive bolts in Hoek–Brown rock (Wang et al., 2020, Fig. 9)
solver: [ground, passive-bolts]
profiles: true
fixed:
  tunnel_radius: 3 m
  in_situ_stress: 15 MPa
  rock_modulus: 5.7 GPa
  poisson_ratio: 0.25
  intact_strength: 30 MPa
  mb: 2
  s: 0.004
  a: 0.55
  dilation_angle: 15 deg
  bolt_length: 3 m
  bar_diameter: 25 mm
  bar_area: 491 mm2
  axial_spacing: 1 m
  bolt_angle: 10 deg
  bond_stiffness: 20 MPa
  face_effect: 0.3
charts:
  fig9a-stresses:
    title: Stresses in the rock, without and with bolts (Fig. 9a)
    kind: profile
    x: radius
    y: [radial_stress, hoop_stress]
    series: solver
  fig9b-displacement:
    title: Displacement of the rock, without and with bolts (Fig. 9b)
    kind: profile
    x: radius
    y: displacement
    series: solver
  fig9c-force:
    title: Tension along a bolt (Fig. 9c)
    kind: profile
    x: radius
    y: bolt_force
    where: solver == "passive-bolts"
  fig9d-bond:
    title: Shear stress along a bolt (Fig. 9d)
    kind: profile
    x: radius
    y: bond_stress
    where: solver == "passive-bolts"
compare:
  - source: Wang et al. (2020), Fig. 9b, the bolts reduce the displacement
    where: solver == "passive-bolts"
    holds: displacement_ratio < 1
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: solver == "passive-bolts"
    tolerance: 0.1 %
    points:
      - {wall_displacement: 33.051 mm, plastic_radius: 5.4131 m, max_bolt_force: 116.45 kN}
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: solver == "ground"
    tolerance: 0.001 %
    points:
      - {wall_displacement: 38.8538 mm, plastic_radius: 5.70652 m}
