/// Nonconvex models over many stages, against the fronts of a sweep with IPOPT.
module MoFunctional.Tests.Newton.StagedTests

open Expecto
open MoFunctional.Tests
open MoFunctional.Tests.Newton.Cases

let private reservoirs =
    """
    parameters.n = 100
    variables.level = { size = "3 * (n + 1)", lower = 2e7, upper = 9e7 }
    variables.flow = { size = "3 * n", lower = 5, upper = 120 }
    definitions.income = '''sum((40 + 15*sin(2*pi*d/7) + 10*cos(2*pi*d/365)) * flow[3*(d-1) + k] * 0.2
        * (20 + 0.004*sqrt(level[3*d + k])) for d in 1..n for k in 1..3)'''
    objectives.loss = { minimize = "-income" }
    objectives.swings = { minimize = "sum((flow[3*d + 3] - flow[3*d])^2 for d in 1..n-1)" }
    [constraints]
    top = "level[3*d + 1] == level[3*d - 2] + 86400 * (35 + 20*sin(2*pi*d/365) - flow[3*d - 2]) for d in 1..n"
    below = '''level[3*d + k] == level[3*d - 3 + k] + 86400 * (6 + flow[3*d - 4 + k] - flow[3*d - 3 + k])
        for d in 1..n for k in 2..3'''
    first = "level[k] == 5e7 for k in 1..3"
    last = "level[3*n + k] >= 5e7 for k in 1..3"
    """

/// The cost of a tank is concave in its size, so each choice of the large tanks has a local front of its own.
let private reactors =
    """
    parameters.n = 60
    variables.stay = { size = "n", lower = 0.1, upper = 20 }
    variables.temp = { size = "n", lower = 300, upper = 400 }
    variables.a = { size = "n + 1", lower = 0, upper = 2 }
    variables.b = { size = "n + 1", lower = 0, upper = 2 }
    objectives.yield = { maximize = "b[n + 1] / 2" }
    objectives.cost = { minimize = "sum(stay[i]^0.7 + 0.0004 * (temp[i] - 300)^2 for i in 1..n)" }
    [constraints]
    feedA = "a[1] == 2"
    feedB = "b[1] == 0"
    massA = "a[i] - a[i+1] == stay[i] * 0.2 * exp(5000 * (1/340 - 1/temp[i])) * a[i+1]^2 for i in 1..n"
    massB = "b[i+1] - b[i] == a[i] - a[i+1] - stay[i] * 0.02 * exp(8000 * (1/340 - 1/temp[i])) * b[i+1] for i in 1..n"
    """

[<Tests>]
let tests =
    testList "Newton over many stages" [
        test "states that are a million times their flows cost few steps" {
            let solution = converged (ProblemTexts.load reservoirs)
            Expect.equal solution.Front.Count 100 "points"
            Expect.isLessThan (valuesOf solution |> Array.map Array.head |> Array.min) -9.276e6 "the end"
            Expect.isLessThan solution.HessianCalls 2500L "Hessians"
        }

        test "the best of many close local fronts is followed" {
            let links =
                valuesOf (converged (ProblemTexts.load reactors)) |> Array.sortBy Array.last |> Array.pairwise

            for known, cost in [ 0.532493, 15.2735; 0.502884, 14.6104; 0.471958, 14.1815; 0.440480, 13.8509 ] do
                let a, b = links |> Array.find (fun (_, b) -> b[1] >= cost)
                let found = a[0] + (b[0] - a[0]) * (cost - a[1]) / (b[1] - a[1])
                Expect.isGreaterThan found (known - 2e-4) $"the yield at the cost {cost}"
        }
    ]
