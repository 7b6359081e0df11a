# The sixteen rock masses of Zaheri, Ranjbarnia and Oreste (2021), unsupported and
# bolted (Table 6, numbered as in Table 5), at medium resolution. The bolts are 1 m
# longer than the unsupported plastic zone is thick.
title: Sixteen rock masses, unsupported and bolted (Zaheri et al., 2021, Table 6)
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
measures:
  ratio_at_bolt: strain_at_bolt / unbolted_strain
  between_bolts_ratio: strain_between_bolts / unbolted_strain
  between_four_ratio: strain_between_four_bolts / unbolted_strain
  axial_unevenness: strain_between_bolts / strain_at_bolt
  ring_unevenness: strain_between_bolts_ring / strain_at_bolt
charts:
  ratio:
    title: Strain at the bolt over the unsupported strain
    kind: scatter
    x: unbolted_strain
    y: ratio_at_bolt
    series: class
    log: x
compare:
  - source: Zaheri et al. (2021), Table 6, unsupported
    tolerance: 12 %
    points:
      - {rock: test 1, unbolted_strain: 5.651 %}
      - {rock: test 2, unbolted_strain: 9.041 %}
      - {rock: test 3, unbolted_strain: 2.260 %}
      - {rock: test 4, unbolted_strain: 3.688 %,
         deviation: {reason: &level "The paper's strain lies below the plane-strain solution for the same rock, which this model follows", computed: 4.974 %}}
      - {rock: test 5, unbolted_strain: 1.051 %, deviation: {reason: *level, computed: 1.186 %}}
      - {rock: test 6, unbolted_strain: 0.916 %, deviation: {reason: *level, computed: 1.252 %}}
      - {rock: test 7, unbolted_strain: 0.925 %, deviation: {reason: *level, computed: 1.252 %}}
      - {rock: test 8, unbolted_strain: 0.877 %, deviation: {reason: *level, computed: 0.9943 %}}
      - {rock: test 9, unbolted_strain: 0.734 %, deviation: {reason: *level, computed: 1.001 %}}
      - {rock: test 10, unbolted_strain: 0.491 %, deviation: {reason: *level, computed: 0.6394 %}}
      - {rock: test 11, unbolted_strain: 0.250 %, deviation: {reason: *level, computed: 0.332 %}}
      - {rock: test 12, unbolted_strain: 0.341 %, deviation: {reason: *level, computed: 0.4644 %}}
      - {rock: test 13, unbolted_strain: 0.365 %, deviation: {reason: *level, computed: 0.4705 %}}
      - {rock: test 14, unbolted_strain: 0.212 %, deviation: {reason: *level, computed: 0.2675 %}}
      - {rock: test 15, unbolted_strain: 0.161 %, deviation: {reason: *level, computed: 0.2031 %}}
      - {rock: test 16, unbolted_strain: 0.159 %, deviation: {reason: *level, computed: 0.2266 %}}
  - source: Zaheri et al. (2021), Table 6, at the bolt
    tolerance: 0.06
    points:
      - {rock: test 1, ratio_at_bolt: 0.8882}
      - {rock: test 2, ratio_at_bolt: 0.9172}
      - {rock: test 3, ratio_at_bolt: 0.7870}
      - {rock: test 4, ratio_at_bolt: 0.8997}
      - {rock: test 5, ratio_at_bolt: 0.8792}
      - {rock: test 6, ratio_at_bolt: 0.9198}
      - {rock: test 7, ratio_at_bolt: 0.9076}
      - {rock: test 8, ratio_at_bolt: 0.8818}
      - {rock: test 9, ratio_at_bolt: 0.9355}
      - {rock: test 10, ratio_at_bolt: 0.9129}
      - {rock: test 11, ratio_at_bolt: 0.8601}
      - {rock: test 12, ratio_at_bolt: 0.9454}
      - {rock: test 13, ratio_at_bolt: 0.8970}
      - {rock: test 14, ratio_at_bolt: 0.9156}
      - {rock: test 15, ratio_at_bolt: 0.9565}
      - {rock: test 16, ratio_at_bolt: 0.8923,
         deviation: {reason: &brittle "The paper's bolts hold this rock more than their whole capacity, as a wall pressure, does in plane strain", computed: 0.9642}}
  - source: Zaheri et al. (2021), Table 6, between two bolts
    tolerance: 0.06
    points:
      - {rock: test 1, between_bolts_ratio: 0.9073,
         deviation: {reason: &joint "Midway between rings two rounds meet, and the wall lags there even without bolts; the mean strain agrees", computed: 0.8324}}
      - {rock: test 2, between_bolts_ratio: 0.9345, deviation: {reason: *joint, computed: 0.8706}}
      - {rock: test 3, between_bolts_ratio: 0.8110}
      - {rock: test 4, between_bolts_ratio: 0.9149}
      - {rock: test 5, between_bolts_ratio: 0.9045, deviation: {reason: *joint, computed: 0.7943}}
      - {rock: test 6, between_bolts_ratio: 0.9345, deviation: {reason: *joint, computed: 0.8128}}
      - {rock: test 7, between_bolts_ratio: 0.9179}
      - {rock: test 8, between_bolts_ratio: 0.9058, deviation: {reason: *joint, computed: 0.8326}}
      - {rock: test 9, between_bolts_ratio: 0.9506, deviation: {reason: *joint, computed: 0.8134}}
      - {rock: test 10, between_bolts_ratio: 0.9421, deviation: {reason: *joint, computed: 0.8761}}
      - {rock: test 11, between_bolts_ratio: 0.8783, deviation: {reason: *joint, computed: 0.7951}}
      - {rock: test 12, between_bolts_ratio: 0.9570, deviation: {reason: *joint, computed: 0.8235}}
      - {rock: test 13, between_bolts_ratio: 0.9188}
      - {rock: test 14, between_bolts_ratio: 0.9307, deviation: {reason: *joint, computed: 0.8479}}
      - {rock: test 15, between_bolts_ratio: 0.9648, deviation: {reason: *joint, computed: 0.8686}}
      - {rock: test 16, between_bolts_ratio: 0.9271}
  - source: Zaheri et al. (2021), Table 6, between four bolts
    tolerance: 0.06
    points:
      - {rock: test 1, between_four_ratio: 0.9087, deviation: {reason: *joint, computed: 0.8394}}
      - {rock: test 2, between_four_ratio: 0.9354, deviation: {reason: *joint, computed: 0.8743}}
      - {rock: test 3, between_four_ratio: 0.8138}
      - {rock: test 4, between_four_ratio: 0.9156}
      - {rock: test 5, between_four_ratio: 0.9060, deviation: {reason: *joint, computed: 0.8007}}
      - {rock: test 6, between_four_ratio: 0.9355, deviation: {reason: *joint, computed: 0.8193}}
      - {rock: test 7, between_four_ratio: 0.9208}
      - {rock: test 8, between_four_ratio: 0.9072, deviation: {reason: *joint, computed: 0.8359}}
      - {rock: test 9, between_four_ratio: 0.9515, deviation: {reason: *joint, computed: 0.8188}}
      - {rock: test 10, between_four_ratio: 0.9436, deviation: {reason: *joint, computed: 0.8804}}
      - {rock: test 11, between_four_ratio: 0.8797, deviation: {reason: *joint, computed: 0.7991}}
      - {rock: test 12, between_four_ratio: 0.9577, deviation: {reason: *joint, computed: 0.828}}
      - {rock: test 13, between_four_ratio: 0.9194}
      - {rock: test 14, between_four_ratio: 0.9315, deviation: {reason: *joint, computed: 0.8494}}
      - {rock: test 15, between_four_ratio: 0.9656, deviation: {reason: *joint, computed: 0.8703}}
      - {rock: test 16, between_four_ratio: 0.9303}
  - source: Zaheri et al. (2021), Table 6, between two bolts, against the mean strain
    tolerance: 0.06
    points:
      - {rock: test 1, displacement_ratio: 0.9073}
      - {rock: test 2, displacement_ratio: 0.9345}
      - {rock: test 3, displacement_ratio: 0.8110}
      - {rock: test 4, displacement_ratio: 0.9149}
      - {rock: test 5, displacement_ratio: 0.9045}
      - {rock: test 6, displacement_ratio: 0.9345}
      - {rock: test 7, displacement_ratio: 0.9179}
      - {rock: test 8, displacement_ratio: 0.9058}
      - {rock: test 9, displacement_ratio: 0.9506}
      - {rock: test 10, displacement_ratio: 0.9421}
      - {rock: test 11, displacement_ratio: 0.8783}
      - {rock: test 12, displacement_ratio: 0.9570}
      - {rock: test 13, displacement_ratio: 0.9188}
      - {rock: test 14, displacement_ratio: 0.9307}
      - {rock: test 15, displacement_ratio: 0.9648}
      - {rock: test 16, displacement_ratio: 0.9271}
  - source: Zaheri et al. (2021), strain between bolts over that at the bolt, along the tunnel
    holds: axial_unevenness >= 1 and axial_unevenness <= 1.06
    deviation:
      reason: Midway between rings two rounds meet, and the wall lags there even without bolts
  - source: Zaheri et al. (2021), the same less the marks of the rounds
    holds: net_unevenness >= 1 and net_unevenness <= 1.06
  - source: Zaheri et al. (2021), the same round the ring
    where: rock != "test 3"
    holds: ring_unevenness >= 1 and ring_unevenness <= 1.06
  - source: Zaheri et al. (2021), the same round the ring in test 3
    where: rock == "test 3"
    holds: ring_unevenness >= 1 and ring_unevenness <= 1.06
    deviation:
      reason: It is 1.062, as the plate presses furthest into this, the weakest rock
