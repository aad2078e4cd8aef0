/// Each row of the route's table, and the engines alone.
module MoFunctional.Tests.Route.TableTests

open System
open System.IO
open System.Threading
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Calls

let private problem (variables: string) (second: string) (more: string) =
    ProblemTexts.load
        $"variables.x = {{ {variables} }}\nobjectives.a = {{ minimize = \"x[1]^2 + x[2]^2\" }}\nobjectives.b = {{ minimize = \"{second}\" }}\n{more}"

let private box = "size = 2, lower = -3, upper = 3"
let private bowl, wave = "(x[1] - 2)^2 + (x[2] - 1)^2", "(x[1] - 2)^2 + sin(x[2])"
let private convex = problem box bowl ""
let private small = problem (box + ", integer = true") bowl ""
let private middling = problem "size = 2, lower = -20, upper = 20, integer = true" bowl ""
let private large = problem "size = 2, lower = -300, upper = 300, integer = true" bowl ""
let private usual, costly = SolverOptions(), SolverOptions(Costly = true, Evaluations = 24L)

let private rugged (n: int) =
    ProblemTexts.load
        $"""
        variables.t = {{ lower = 0, upper = 1 }}
        variables.x = {{ size = {n - 1}, lower = -2, upper = 2 }}
        definitions.g = "1 + sum((x[i] - sin(i))^2 + 1 - cos(9 * (x[i] - sin(i))) for i in 1..{n - 1})"
        objectives.a = {{ minimize = "t" }}
        objectives.b = {{ minimize = "g * (1 - t / g)^2" }}
        """

/// What is planned, and the engines that must have run first.
let private rows = [
    "fixed variables", problem "size = 2, lower = 1, upper = 1" bowl "", usual, "enumeration", "enumeration"
    "a costly lattice", small, costly, "surrogate enumeration", "surrogate"
    "a lattice of one batch", small, usual, "enumeration", "enumeration"
    "a small lattice", middling, usual, "moves enumeration", "moves enumeration"
    "a costly problem", convex, costly, "surrogate moves moves", "surrogate"
    "a costly equality", problem box bowl "constraints.c = \"x[1] * x[2] == 1\"", costly, "moves moves", "moves"
    "discrete formulas", large, usual, "moves branching moves branching moves branching", "moves branching"
    "convex formulas", convex, usual, "continuation moves continuation", "continuation"
    "convex formulas within a budget",
    convex,
    SolverOptions(Evaluations = 9000L, Until = Until.Converged),
    "moves continuation moves continuation",
    "moves continuation"
    "other formulas",
    problem box wave "",
    usual,
    "moves continuation moves continuation moves continuation",
    "moves continuation"
    "large formulas", rugged 20_000, SolverOptions(Iterations = 1L), "continuation moves continuation", "continuation"
    "a function", Examples.Watched(Examples.bowls).Problem, usual, "moves", "moves"
]

let private enginesOf (route: RouteLeg seq) =
    route |> Seq.map _.Engine |> String.concat " "

