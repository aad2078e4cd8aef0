/// Guards the IGD of auto on UF problems, in the setting of docs/quality.md.
///
/// Another processor rounds otherwise, which acts like other seeds. So each limit is above what 99.9% of sets of seeds
/// give, found by resampling 40 runs, or 200 on UF4. It is also below twice what the best 1% give.
module MoFunctional.Tests.Auto.QualityTests

open Expecto
open MoFunctional

let private sortedIgds (name: string) (seeds: int) =
    let problem, front = BuiltIn.Create name, BuiltIn.TrueFront name

    let igdOf seed =
        Measures.Igd(Solver.Solve(problem, SolverOptions(Evaluations = 20_000L, Points = 100, Seed = seed)), front)

    Array.sort [| for seed in 1..seeds -> igdOf (int64 seed) |]

/// The medians are about 0.0038 with two objectives, 0.054 on UF8 and 0.031 on UF9.
let private limits = [ "UF1", 0.005; "UF2", 0.005; "UF7", 0.005; "UF8", 0.07; "UF9", 0.04 ]

[<Tests>]
let tests =
    testList "the quality of auto" [
        for name, limit in limits do
            test $"the median IGD on {name} is below {limit}" {
                Expect.isLessThan (sortedIgds name 5).[2] limit "the median of 5 seeds"
            }

        // Single runs range from 0.005 to 0.04, and even a median of 21 varies by more than a factor of 2.
        test "the lower quartile of the IGD on UF4, about 0.0067, is below 0.0105" {
            Expect.isLessThan (sortedIgds "UF4" 31).[7] 0.0105 "the 8th of 31 seeds"
        }
    ]
