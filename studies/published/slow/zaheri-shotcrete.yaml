# Zaheri, Ranjbarnia and Oreste (2021), Table 8 and Figs. 10 and 11, at coarse resolution:
# bolts with 200, 250 and 300 mm of shotcrete at spacings of 1, 1.5 and 2 m. The first
# four rows of Table 8 are not compared, since their labels do not fit their values, nor
# is its misprint 0.1397. strength_ratio is the paper's nominal σcm/P0.
title: Bolts with shotcrete (Zaheri et al., 2021, Table 8 and Figs. 10 and 11)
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
  shotcrete_modulus: 20 GPa
  resolution: coarse
cases:
  - {rock: test 1, class: C, gsi: 25, in_situ_stress: 13 MPa, intact_strength: 45.96 MPa, strength_ratio: 0.05}
  - {rock: test 2, class: C, gsi: 25, in_situ_stress: 20.8 MPa, intact_strength: 73.54 MPa, strength_ratio: 0.05}
  - {rock: test 3, class: C, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 18.38 MPa, strength_ratio: 0.05}
  - {rock: test 4, class: C, gsi: 40, in_situ_stress: 20.8 MPa, intact_strength: 28.84 MPa, strength_ratio: 0.05}
  - {rock: test 5, class: B, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 51.48 MPa, strength_ratio: 0.14}
  - {rock: test 6, class: B, gsi: 40, in_situ_stress: 13 MPa, intact_strength: 50.48 MPa, strength_ratio: 0.14}
  - {rock: test 7, class: B, gsi: 50, in_situ_stress: 20.8 MPa, intact_strength: 46.63 MPa, strength_ratio: 0.14}
  - {rock: test 8, class: B, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 73.54 MPa, strength_ratio: 0.2}
  - {rock: test 9, class: B, gsi: 40, in_situ_stress: 13 MPa, intact_strength: 72.11 MPa, strength_ratio: 0.2}
  - {rock: test 10, class: B, gsi: 60, in_situ_stress: 20.8 MPa, intact_strength: 38.46 MPa, strength_ratio: 0.2}
  - {rock: test 11, class: A, gsi: 40, in_situ_stress: 5.2 MPa, intact_strength: 40.38 MPa, strength_ratio: 0.28}
  - {rock: test 12, class: A, gsi: 50, in_situ_stress: 13 MPa, intact_strength: 58.29 MPa, strength_ratio: 0.28}
  - {rock: test 13, class: A, gsi: 60, in_situ_stress: 20.8 MPa, intact_strength: 53.84 MPa, strength_ratio: 0.28}
  - {rock: test 14, class: A, gsi: 40, in_situ_stress: 5.2 MPa, intact_strength: 63.46 MPa, strength_ratio: 0.44}
  - {rock: test 15, class: A, gsi: 60, in_situ_stress: 13 MPa, intact_strength: 52.88 MPa, strength_ratio: 0.44}
  - {rock: test 16, class: A, gsi: 75, in_situ_stress: 20.8 MPa, intact_strength: 36.70 MPa, strength_ratio: 0.44}
grid:
  axial_spacing [m]: [1, 1.5, 2]
derived:
  shotcrete_thickness: 100 mm + axial_spacing / 10
measures:
  at_bolt_ratio: strain_at_bolt / unbolted_strain
summaries:
  moment: {title: Mean of the largest moments (Fig. 11), rows: [strength_ratio], columns: [axial_spacing], value: shotcrete_moment}
  strain: {rows: [rock], columns: [axial_spacing], value: wall_strain}
charts:
  strain:
    title: Strain with and without support (Fig. 10)
    kind: scatter
    x: strength_ratio
    y: [wall_strain, unbolted_strain]
    panels: axial_spacing
    log: y
  moment:
    title: Largest moment in the shotcrete (Fig. 11)
    kind: scatter
    x: strength_ratio
    y: shotcrete_moment
    series: axial_spacing
