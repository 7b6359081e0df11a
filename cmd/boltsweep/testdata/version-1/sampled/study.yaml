version: 1
title: A version 1 sampled study
solver: none
grid:
  area [mm2]: [300, 350]
measures:
  margin [MPa]: strength - load / area
random:
  samples: 4000
  seed: 1
  keep: 10
  variables:
    strength: {distribution: lognormal, mean: 300 MPa, sd: 30 MPa}
    load: {distribution: normal, mean: 75 kN, sd: 5 kN}
  failure:
    yield: margin < 0 MPa
  form: true
  sensitivity: [margin]
