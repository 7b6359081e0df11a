# Example 1 of Ranjbarnia, Fahimifar and Oreste (2016): three sections of the
# Kielder experimental tunnel in mudstone. The bolts are passive. Only the
# shotcrete seats their plates, and it counts as a pressure of 0.17 MPa.
title: The Kielder experimental tunnel (Ranjbarnia et al., 2016, Table 3 and Fig. 5)
solver: pretensioned-bolts
profiles: true
fixed:
  tunnel_radius: 1.65 m
  in_situ_stress: 2.56 MPa
  rock_modulus: 5000 MPa
  poisson_ratio: 0.25
  intact_strength: 37 MPa
  mb: 0.1
  s: 0.00008
  residual_mb: 0.05
  residual_s: 0.00001
  softening_dilation: 1.2
  residual_dilation: 1.1
  residual_strain_ratio: 7.5
  bar_diameter: 20 mm
  hole_diameter: 60 mm
  axial_spacing: 0.9 m
  ring_spacing: 0.9 m
  installation_displacement: 1.5 mm
  anchor_length: 0.5 m
cases:
  - {section: unsupported, bolt_length: 0 m}
  - {section: bolts, bolt_length: 1.8 m}
  - {section: bolts and shotcrete, bolt_length: 1.8 m, plate_stiffness: 320 MN/m, support_pressure: 0.17 MPa}
summaries:
  table3: {title: Wall displacement (Table 3), rows: [section], value: wall_displacement}
charts:
  fig5-ground-curves:
    title: Ground and support curves of the bolted sections (Fig. 5)
    kind: profile
    x: wall_displacement
    y: wall_pressure
    x_range: [0, 6 mm]
    y_range: [-0.05 MPa, 0.8 MPa]
    panels: section
    where: bolt_length > 0 m
  bolt-force:
    title: Tension along a bolt
    kind: profile
    x: radius
    y: bolt_force
    series: section
    where: bolt_length > 0 m
compare:
  - source: Ranjbarnia et al. (2016), Table 3, without bolts
    tolerance: 1 %
    points:
      - {section: unsupported, wall_displacement: 8.05 mm}
  - source: Ranjbarnia et al. (2016), Table 3, with bolts
    tolerance: 5 % # the paper's bolt equations cannot be used as printed
    points:
      - section: bolts
        wall_displacement: 4.84 mm
        deviation:
          reason: The plastic zone passes the end of the bolts, which the paper's equations do not cover, and its Eq. 44 does not keep equilibrium
          computed: 4.586 mm
      - {section: bolts and shotcrete, wall_displacement: 2.7 mm}
  - source: Kielder measurements, in Ranjbarnia et al. (2016), Table 3, unsupported
    tolerance: 0.5 mm # given to the nearest millimetre
    points:
      - {section: unsupported, wall_displacement: 8 mm}
  - source: Kielder measurements, in Ranjbarnia et al. (2016), Table 3, bolts
    where: section == "bolts"
    holds: wall_displacement >= 4 mm and wall_displacement <= 5 mm
  - source: Kielder measurements, in Ranjbarnia et al. (2016), Table 3, bolts and shotcrete
    where: section == "bolts and shotcrete"
    holds: wall_displacement >= 2 mm and wall_displacement <= 3 mm
  - source: Separate prototype of the same equations
    origin: check
    tolerance: 1 %
    points:
      - {section: unsupported, wall_displacement: 8.030 mm}
      - {section: bolts, wall_displacement: 4.59 mm}
      - {section: bolts and shotcrete, wall_displacement: 2.60 mm}
