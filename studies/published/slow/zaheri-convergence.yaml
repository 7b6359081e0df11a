# The three resolutions of tunnel-3d on tests 5, 12 and 16 of Zaheri, Ranjbarnia and
# Oreste (2021), bolted at 1 m, and on test 5 with shotcrete too.
title: Convergence of the three-dimensional model
solver: tunnel-3d
fixed:
  tunnel_radius: 5 m
  poisson_ratio: 0.25
  mi: 10
  post_peak: by-gsi
  bar_diameter: 25 mm
  hole_diameter: 60 mm
  bolt_capacity: 200 kN
  bolt_angle: 11.25 deg
  axial_spacing: 1 m
  shotcrete_modulus: 20 GPa
cases:
  - {rock: perfectly plastic, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 51.48 MPa, shotcrete_thickness: 0 mm}
  - {rock: softening, gsi: 50, in_situ_stress: 13 MPa, intact_strength: 58.29 MPa, shotcrete_thickness: 0 mm}
  - {rock: brittle, gsi: 75, in_situ_stress: 20.8 MPa, intact_strength: 36.70 MPa, shotcrete_thickness: 0 mm}
  - {rock: with shotcrete, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 51.48 MPa, shotcrete_thickness: 200 mm}
grid:
  resolution: [coarse, medium, fine]
summaries:
  strain: {rows: [rock], columns: [resolution], value: [wall_strain, unbolted_strain, displacement_ratio]}
charts:
  ratio:
    title: The share of the unsupported displacement that is left
    kind: heatmap
    x: resolution
    y: rock
    z: displacement_ratio
compare:
  - source: Rock that keeps its strength converges with the mesh
    origin: check
    where: gsi == 25
    tolerance: 5 %
    trend: {of: wall_strain, along: resolution, is: constant}
