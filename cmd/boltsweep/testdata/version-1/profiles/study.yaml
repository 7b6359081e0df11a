version: 1
title: A version 1 study with a search and profiles
solver: ground
profiles: true
fixed: {tunnel_radius: 1 m, in_situ_stress: 30 MPa, rock_modulus: 6777.9 MPa, poisson_ratio: 0.21034, cohesion: 3.45 MPa, friction_angle: 30 deg}
find:
  support_pressure: {between: [0 MPa, 30 MPa], where: wall_displacement <= 8 mm}
