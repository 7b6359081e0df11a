# The practical method of Ranjbarnia, Fahimifar and Oreste (2016) on their
# Example 2, beside the ungrouted bolt and the full model. The inputs are those
# of ranjbarnia-highway, which says where they come from.
title: The practical method for pretensioned bolts (Ranjbarnia et al., 2016, Table 5, Figs. 7 and 8)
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
  bolt_length: 3.15 m
  plate_stiffness: 320 MN/m
  installation_pressure: 0.165 MPa
grid:
  pretension [kN]: [0, 25, 50, 75, 100, 125, 150, 175, 200]
  method: [practical, ungrouted, full]
summaries:
  displacement: {rows: [pretension], columns: [method], value: wall_displacement}
charts:
  fig7-regimes:
    title: The support curve in regimes B and A (Fig. 7)
    kind: profile
    x: wall_displacement
    y: wall_pressure
    x_range: [20 mm, 40 mm]
    y_range: [0, 0.3 MPa]
    panels: pretension
    where: method == "practical" and (pretension == 50 kN or pretension == 200 kN)
  fig8-practical:
    title: The practical method with 100 kN of pretension (Fig. 8)
    kind: profile
    x: wall_displacement
    y: wall_pressure
    x_range: [20 mm, 40 mm]
    y_range: [0, 0.3 MPa]
    where: method == "practical" and pretension == 100 kN
  methods:
    title: Grouting matters only while the pretension is low
    x: pretension
    y: wall_displacement
    series: method
compare:
  - source: Ranjbarnia et al. (2016), Table 5, pretension
    tolerance: 1 %
    points: # 0.0924 MPa on 1 m2
      - {method: practical, pretension: 100 kN, effective_pretension: 92.4 kN}
  - source: Ranjbarnia et al. (2016), Table 5, flexibility factor
    tolerance: 0.05 # printed to one decimal
    points:
      - {method: practical, pretension: 100 kN, flexibility_factor: 1.2}
  - source: Ranjbarnia et al. (2016), Table 5
    tolerance: 5 % # its stiffness takes the rounded factor, and its bolt equations cannot be used as printed
    points:
      - {method: practical, pretension: 100 kN, system_stiffness: 25.7 MN/m3, initial_displacement: 26.6 mm, wall_displacement: 28.5 mm}
  - source: Ranjbarnia et al. (2016), Fig. 8, with a stiff plate grouting hardly matters
    where: method == "ungrouted" and pretension == 100 kN
    tolerance: 5 %
    points:
      - {wall_displacement: 28.5 mm}
  - source: Ranjbarnia et al. (2016), Example 2, pretension reduces the convergence
    where: pretension <= 175 kN
    trend: {of: wall_displacement, along: pretension, is: decreasing}
  - source: Separate prototype of the same equations
    origin: check
    tolerance: 1 %
    points:
      - {method: practical, pretension: 100 kN, wall_displacement: 27.3 mm, flexibility_factor: 1.22, system_stiffness: 25.2 MN/m3}
      - {method: ungrouted, pretension: 100 kN, wall_displacement: 27.6 mm}
