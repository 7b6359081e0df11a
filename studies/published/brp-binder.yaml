# The parametric study of Oreste, Spagnoli and Buccoleri (2020): how the binder
# around a passive bolt sets the forces with which it holds a sliding block.
title: Binder thickness and stiffness of a passive bolt (Oreste et al., 2020)
solver: brp
grid:
  bar_diameter [mm]: [18, 27, 36]
  binder_thickness [mm]: [8, 12, 16]
  block_length [m]: [1, 2, 3]
  bolt_length [m]: [4, 5, 6]
  binder_modulus [GPa]: [4, 8, 12]
  displacement_angle [deg]: [30, 45, 60]
summaries:
  fig6-axial-force:
    title: Axial force at the joint (Fig. 6)
    rows: [bar_diameter, binder_thickness]
    columns: [binder_modulus]
    value: axial_force
    where: block_length == 2 m and bolt_length == 4 m and displacement_angle == 30 deg
  fig7-shear-force:
    title: Shear force at the joint (Fig. 7)
    rows: [displacement_angle, bar_diameter, binder_thickness]
    columns: [binder_modulus]
    value: shear_force
    where: block_length == 2 m and bolt_length == 4 m
charts:
  fig6-axial-force:
    title: Axial force against binder modulus (Fig. 6)
    x: binder_modulus
    y: axial_force
    series: binder_thickness
    panels: bar_diameter
    where: block_length == 2 m and bolt_length == 4 m and displacement_angle == 30 deg
  fig7-shear-force:
    title: Shear force against binder modulus (Fig. 7)
    x: binder_modulus
    y: shear_force
    series: binder_thickness
    panels: [displacement_angle, bar_diameter]
    where: block_length == 2 m and bolt_length == 4 m
compare:
  - source: Oreste et al. (2020), Fig. 6
    trend: {of: axial_force, along: bar_diameter, is: increasing}
  - source: Oreste et al. (2020), Fig. 6
    trend: {of: axial_force, along: binder_modulus, is: decreasing}
  - source: Oreste et al. (2020), Fig. 6
    trend: {of: axial_force, along: binder_thickness, is: increasing}
  - source: Oreste et al. (2020), Fig. 6
    trend: {of: axial_force, along: displacement_angle, is: constant}
  - source: Oreste et al. (2020), Fig. 6
    trend: {of: axial_force, along: block_length, is: constant}
  - source: Oreste et al. (2020), Fig. 6
    trend: {of: axial_force, along: bolt_length, is: constant}
  - source: Oreste et al. (2020), Fig. 7
    trend: {of: shear_force, along: bar_diameter, is: increasing}
  - source: Oreste et al. (2020), Fig. 7
    trend: {of: shear_force, along: binder_modulus, is: decreasing}
  - source: Oreste et al. (2020), Fig. 7
    trend: {of: shear_force, along: binder_thickness, is: increasing}
  - source: Oreste et al. (2020), Fig. 7
    trend: {of: shear_force, along: displacement_angle, is: increasing}
  - source: Oreste et al. (2020), Fig. 7
    trend: {of: shear_force, along: block_length, is: constant}
  - source: Oreste et al. (2020), Fig. 7
    trend: {of: shear_force, along: bolt_length, is: constant}
  - source: Separate prototype, range of the 729 cases
    origin: check
    holds: axial_force >= 5.06887 kN and axial_force <= 33.587 kN and shear_force >= 0.70085 kN and shear_force <= 10.2397 kN
  - source: Separate prototype, range of the 729 cases
    origin: check
    holds: governing_limit == "pullout"
  - source: Separate prototype, the bolt of Fig. 5
    origin: check
    tolerance: 0.001 %
    where: bar_diameter == 27 mm and binder_thickness == 8 mm and block_length == 3 m and bolt_length == 6 m
    points:
      - {binder_modulus: 8 GPa, displacement_angle: 60 deg, axial_force: 10.0615 kN, shear_force: 3.83778 kN}
