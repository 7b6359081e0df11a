# Example 2 of Ranjbarnia, Fahimifar and Oreste (2016): a highway tunnel in
# limestone. The paper does not print the rock. These values are recalled from
# Brown et al. (1983), not checked against that paper, and give the first row of
# Table 4. A ton is taken as 10 kN; the anchor and the plate are those from which
# Table 5 follows. The 180 kN case is not the paper's: it shows regime A.
title: Pretensioned bolts in a highway tunnel (Ranjbarnia et al., 2016, Table 4 and Fig. 6)
solver: pretensioned-bolts
profiles: true
fixed:
  tunnel_radius: 5.35 m
  in_situ_stress: 3.31 MPa
  rock_modulus: 1380 MPa
  poisson_ratio: 0.25
  intact_strength: 27.6 MPa
  mb: 0.5
  s: 0.001
  residual_mb: 0.1
  residual_s: 0
  softening_dilation: 2
  residual_dilation: 1.2
  residual_strain_ratio: 3.5
  anchor_length: 1 m
  bar_diameter: 20 mm
  hole_diameter: 60 mm
  axial_spacing: 1 m
  ring_spacing: 1 m
  plate_stiffness: 320 MN/m
  installation_pressure: 0.165 MPa
cases:
  - {bolts: none, bolt_length: 0 m, pretension: 0 kN}
  - {bolts: passive, bolt_length: 3.15 m, pretension: 0 kN}
  - {bolts: 100 kN (case B), bolt_length: 3.15 m, pretension: 100 kN}
  - {bolts: 170 kN (case A), bolt_length: 3.15 m, pretension: 170 kN}
  - {bolts: 180 kN, bolt_length: 3.15 m, pretension: 180 kN}
summaries:
  table4-displacement: {title: Wall displacement (Table 4), rows: [bolts], value: wall_displacement}
  table4-plastic-radius: {title: Plastic radius (Table 4), rows: [bolts], value: plastic_radius}
charts:
  fig6-ground-curves:
    title: Ground and support curves (Fig. 6)
    kind: profile
    x: wall_displacement
    y: wall_pressure
    panels: bolts
    x_range: [20 mm, 40 mm]
    y_range: [0, 0.3 MPa]
    where: bolt_length > 0 m
  bolt-force:
    title: Tension along a bolt
    kind: profile
    x: radius
    y: bolt_force
    series: bolts
    where: bolt_length > 0 m
compare:
  - source: Ranjbarnia et al. (2016), Table 4, without bolts
    tolerance: 1 %
    points:
      - {bolts: none, wall_displacement: 78.4 mm, plastic_radius: 12.27 m}
  - source: Ranjbarnia et al. (2016), Table 4, with bolts
    tolerance: 5 % # the paper's bolt equations cannot be used as printed
    points:
      - bolts: passive
        wall_displacement: 44.8 mm
        plastic_radius: 9.37 m
        deviation:
          reason: The pair contradicts the paper's own strain field, in which 44.8 mm goes with 9.81 m
          computed: {wall_displacement: 33.07 mm, plastic_radius: 8.759 m}
      - {bolts: 170 kN (case A), wall_displacement: 26.6 mm, plastic_radius: 8.1 m}
      - {bolts: 100 kN (case B), wall_displacement: 29.8 mm, plastic_radius: 8.42 m}
  - source: Ranjbarnia et al. (2016), Example 2, 100 kN is case B
    where: pretension == 100 kN
    holds: regime == "B"
  - source: Ranjbarnia et al. (2016), Example 2, 170 kN is case A
    where: pretension == 170 kN
    holds: regime == "A"
    deviation:
      reason: The text compares the pretension before its losses; Appendix B, step 38, compares the 157 kN left after them, which falls just short
  - source: Ranjbarnia et al. (2016), Fig. 7, in case A the wall stays where it was
    where: pretension == 180 kN
    holds: regime == "A" and abs(wall_displacement - initial_displacement) < 0.001 mm
  - source: Separate prototype of the same equations
    origin: check
    tolerance: 1 %
    points:
      - {bolts: none, wall_displacement: 78.32 mm, plastic_radius: 12.259 m}
      - {bolts: passive, wall_displacement: 33.1 mm, plastic_radius: 8.76 m}
      - {bolts: 170 kN (case A), wall_displacement: 26.1 mm, plastic_radius: 8.01 m}
      - {bolts: 100 kN (case B), wall_displacement: 28.5 mm, plastic_radius: 8.29 m}
