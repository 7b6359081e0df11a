title: The wall between the bolts, in three dimensions
solver: tunnel-3d
fixed:                      # the same in every case; a quantity needs its unit
  tunnel_radius: 4 m
  in_situ_stress: 8 MPa
  intact_strength: 40 MPa
  mi: 10
  poisson_ratio: 0.25
  gsi: 40
  criterion: mohr-coulomb
  bolt_length: 4 m
  bar_diameter: 25 mm
  hole_diameter: 45 mm
  ring_spacing: 1.5 m
  resolution: coarse        # seconds a case; check the result with medium
grid:                       # every combination is a case
  axial_spacing [m]: [1.5, 2]
charts:
  strain: {x: axial_spacing, y: [strain_at_bolt, strain_between_bolts, unbolted_strain]}
