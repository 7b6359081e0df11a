# The sixteen rock masses of Zaheri, Ranjbarnia and Oreste (2021), unsupported,
# numbered as in their Table 5. The paper's strains come from a three-dimensional
# mesh and all lie below the converged plane-strain solution.
title: Sixteen rock masses without support (Zaheri et al., 2021, Tables 5 and 6)
solver: ground
fixed:
  tunnel_radius: 5 m
  poisson_ratio: 0.25
  mi: 10
  criterion: mohr-coulomb
  post_peak: by-gsi
cases:
  - {rock: test 1, class: C, gsi: 25, in_situ_stress: 13 MPa, intact_strength: 45.96 MPa}
  - {rock: test 2, class: C, gsi: 25, in_situ_stress: 20.8 MPa, intact_strength: 73.54 MPa}
  - {rock: test 3, class: C, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 18.38 MPa}
  - {rock: test 4, class: C, gsi: 40, in_situ_stress: 20.8 MPa, intact_strength: 28.84 MPa}
  - {rock: test 5, class: B, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 51.48 MPa}
  - {rock: test 6, class: B, gsi: 40, in_situ_stress: 13 MPa, intact_strength: 50.48 MPa}
  - {rock: test 7, class: B, gsi: 50, in_situ_stress: 20.8 MPa, intact_strength: 46.63 MPa}
  - {rock: test 8, class: B, gsi: 25, in_situ_stress: 5.2 MPa, intact_strength: 73.54 MPa}
  - {rock: test 9, class: B, gsi: 40, in_situ_stress: 13 MPa, intact_strength: 72.11 MPa}
  - {rock: test 10, class: B, gsi: 60, in_situ_stress: 20.8 MPa, intact_strength: 38.46 MPa}
  - {rock: test 11, class: A, gsi: 40, in_situ_stress: 5.2 MPa, intact_strength: 40.38 MPa}
  - {rock: test 12, class: A, gsi: 50, in_situ_stress: 13 MPa, intact_strength: 58.29 MPa}
  - {rock: test 13, class: A, gsi: 60, in_situ_stress: 20.8 MPa, intact_strength: 53.84 MPa}
  - {rock: test 14, class: A, gsi: 40, in_situ_stress: 5.2 MPa, intact_strength: 63.46 MPa}
  - {rock: test 15, class: A, gsi: 60, in_situ_stress: 13 MPa, intact_strength: 52.88 MPa}
  - {rock: test 16, class: A, gsi: 75, in_situ_stress: 20.8 MPa, intact_strength: 36.70 MPa}
charts:
  strain:
    title: Unsupported strain against GSI, by squeezing class
    kind: scatter
    x: gsi
    y: wall_strain
    series: class
    log: y
compare:
  - source: Separate prototype, the perfectly plastic rocks
    origin: check
    tolerance: 0.1 %
    points:
      - {gsi: 25, intact_strength: 45.96 MPa, in_situ_stress: 13 MPa, wall_strain: 5.997 %}
      - {gsi: 25, intact_strength: 73.54 MPa, in_situ_stress: 20.8 MPa, wall_strain: 9.595 %}
      - {gsi: 25, intact_strength: 18.38 MPa, in_situ_stress: 5.2 MPa, wall_strain: 2.399 %}
      - {gsi: 25, intact_strength: 51.48 MPa, in_situ_stress: 5.2 MPa, wall_strain: 1.154 %}
      - {gsi: 25, intact_strength: 73.54 MPa, in_situ_stress: 5.2 MPa, wall_strain: 0.971 %}
  - source: Zaheri et al. (2021), Table 6, unsupported
    tolerance: 0.1 %
    points:
      - {gsi: 25, intact_strength: 45.96 MPa, in_situ_stress: 13 MPa, wall_strain: 5.651 %,
         deviation: {reason: &plastic The paper's mesh gives less than the closed form for the same rock, computed: 5.997 %}}
      - {gsi: 25, intact_strength: 73.54 MPa, in_situ_stress: 20.8 MPa, wall_strain: 9.041 %,
         deviation: {reason: *plastic, computed: 9.595 %}}
      - {gsi: 25, intact_strength: 18.38 MPa, in_situ_stress: 5.2 MPa, wall_strain: 2.260 %,
         deviation: {reason: *plastic, computed: 2.399 %}}
      - {gsi: 40, intact_strength: 28.84 MPa, in_situ_stress: 20.8 MPa, wall_strain: 3.688 %,
         deviation: {reason: &softening The paper's mesh gives less than the converged solution and it does not print its softening parameters, computed: 5.102 %}}
      - {gsi: 25, intact_strength: 51.48 MPa, in_situ_stress: 5.2 MPa, wall_strain: 1.051 %,
         deviation: {reason: *plastic, computed: 1.154 %}}
      - {gsi: 40, intact_strength: 50.48 MPa, in_situ_stress: 13 MPa, wall_strain: 0.916 %,
         deviation: {reason: *softening, computed: 1.222 %}}
      - {gsi: 50, intact_strength: 46.63 MPa, in_situ_stress: 20.8 MPa, wall_strain: 0.925 %,
         deviation: {reason: *softening, computed: 1.251 %}}
      - {gsi: 25, intact_strength: 73.54 MPa, in_situ_stress: 5.2 MPa, wall_strain: 0.877 %,
         deviation: {reason: *plastic, computed: 0.971 %}}
      - {gsi: 40, intact_strength: 72.11 MPa, in_situ_stress: 13 MPa, wall_strain: 0.734 %,
         deviation: {reason: *softening, computed: 0.9679 %}}
      - {gsi: 60, intact_strength: 38.46 MPa, in_situ_stress: 20.8 MPa, wall_strain: 0.491 %,
         deviation: {reason: *softening, computed: 0.6378 %}}
      - {gsi: 40, intact_strength: 40.38 MPa, in_situ_stress: 5.2 MPa, wall_strain: 0.250 %,
         deviation: {reason: *softening, computed: 0.3203 %}}
      - {gsi: 50, intact_strength: 58.29 MPa, in_situ_stress: 13 MPa, wall_strain: 0.341 %,
         deviation: {reason: *softening, computed: 0.4517 %}}
      - {gsi: 60, intact_strength: 53.84 MPa, in_situ_stress: 20.8 MPa, wall_strain: 0.365 %,
         deviation: {reason: *softening, computed: 0.4627 %}}
      - {gsi: 40, intact_strength: 63.46 MPa, in_situ_stress: 5.2 MPa, wall_strain: 0.212 %,
         deviation: {reason: *softening, computed: 0.2581 %}}
      - {gsi: 60, intact_strength: 52.88 MPa, in_situ_stress: 13 MPa, wall_strain: 0.161 %,
         deviation: {reason: *softening, computed: 0.1978 %}}
      - {gsi: 75, intact_strength: 36.70 MPa, in_situ_stress: 20.8 MPa, wall_strain: 0.159 %,
         deviation: {reason: *softening, computed: 0.2155 %}}
