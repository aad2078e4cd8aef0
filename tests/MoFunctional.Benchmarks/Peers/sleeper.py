"""ZDT1, at 0.4 s for each point."""

import json
import sys
import time

for line in sys.stdin:
    x = json.loads(line)["variables"]["x"]
    time.sleep(0.4)
    g = 1 + 9 * sum(x[1:]) / (len(x) - 1)
    print(json.dumps({"first": x[0], "second": g - (x[0] * g) ** 0.5}), flush=True)
