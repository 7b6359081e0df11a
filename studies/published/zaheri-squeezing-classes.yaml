# The strength and squeezing class of the sixteen rock masses of Zaheri,
# Ranjbarnia and Oreste (2021). The strength ratios of their Table 5 are nominal
# (Eq. 10 gives 0.042 where it has 0.05), so only the classes are compared.
title: Squeezing classes of sixteen rock masses (Zaheri et al., 2021, Tables 4 and 5)
solver: rock-mass
fixed:
  mi: 10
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
  strength-ratio:
    kind: scatter
    x: gsi
    y: strength_ratio
    series: class
    limits: {Classes A and B: 0.25, Classes B and C: 0.1}
compare:
  - source: Zaheri et al. (2021), Table 5, class A
    where: class == "A"
    holds: squeezing_class == "A"
  - source: Zaheri et al. (2021), Table 5, class B
    where: class == "B"
    holds: squeezing_class == "B"
  - source: Zaheri et al. (2021), Table 5, class C
    where: class == "C"
    holds: squeezing_class == "C"
