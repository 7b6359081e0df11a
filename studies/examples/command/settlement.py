"""Surface settlement above a shallow tunnel, as a Gaussian trough (Peck, 1969).

The trough's width is proportional to depth (O'Reilly and New, 1982).
"""

import json
import math
import sys
from pathlib import Path

# Each value arrives in the unit that the study writes it in: m and %.
case: dict[str, float] = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))

if case["depth"] <= case["diameter"] / 2:
    sys.exit("the tunnel breaks the surface; increase depth")

width: float = case["trough_factor"] * case["depth"]
volume: float = case["volume_loss"] / 100 * math.pi * case["diameter"] ** 2 / 4
settlement: float = volume / (math.sqrt(2 * math.pi) * width)

# The last line printed is the answer, in the units that `outputs` gives.
print(json.dumps({"settlement": 1000 * settlement, "trough_width": width}))