[<Tests>]
let tests =
    testList "Route.Table" [
        for name, problem, options, planned, ran in rows do
            test $"{name}: {ran}" {
                Expect.equal (enginesOf (Solver.Plan(problem, options).Route)) planned "the plan"
                let solution = Solver.Solve(problem, options)
                Expect.stringStarts (enginesOf solution.Route) ran "the route"
                Expect.all solution.Route (fun leg -> leg.Reason <> "" && leg.Evaluations > 0L) "each leg"
                Expect.isLessThanOrEqual (solution.Route |> Seq.sumBy _.Evaluations) solution.Evaluations "their cost"
            }

            test $"{name}: a token that is already cancelled ends the run" {
                let solution = Solver.Solve(problem, options, null, CancellationToken true)
                Expect.equal (solution.StopReason, solution.Evaluations) (StopReason.Cancelled, 0L) solution.Message
            }

        for engine, problem in
            [
                "moves", convex
                "continuation", problem box wave ""
                "surrogate", convex
                "enumeration", middling
                "branching", large
            ] do
            test $"{engine} searches alone" {
                let solution =
                    Solver.Solve(
                        problem,
                        SolverOptions(Engine = engine, Evaluations = (if engine = "surrogate" then 24L else 9000L))
                    )

                Expect.equal (enginesOf solution.Route) engine "the route"
                Expect.isGreaterThan solution.Front.Count 2 "the rows"
            }

        for options, problem, reason in
            [
                SolverOptions(Engine = "continuation"), small, "continuous"
                SolverOptions(Engine = "continuation"), Examples.Watched(Examples.bowls).Problem, "formulas"
                SolverOptions(Engine = "enumeration"), convex, "discrete"
                SolverOptions(Engine = "enumeration"), large, "8,192"
                SolverOptions(Engine = "branching"), convex, "discrete"
                SolverOptions(Engine = "surrogate", Costly = false), convex, "costly"
                SolverOptions(Engine = "moves", Method = Method.Nsga2), convex, "only auto"
                SolverOptions(Engine = "simplex"), convex, "one of moves"
            ] do
            test $"{options.Engine} is refused: {reason}" {
                let refusal = Check.thrownBy<ArgumentException>(fun () -> Solver.Solve(problem, options) |> ignore)
                Expect.stringContains refusal.Message reason "the reason"
            }

        test "no size makes the moves' share of the work jump" {
            let work (n: int) =
                let traits = {
                    Routing.TraitsOf(Setup(rugged 3, usual), null) with
                        Variables = n
                        Operations = 8 * n
                }

                (Core.Route.choose None traits).Legs
                |> Array.sumBy (fun leg ->
                    if leg.Engine.Name = "moves" && not leg.When.IsIfFailed then leg.Share * float n else 0.0)

            let works = List.map work [ 10..20_000 ]
            let steepest = works |> List.pairwise |> List.map (fun (a, b) -> abs (b - a)) |> List.max
            Expect.isLessThan steepest (0.11 * List.max works) "the largest change for one variable"
            Expect.equal (List.last works) 0.0 "the work at a size that they cannot serve"
        }

        test "the flank of a fast wave is not taken for a wrong scale, which would hide the best basin" {
            let waves =
                ProblemTexts.load
                    """
                    variables.t = { lower = 0, upper = 1 }
                    variables.x = { size = 39, lower = -5, upper = 5 }
                    definitions.y = "x[i] - 1.3 * sin(i) for i in 1..39"
                    definitions.g = "1 + sum(y[i]^2 + 10 - 10 * cos(4 * pi * y[i]) for i in 1..39)"
                    objectives.a = { minimize = "t" }
                    objectives.b = { minimize = "g * (1 - sqrt(t / g))" }
                    """

            let isBest (seed: int64) =
                Solver
                    .Solve(waves, SolverOptions(Seed = seed, Engine = "moves", Evaluations = 33_000L))
                    .Front[0].Objectives[1]
                    <
                    1.05

            Expect.isGreaterThan (List.filter isBest [ 1L .. 30L ]).Length 27 "the seeds of 30 that find it"
        }

        test "the command tells the traits and the route" {
            Check.withFolder (fun folder ->
                let file, summary = Check.dataFile "verdicts/correlated.toml", Path.Combine(folder, "run.json")
                let checking = mofront "check" [ file ]
                Expect.stringContains checking.Output "traits: formulas, quadratic, convex" "check"
                Expect.stringContains checking.Output "continuation  the formulas are convex" "check"
                mofront "solve --engine continuation --summary" [ summary; file ] |> ignore
                let json = jsonIn summary
                let leg = (field "route" json)[0]

                Expect.equal
                    ((field "engine" leg).GetString(), (field "reason" leg).GetString())
                    ("continuation", "it was asked for")
                    "the route"

                Expect.equal ((field "ends" json |> field "risk").GetString()) "reached" "an end"

                Expect.contains
                    [ for word in (field "traits" json).EnumerateArray() -> word.GetString() ]
                    "convex"
                    "the traits")
        }
    ]