compare:
  - source: Zaheri et al. (2021), Table 8, at the bolt, over Table 6's unsupported strain
    tolerance: 0.06
    points:
      - {rock: test 6, axial_spacing: 1 m, at_bolt_ratio: 0.4727}
      - {rock: test 6, axial_spacing: 1.5 m, at_bolt_ratio: 0.4750}
      - {rock: test 6, axial_spacing: 2 m, at_bolt_ratio: 0.4665}
      - {rock: test 7, axial_spacing: 1 m, at_bolt_ratio: 0.4605}
      - {rock: test 7, axial_spacing: 1.5 m, at_bolt_ratio: 0.4512}
      - {rock: test 7, axial_spacing: 2 m, at_bolt_ratio: 0.4508}
      - {rock: test 8, axial_spacing: 1 m, at_bolt_ratio: 0.4893,
         deviation: {reason: &bulge "Each round bulges before it is lined, most at the bolt in its middle and the more the longer it is", computed: 0.5946}}
      - {rock: test 8, axial_spacing: 1.5 m, at_bolt_ratio: 0.4887, deviation: {reason: *bulge, computed: 0.6223}}
      - {rock: test 8, axial_spacing: 2 m, at_bolt_ratio: 0.4876, deviation: {reason: *bulge, computed: 0.631}}
      - {rock: test 9, axial_spacing: 1 m, at_bolt_ratio: 0.5437}
      - {rock: test 9, axial_spacing: 1.5 m, at_bolt_ratio: 0.5428}
      - {rock: test 9, axial_spacing: 2 m, at_bolt_ratio: 0.5283, deviation: {reason: *bulge, computed: 0.5941}}
      - {rock: test 10, axial_spacing: 1 m, at_bolt_ratio: 0.5432}
      - {rock: test 10, axial_spacing: 1.5 m, at_bolt_ratio: 0.5281}
      - {rock: test 10, axial_spacing: 2 m, at_bolt_ratio: 0.5094}
      - {rock: test 11, axial_spacing: 1 m, at_bolt_ratio: 0.5860}
      - {rock: test 11, axial_spacing: 1.5 m, at_bolt_ratio: 0.5808, deviation: {reason: *bulge, computed: 0.6526}}
      - {rock: test 11, axial_spacing: 2 m, at_bolt_ratio: 0.5740, deviation: {reason: *bulge, computed: 0.6671}}
      - {rock: test 12, axial_spacing: 1 m, at_bolt_ratio: 0.6076}
      - {rock: test 12, axial_spacing: 1.5 m, at_bolt_ratio: 0.5988}
      - {rock: test 12, axial_spacing: 2 m, at_bolt_ratio: 0.5859}
      - {rock: test 13, axial_spacing: 1 m, at_bolt_ratio: 0.6184}
      - {rock: test 13, axial_spacing: 1.5 m, at_bolt_ratio: 0.6170}
      - {rock: test 13, axial_spacing: 2 m, at_bolt_ratio: 0.5819}
      - {rock: test 14, axial_spacing: 1 m, at_bolt_ratio: 0.6651}
      - {rock: test 14, axial_spacing: 1.5 m, at_bolt_ratio: 0.6590, deviation: {reason: *bulge, computed: 0.7368}}
      - {rock: test 14, axial_spacing: 2 m, at_bolt_ratio: 0.6538, deviation: {reason: *bulge, computed: 0.7406}}
      - {rock: test 15, axial_spacing: 1 m, at_bolt_ratio: 0.6907}
      - {rock: test 15, axial_spacing: 1.5 m, at_bolt_ratio: 0.6839}
      - {rock: test 15, axial_spacing: 2 m, at_bolt_ratio: 0.6727, deviation: {reason: *bulge, computed: 0.7328}}
      - {rock: test 16, axial_spacing: 1 m, at_bolt_ratio: 0.6855}
      - {rock: test 16, axial_spacing: 1.5 m, at_bolt_ratio: 0.6654, deviation: {reason: *bulge, computed: 0.7255}}
      - {rock: test 16, axial_spacing: 2 m, at_bolt_ratio: 0.6365, deviation: {reason: *bulge, computed: 0.6986}}
  - source: Zaheri et al. (2021), Table 8, between two bolts
    tolerance: 25 %
    points:
      - {rock: test 6, axial_spacing: 1 m, strain_between_bolts: 0.4405 %}
      - {rock: test 6, axial_spacing: 1.5 m, strain_between_bolts: 0.4506 %}
      - {rock: test 6, axial_spacing: 2 m, strain_between_bolts: 0.4536 %}
      - {rock: test 7, axial_spacing: 1 m, strain_between_bolts: 0.4270 %}
      - {rock: test 7, axial_spacing: 1.5 m, strain_between_bolts: 0.4281 %}
      - {rock: test 7, axial_spacing: 2 m, strain_between_bolts: 0.4369 %}
      - {rock: test 8, axial_spacing: 1 m, strain_between_bolts: 0.4407 %}
      - {rock: test 8, axial_spacing: 1.5 m, strain_between_bolts: 0.4467 %}
      - {rock: test 8, axial_spacing: 2 m, strain_between_bolts: 0.4565 %}
      - {rock: test 9, axial_spacing: 1 m, strain_between_bolts: 0.4057 %}
      - {rock: test 9, axial_spacing: 1.5 m, strain_between_bolts: 0.4089 %}
      - {rock: test 9, axial_spacing: 2 m, strain_between_bolts: 0.4028 %}
      - {rock: test 10, axial_spacing: 1 m, strain_between_bolts: 0.2677 %}
      - {rock: test 10, axial_spacing: 1.5 m, strain_between_bolts: 0.2680 %}
      - {rock: test 10, axial_spacing: 2 m, strain_between_bolts: 0.2642 %}
      - {rock: test 11, axial_spacing: 1 m, strain_between_bolts: 0.1488 %}
      - {rock: test 11, axial_spacing: 1.5 m, strain_between_bolts: 0.1488 %}
      - {rock: test 11, axial_spacing: 2 m, strain_between_bolts: 0.1480 %}
      - {rock: test 12, axial_spacing: 1 m, strain_between_bolts: 0.2093 %}
      - {rock: test 12, axial_spacing: 1.5 m, strain_between_bolts: 0.2077 %}
      - {rock: test 12, axial_spacing: 2 m, strain_between_bolts: 0.2043 %}
      - {rock: test 13, axial_spacing: 1 m, strain_between_bolts: 0.2269 %}
      - {rock: test 13, axial_spacing: 2 m, strain_between_bolts: 0.2227 %}
      - {rock: test 14, axial_spacing: 1 m, strain_between_bolts: 0.1427 %}
      - {rock: test 14, axial_spacing: 1.5 m, strain_between_bolts: 0.1420 %}
      - {rock: test 14, axial_spacing: 2 m, strain_between_bolts: 0.1415 %}
      - {rock: test 15, axial_spacing: 1 m, strain_between_bolts: 0.1119 %}
      - {rock: test 15, axial_spacing: 1.5 m, strain_between_bolts: 0.1115 %}
      - {rock: test 15, axial_spacing: 2 m, strain_between_bolts: 0.1096 %}
      - {rock: test 16, axial_spacing: 1 m, strain_between_bolts: 0.1100 %,
         deviation: {reason: &level "The paper's strain lies below the plane-strain solution for the same rock, which this model follows", computed: 0.1464 %}}
      - {rock: test 16, axial_spacing: 1.5 m, strain_between_bolts: 0.1095 %, deviation: {reason: *level, computed: 0.1396 %}}
      - {rock: test 16, axial_spacing: 2 m, strain_between_bolts: 0.1090 %}
  - source: Zaheri et al. (2021), moments quoted in the text
    tolerance: 25 %
    points:
      - {rock: test 1, axial_spacing: 1 m, shotcrete_moment: 47.85 kN*m/m,
         deviation: {reason: &moment "Each ring is loaded mostly at its edge by the next round, which bends it along the tunnel; the bolts add next to nothing", computed: 205.9 kN*m/m}}
      - {rock: test 1, axial_spacing: 1.5 m, shotcrete_moment: 84.51 kN*m/m, deviation: {reason: *moment, computed: 289.5 kN*m/m}}
      - {rock: test 1, axial_spacing: 2 m, shotcrete_moment: 112.6 kN*m/m, deviation: {reason: *moment, computed: 409.2 kN*m/m}}
      - {rock: test 7, axial_spacing: 1 m, shotcrete_moment: 25.46 kN*m/m, deviation: {reason: *moment, computed: 67.11 kN*m/m}}
      - {rock: test 7, axial_spacing: 1.5 m, shotcrete_moment: 25.6 kN*m/m, deviation: {reason: *moment, computed: 110.2 kN*m/m}}
      - {rock: test 7, axial_spacing: 2 m, shotcrete_moment: 44.7 kN*m/m, deviation: {reason: *moment, computed: 170.3 kN*m/m}}
  - source: Zaheri et al. (2021), Fig. 11, the moment grows with spacing
    trend: {of: shotcrete_moment, along: axial_spacing, is: increasing}
  - source: Zaheri et al. (2021), Fig. 11, the moment grows in weaker rock
    where: gsi == 25 and in_situ_stress == 5.2 MPa
    trend: {of: shotcrete_moment, along: intact_strength, is: decreasing}
    deviation:
      reason: It holds for the means of classes A, B and C, but at one GSI and depth a weaker intact rock bends the shotcrete less
  - source: Zaheri et al. (2021), shotcrete takes about 73% off the strain in class C
    where: class == "C" and axial_spacing == 1 m
    holds: abs(displacement_ratio - 0.27) <= 0.06
