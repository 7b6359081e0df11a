title: Forces in a bolt through a sliding block
solver: brp
fixed:                      # the same in every case; a quantity needs its unit
  binder_thickness: 8 mm
  block_length: 2 m
  bolt_length: 4 m
  displacement_angle: 45 deg
grid:                       # every combination is a case
  bar_diameter [mm]: [20, 25, 32]
  binder_modulus [GPa]: {from: 4, to: 12, step: 1}
summaries:
  axial-force: {rows: [binder_modulus], columns: [bar_diameter], value: axial_force}
charts:
  axial-force: {x: binder_modulus, y: axial_force, series: bar_diameter}
