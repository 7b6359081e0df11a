version: 1
title: A version 1 study
solver: brp
fixed: {bar_diameter: 27 mm, bolt_length: 6 m}
cases: sections.csv
columns: {La: block_length}
grid:
  binder_modulus [GPa]: {from: 4, to: 12, step: 4}
zip:
  - {hole_diameter: [43 mm, 51 mm], displacement_angle: [60 deg, 45 deg]}
derived:
  binder_thickness: (hole_diameter - bar_diameter) / 2
where: binder_thickness >= 8 mm
measures:
  resultant [kN]: sqrt(axial_force^2 + shear_force^2)
units: {max_moment: N*m}
pareto: {maximise: [axial_force], minimise: [max_displacement]}
summaries:
  force: {rows: [chainage], columns: [binder_modulus], value: resultant, statistic: [max, p50]}
charts:
  shear: {x: binder_modulus, y: shear_force, series: hole_diameter, where: chainage == "K12+140"}
compare:
  - source: Separate prototype
    origin: check
    points:
      - {chainage: K12+140, binder_modulus: 8 GPa, hole_diameter: 43 mm, axial_force: 10.0615 kN}
  - source: An example curve
    tolerance: 15 %
    where: chainage == "K12+140" and hole_diameter == 43 mm
    curve: {file: figure.csv, x: "binder_modulus [GPa]", y: "shear_force [kN]"}
  - source: Oreste et al. (2020), Fig. 6
    where: block_length < bolt_length
    trend: {of: axial_force, along: binder_modulus, is: decreasing}
