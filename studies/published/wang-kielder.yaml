# Table 3 and Fig. 10 of Wang et al. (2020): the Kielder experimental tunnel. The
# paper assumes the stiffnesses of bond and plate, and prints neither its results
# nor the measurements as numbers.
title: The Kielder tunnel with passive bolts (Wang et al., 2020, Fig. 10)
solver: passive-bolts
profiles: true
fixed:
  tunnel_radius: 1.6 m
  in_situ_stress: 2.6 MPa
  rock_modulus: 5 GPa
  poisson_ratio: 0.25
  intact_strength: 37 MPa
  mb: 0.1
  s: 8e-5
  residual_mb: 0.05
  residual_s: 1e-5
  bolt_length: 1.8 m
  bar_diameter: 25 mm
  bar_area: 491 mm2
  axial_spacing: 0.9 m
  bolt_angle: 32 deg
  bond_stiffness: 70 MPa
  plate_stiffness: 30 MN/m
  face_effect: 0.3
charts:
  fig10a-displacement:
    title: Displacement of the rock since before excavation (Fig. 10a)
    kind: profile
    x: radius
    y: displacement
  fig10b-force:
    title: Tension along a bolt (Fig. 10b)
    kind: profile
    x: radius
    y: bolt_force
compare:
  - source: Separate prototype of Wang et al. (2020)
    origin: check
    tolerance: 0.1 %
    points:
      - wall_displacement: 9.749 mm
        plastic_radius: 6.1399 m
        max_bolt_force: 88.98 kN
        head_force: 56.68 kN
        unbolted_displacement: 18.0428 mm
  - source: Measured at Kielder, as quoted by Ranjbarnia et al. (2016)
    holds: wall_displacement >= 4 mm and wall_displacement <= 5 mm
    deviation:
      reason: The brittle rock of Table 3 gives 9.7 mm, about twice what was measured
