# A study whose model is a program of your own, here the script beside it.
#   boltsweep run settlement.yaml --allow-command
title: Settlement above a shallow tunnel
solver: command
command:
  run: [python3, settlement.py, "{input}"]
  outputs: {settlement: mm, trough_width: m}
  timeout: 1 min
fixed:
  diameter: 6 m
  trough_factor: 0.5
grid:
  volume_loss [%]: [0.5, 1, 2]
  depth [m]: {from: 10, to: 30, step: 5}
summaries:
  settlement: {rows: [depth], columns: [volume_loss], value: settlement}
charts:
  settlement: {x: depth, y: settlement, series: volume_loss, limits: {Allowed: 25 mm}}
compare:
  - source: By hand, 0.01 × 28.274 m² / (2.5066 × 10 m)
    origin: check
    tolerance: 0.1 %
    points:
      - {volume_loss: 1 %, depth: 20 m, settlement: 11.28 mm}
