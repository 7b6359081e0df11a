title: Capacity of a grouted bolt
solver: none                # all names are free, and the measures are the model
fixed:
  bond_strength: 1.5 MPa
  steel_yield: 500 MPa
grid:                       # every combination is a case
  diameter [mm]: [20, 25, 32]
  embedment [m]: {from: 0.5, to: 4, step: 0.25}
measures:
  capacity [kN]: min(pi * diameter * embedment * bond_strength, pi / 4 * diameter^2 * steel_yield)
charts:
  capacity: {x: embedment, y: capacity, series: diameter}
