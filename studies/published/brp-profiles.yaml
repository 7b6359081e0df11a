# Fig. 5 of Oreste, Spagnoli and Buccoleri (2020): the forces along one bolt.
# They die away within a few decimetres of the joint, so the charts stop there.
title: Forces along a passive bolt (Oreste et al., 2020, Fig. 5)
solver: brp
profiles: true
fixed:
  bar_diameter: 27 mm
  binder_thickness: 8 mm
  block_length: 3 m
  bolt_length: 6 m
  binder_modulus: 8 GPa
  displacement_angle: 60 deg
charts:
  fig5-forces:
    title: Forces and moment along the bolt (Fig. 5)
    kind: profile
    x: distance
    y: [axial_force, shear_force, moment]
    x_range: [-0.3 m, 0.3 m]
  movements:
    title: Movement of the bolt past the rock around it
    kind: profile
    x: distance
    y: [slip, deflection]
    x_range: [-0.3 m, 0.3 m]
compare:
  - source: Separate prototype, the bolt of Fig. 5
    origin: check
    tolerance: 0.05 %
    points:
      - {axial_force: 10.0615 kN, shear_force: 3.83778 kN, max_displacement: 0.01472 mm}
