# Zaheri, Ranjbarnia and Oreste (2021), Fig. 8 and Table 7, at coarse resolution. Rings
# of 32 bolts move apart, and the rounds lengthen with them. The paper's influence
# radius is read as half the spacing at which the bolts cease to count.
title: The spacing of rings of bolts (Zaheri et al., 2021, Fig. 8 and Table 7)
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
  resolution: coarse
cases:
  - {rock: test 1, class: C, gsi: 25, in_situ_stress: 13 MPa, intact_strength: 45.96 MPa, published_radius: 0.75 m}
  - {rock: test 2, class: C, gsi: 25, in_situ_stress: 20.8 MPa, intact_strength: 73.54 MPa, published_radius: 0.6 m}
  - {rock: test 3, class: C, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 18.38 MPa, published_radius: 1 m}
  - {rock: test 4, class: C, gsi: 40, in_situ_stress: 20.8 MPa, intact_strength: 28.84 MPa, published_radius: 0.75 m}
  - {rock: test 5, class: B, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 51.48 MPa, published_radius: 0.75 m}
  - {rock: test 6, class: B, gsi: 40, in_situ_stress: 13 MPa, intact_strength: 50.48 MPa, published_radius: 0.6 m}
  - {rock: test 7, class: B, gsi: 50, in_situ_stress: 20.8 MPa, intact_strength: 46.63 MPa, published_radius: 0.75 m}
  - {rock: test 8, class: B, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 73.54 MPa, published_radius: 1 m}
  - {rock: test 9, class: B, gsi: 40, in_situ_stress: 13 MPa, intact_strength: 72.11 MPa, published_radius: 0.6 m}
  - {rock: test 10, class: B, gsi: 60, in_situ_stress: 20.8 MPa, intact_strength: 38.46 MPa, published_radius: 0.6 m}
  - {rock: test 11, class: A, gsi: 40, in_situ_stress: 5.2 MPa, intact_strength: 40.38 MPa, published_radius: 1 m}
  - {rock: test 12, class: A, gsi: 50, in_situ_stress: 13 MPa, intact_strength: 58.29 MPa, published_radius: 0.6 m}
  - {rock: test 13, class: A, gsi: 60, in_situ_stress: 20.8 MPa, intact_strength: 53.84 MPa, published_radius: 0.75 m}
  - {rock: test 14, class: A, gsi: 40, in_situ_stress: 5.2 MPa, intact_strength: 63.46 MPa, published_radius: 0.6 m}
  - {rock: test 15, class: A, gsi: 60, in_situ_stress: 13 MPa, intact_strength: 52.88 MPa, published_radius: 0.5 m}
  - {rock: test 16, class: A, gsi: 75, in_situ_stress: 20.8 MPa, intact_strength: 36.70 MPa, published_radius: 0.75 m}
grid:
  axial_spacing [m]: [1, 1.2, 1.5, 2]
summaries:
  ratio: {rows: [rock], columns: [axial_spacing], value: displacement_ratio}
  influence-radius: {rows: [rock], columns: [axial_spacing], value: bolt_influence_radius}
charts:
  class-a:
    title: Class A, bolted and unsupported (Fig. 8a)
    x: axial_spacing
    y: [wall_strain, unbolted_strain]
    panels: rock
    where: class == "A"
  class-b:
    title: Class B, bolted and unsupported (Fig. 8b)
    x: axial_spacing
    y: [wall_strain, unbolted_strain]
    panels: rock
    where: class == "B"
  class-c:
    title: Class C, bolted and unsupported (Fig. 8c)
    x: axial_spacing
    y: [wall_strain, unbolted_strain]
    panels: rock
    where: class == "C"
compare:
  - source: Zaheri et al. (2021), Fig. 8, wider spacing holds less
    where: gsi < 75
    trend: {of: displacement_ratio, along: axial_spacing, is: increasing}
  - source: Zaheri et al. (2021), Fig. 8, the same in brittle rock
    where: gsi >= 75
    trend: {of: displacement_ratio, along: axial_spacing, is: increasing}
    deviation:
      reason: The brittle front moves a cell at a time, and one step is as large as the bolts' effect
  - source: Zaheri et al. (2021), bolts take about 12% off the strain in class C
    where: class == "C" and axial_spacing == 1 m
    holds: abs(displacement_ratio - 0.88) <= 0.06
  - source: Zaheri et al. (2021), Table 7, the strain is the unsupported one at twice the influence radius
    where: abs(axial_spacing - 2 * published_radius) < 1 mm
    holds: displacement_ratio >= 0.99
    deviation:
      reason: The bolts' effect falls about as one over the spacing, and does not end at any spacing
