# Table 1 and Fig. 8 of Wang et al. (2020): bolts without plates in perfectly
# plastic Mohr–Coulomb rock. The paper prints curves but no numbers.
title: Passive bolts in Mohr–Coulomb rock (Wang et al., 2020, Fig. 8)
solver: [ground, passive-bolts]
profiles: true
fixed:
  tunnel_radius: 3 m
  in_situ_stress: 1 MPa
  rock_modulus: 0.5 GPa
  poisson_ratio: 0.2
  cohesion: 0.1 MPa
  friction_angle: 30 deg
  bolt_length: 3 m
  bar_diameter: 25 mm
  bar_area: 491 mm2
  axial_spacing: 1 m
  bolt_angle: 10 deg
  bond_stiffness: 10 MPa
  face_effect: 0.3
charts:
  fig8a-stresses:
    title: Stresses in the rock, without and with bolts (Fig. 8a)
    kind: profile
    x: radius
    y: [radial_stress, hoop_stress]
    series: solver
  fig8b-displacement:
    title: Displacement of the rock, without and with bolts (Fig. 8b)
    kind: profile
    x: radius
    y: displacement
    series: solver
  fig8c-force:
    title: Tension along a bolt (Fig. 8c)
    kind: profile
    x: radius
    y: bolt_force
    where: solver == "passive-bolts"
  fig8d-bond:
    title: Shear stress along a bolt (Fig. 8d)
    kind: profile
    x: radius
    y: bond_stress
    where: solver == "passive-bolts"
compare:
  - source: Wang et al. (2020), Fig. 8b, the bolts reduce the displacement
    where: solver == "passive-bolts"
    holds: displacement_ratio < 1
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: solver == "passive-bolts"
    tolerance: 0.1 %
    points:
      - {wall_displacement: 15.592 mm, plastic_radius: 5.1375 m, max_bolt_force: 21.75 kN}
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    where: solver == "ground"
    tolerance: 0.001 %
    points:
      - {wall_displacement: 18.5665 mm, plastic_radius: 5.52094 m}
