"""Measures mofront as small_budget.py does, on problems of pymoo that it was not tuned on, beside that script's surrogate.

    python small_budget_held_out.py PATH

The ideal, the nadir and the best hypervolume come from all runs together, and from one of NSGA-II with 20,000 evaluations.
"""
import sys
from pathlib import Path

import numpy as np

import pymoo_simulator as simulator
import small_budget as shared

BUDGETS = (50, 100, 300)
PROBLEMS = ["bnh", "tnk", "ctp1 n_var=4", "zdt3 n_var=8", "zdt6 n_var=6", "dtlz7 n_var=6 n_obj=3", "wfg4 n_var=6 n_obj=2",
            "wfg7 n_var=8 n_obj=2"]


def compare(mofront, words):
    name, *settings = words.split()
    problem = simulator.load(name, settings)
    command = [sys.executable, str(Path(simulator.__file__).resolve()), name, *settings]
    # A longer run begins with the calls of a shorter one.
    ours = [shared.run_mofront(mofront, problem, command, max(BUDGETS), seed)[1] for seed in shared.SEEDS]
    theirs = [shared.surrogate(problem, max(BUDGETS), seed) for seed in shared.SEEDS]
    every = np.vstack([*ours, *theirs, shared.nsga2(problem, 20_000, 1, population=200)])
    front = every[shared.feasible(every, problem.n_obj), : problem.n_obj]
    front = front[shared.nondominated(front)]
    known = {"ideal": front.min(axis=0), "nadir": front.max(axis=0), "best": 1.0}
    known["best"] = shared.score(every, known)
    return [[np.median([shared.score(y[:budget], known) for y in runs]) for budget in BUDGETS] for runs in (ours, theirs)]


def show(name, scores):
    print(f"{name:24}" + "   ".join("".join(f"{value:7.3f}" for value in row) for row in scores), flush=True)
    return scores


if __name__ == "__main__":
    print(f"{'':24}mofront, then the surrogate, at {BUDGETS}")
    show("mean", np.mean([show(words, compare(sys.argv[1], words)) for words in PROBLEMS], axis=0))
