"""Stands in for a solver that knows nothing of mofront: `fin.py JOB.inp` reads that deck and writes the report JOB.out."""

import sys

job = sys.argv[1].removesuffix(".inp")
with open(f"{job}.inp") as deck:
    cards = {key: float(value) for key, value in (line.split() for line in deck if line.strip() and not line.startswith("**"))}

# From the tip to the base, each cell adds its own loss to the conductance of those beyond it.
step = cards["LENGTH"] / cards["CELLS"]
half_resistance = 0.5 * step / (cards["CONDUCTIVITY"] * cards["THICKNESS"])
conductance = 0.0
for _ in range(int(cards["CELLS"])):
    conductance = conductance / (1 + conductance * half_resistance) + 2 * cards["FILM"] * step
    conductance = conductance / (1 + conductance * half_resistance)

with open(f"{job}.out", "w") as report:
    print("STEADY CONDUCTION IN A STRAIGHT FIN\n", file=report)
    print(f"  MASS (KG/M)       {cards['DENSITY'] * cards['LENGTH'] * cards['THICKNESS']:.12E}", file=report)
    print(f"  HEAT FLOW (W/M)   {conductance * cards['EXCESS']:.12E}", file=report)
    print("\nNORMAL TERMINATION", file=report)
