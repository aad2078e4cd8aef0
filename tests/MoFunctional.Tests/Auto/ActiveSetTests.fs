/// The corrector's QP: the active-set solver, and runs that have many constraints.
module MoFunctional.Tests.ActiveSetTests

open System
open System.Threading
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests.ProblemTexts

let private exact = ExactSolver.Instance :> IQuadraticSolver

let private dot (a: float[]) (b: float[]) = Array.map2 (*) a b |> Array.sum

let private draw (random: Random) count =
    Array.init count (fun _ -> 2.0 * random.NextDouble() - 1.0)

type private Case = { Program: Program; Floors: float[]; Stretch: float; Root: float[][] }

let private coordinatesOf (case: Case) = {
    new ICoordinates with
        member _.Whiten gradient =
            Array.transpose case.Root |> Array.map (dot gradient)

        member _.Expand whitened = case.Root |> Array.map (dot whitened)
}

/// New offsets, caps and stretch, and a box with the same finite sides. The constraints often contradict each other.
let private moved (random: Random) (case: Case) =
    let caps = case.Floors |> Array.map (fun _ -> 10.0 ** (4.0 * random.NextDouble() - 1.0))
    let resized = Array.map (fun bound -> bound * (0.1 + random.NextDouble()))
    let program, reach = case.Program, if random.Next 4 = 0 then 0.0 else random.NextDouble()

    {
        case with
            Program = {
                program with
                    Offsets = draw random program.Gradients.Length |> Array.map ((*) reach)
                    Caps = caps
                    Steps = { Lower = resized program.Steps.Lower; Upper = resized program.Steps.Upper }
            }
            Floors = Array.map2 (fun floor cap -> if floor < 0.0 then -cap else 0.0) case.Floors caps
            Stretch = 10.0 ** (2.0 * random.NextDouble() - 1.0)
    }

/// Some rows are zero, and some repeat or oppose an earlier one. Some variables start on a bound.
let private caseOf (random: Random) =
    let variables, objectives, constraints = random.Next(1, 25), random.Next(1, 5), random.Next 40
    let rows = Array.init (objectives + constraints) (fun _ -> draw random variables)

    for k in 1 .. rows.Length - 1 do
        if random.Next 6 = 0 then
            rows[k] <- rows[random.Next k] |> Array.map ((*) (float (random.Next(-1, 3))))

    let sides sign =
        Array.init variables (fun _ -> sign * [| 0.0; 0.3; 1.0; infinity |].[random.Next 4])

    let row j =
        draw random variables |> Array.mapi (fun k entry -> if k = j then 1.0 else entry / float variables)

    moved random {
        Program = {
            Gradients = rows
            Offsets = [||]
            Objectives = objectives
            Caps = [||]
            Steps = { Lower = sides -1.0; Upper = sides 1.0 }
        }
        Floors = Array.init constraints (fun _ -> if random.Next 4 = 0 then -1.0 else 0.0)
        Stretch = 1.0
        Root = Array.init variables row
    }

let private guesses (case: Case) = case.Floors.Length + case.Root.Length

let private solveFrom (guess: float[]) (case: Case) =
    exact.Solve(case.Program, case.Floors, case.Stretch, coordinatesOf case, guess)

let private cold (case: Case) =
    solveFrom (Array.zeroCreate (guesses case)) case

let private expectKkt (case: Case) (answer: IActiveSet) =
    Expect.isTrue answer.IsSolved "it is solved"
    let program, v, tolerance = case.Program, answer.Vector, 1e-7
    let ofRows, ofBounds = Array.splitAt program.Gradients.Length answer.Multipliers
    let levels = Array.map2 (fun offset row -> offset + dot row v) program.Offsets program.Gradients
    let height = Array.max levels[.. program.Objectives - 1]

    let gradient =
        Array.transpose program.Gradients |> Array.mapi (fun j column -> dot ofRows column + ofBounds[j])

    let coordinates = coordinatesOf case

    expectAllClose
        tolerance
        answer.Whitened
        (coordinates.Whiten gradient |> Array.map ((*) -case.Stretch))
        "stationarity"

    expectAllClose tolerance v (coordinates.Expand answer.Whitened) "the step"
    expectClose tolerance (Array.sum ofRows[.. program.Objectives - 1]) 1.0 "the sum of the weights"

    let expectComplementary what floor cap multiplier level =
        Expect.isTrue (floor <= multiplier && multiplier <= cap) $"{what}: {multiplier} is within its limits"
        Expect.isTrue (level <= tolerance || multiplier = cap) $"{what}: at {level}, the multiplier is at its cap"
        Expect.isTrue (level >= -tolerance || multiplier = floor) $"{what}: at {level}, the multiplier is at its floor"

    for i in 0 .. program.Objectives - 1 do
        expectComplementary $"objective {i}" 0.0 infinity ofRows[i] (levels[i] - height)

    for k in 0 .. case.Floors.Length - 1 do
        let row = program.Objectives + k
        expectComplementary $"constraint {k}" case.Floors[k] program.Caps[k] ofRows[row] levels[row]

    for j in 0 .. v.Length - 1 do
        expectComplementary $"upper bound {j}" 0.0 infinity (max 0.0 ofBounds[j]) (v[j] - program.Steps.Upper[j])
        expectComplementary $"lower bound {j}" 0.0 infinity (max 0.0 -ofBounds[j]) (program.Steps.Lower[j] - v[j])

let private seeded name (body: Random -> unit) =
    property name 1000 (Gen.choose (0, 1_000_000)) (Random >> body)

let private solver = [
    seeded "a cold start meets the KKT conditions" (fun random ->
        let case = caseOf random
        expectKkt case (cold case))

    seeded "any guess gives the step of a cold start" (fun random ->
        let case = caseOf random

        let guess =
            draw random (guesses case) |> Array.map (fun entry -> if random.Next 2 = 0 then 0.0 else entry)

        let warm = solveFrom guess case
        expectKkt case warm
        expectAllClose 1e-7 warm.Vector (cold case).Vector "the step")

    seeded "old factors give the step of a cold start, and are left as they were" (fun random ->
        let case = caseOf random
        let first, next = cold case, moved random case

        let again () =
            first.Again(next.Program, next.Floors, next.Stretch)

        let warm = again ()
        expectKkt next warm
        expectAllClose 1e-7 warm.Vector (cold next).Vector "the step"
        Expect.equal (again ()).Vector warm.Vector "a second use")

    test "a start from the answer needs few pivots" {
        let cases = List.init 200 (Random >> caseOf)
        let answers = List.map cold cases

        let again =
            (cases, answers) ||> List.map2 (fun case last -> last.Again(case.Program, case.Floors, case.Stretch))

        Expect.isLessThan
            (100 * List.sumBy (fun (one: IActiveSet) -> one.Pivots) again)
            (answers |> List.sumBy _.Pivots)
            "pivots"
    }

    test "a program that cannot be solved says so" {
        let case = caseOf (Random 1)
        case.Program.Gradients[0].[0] <- nan
        Expect.isFalse (cold { case with Root = case.Root |> Array.map (Array.map (fun _ -> nan)) }).IsSolved "solved"
    }

    test "the poll can end a solve at any pivot" {
        let case, polls = List.init 20 (Random >> caseOf) |> List.maxBy (fun case -> (cold case).Pivots), ref 0

        let poll () =
            polls.Value <- polls.Value + 1

            if polls.Value = (cold case).Pivots then
                raise (OperationCanceledException())

        thrownBy<OperationCanceledException>(fun () ->
            (ExactSolver(Action poll) :> IQuadraticSolver)
                .Solve(case.Program, case.Floors, case.Stretch, coordinatesOf case, Array.zeroCreate (guesses case))
            |> ignore)
        |> ignore
    }
]

/// n constraints are active on the whole front, which has x = 0.5.
let private capped (n: int) =
    $"""[variables]
x = {{ size = {n}, lower = -2, upper = 2 }}
z = {{ lower = 0, upper = 1 }}
[objectives]
f = {{ minimize = "sum((x[i] - 1)^2 for i in 1..{n}) + z^2" }}
g = {{ minimize = "sum((x[i] - 1)^2 for i in 1..{n}) + (z - 1)^2" }}
[constraints]
cap = "x[i] <= 0.5 for i in 1..{n}"
"""

let private polygon =
    """[variables]
x = { size = 2, lower = -2, upper = 2 }
[objectives]
a = { minimize = "x[1]" }
b = { minimize = "x[2]" }
[constraints]
c = "cos(2 * pi * i / 10000) * x[1] + sin(2 * pi * i / 10000) * x[2] <= 1 for i in 1..10000"
"""

/// Without its formulas a problem is left to the moves.
let private asFunction (afterJacobian: unit -> unit) (model: Problem) =
    let jacobian =
        JacobianFunction(fun x rows ->
            model.ExactJacobian.Invoke(x, rows)
            afterJacobian ())

    Problem.FromFunction(model.Variables, model.Objectives, model.Constraints, model.Function, jacobian)

let private runs = [
    for n in [ 241; 300 ] do
        test $"with {n} active constraints, an optimal point is stationary and one beside it is not" {
            let problem = load (capped n)
            expectClose 1e-12 (Stationarity.At(problem, Array.create (n + 1) 0.5).Value) 0.0 "on the front"

            // The last x can rise by 0.5 against a slope of -2.
            let beside = Array.init (n + 1) (fun j -> if j = n - 1 then 0.0 else 0.5)
            expectClose 1e-9 (Stationarity.At(problem, beside).Value) (1.0 - 0.125) "beside it"
        }

    test "a function's front keeps to 300 active constraints" {
        let solution =
            Solver.Solve(
                asFunction ignore (load (capped 300)),
                SolverOptions(Evaluations = 1000L, JacobianCost = 1L, Points = 10)
            )

        Expect.hasLength solution.Front 10 "points"

        for point in solution.Front do
            expectClose
                1e-3
                (sqrt (abs (point.Objectives[0] - 75.0)) + sqrt (abs (point.Objectives[1] - 75.0)))
                1.0
                "the front"
    }

    test "a function with 10,000 constraints gives its quarter circle" {
        let solution =
            Solver.Solve(asFunction ignore (load polygon), SolverOptions(Evaluations = 1500L, Points = 20))

        Expect.hasLength solution.Front 20 "points"

        for point in solution.Front do
            expectClose 1e-3 (Seq.sumBy (fun value -> value * value) point.Objectives) 1.0 "the radius"
    }

    test "a run that is cancelled inside a QP keeps its front" {
        let model, options = load (capped 20), SolverOptions(Evaluations = 400L, JacobianCost = 1L, Points = 10)
        let whole = int (Solver.Solve(asFunction ignore model, options)).JacobianCalls

        // The last Jacobians are those that measure the returned points.
        for last in [ 1; 2; whole / 2; whole - 1; whole ] do
            use source = new CancellationTokenSource()
            let calls = ref 0

            let count () =
                if Interlocked.Increment &calls.contents = last then
                    source.Cancel()

            let solution = Solver.Solve(asFunction count model, options, null, source.Token)
            Expect.equal solution.StopReason StopReason.Cancelled $"the ending after {last} Jacobians"
            Expect.isTrue (solution.Front.Count > 0 && solution.Front |> Seq.forall _.IsFeasible) "a feasible front"
    }

    test "a front along a curved equality is covered within 1,000 calls" {
        let sphere =
            "[variables]\nx = { size = 12, lower = 0, upper = 1 }\n[objectives]\na = { maximize = \"x[1] + x[2]\" }\n"
            + "b = { maximize = \"x[3] + x[4]\" }\n[constraints]\nc = \"sum(x[i]^2 for i in 1..12) == 0.5\""

        let widestGap (seed: int64) =
            let solution =
                Solver.Solve(
                    asFunction ignore (load sphere),
                    SolverOptions(Evaluations = 1000L, JacobianCost = 1L, Seed = seed)
                )

            let angles = [ for point in solution.Front -> atan2 point.Objectives[0] point.Objectives[1] ]

            let gaps =
                0.0 :: Math.PI / 2.0 :: angles |> List.sort |> List.pairwise |> List.map (fun (a, b) -> b - a)

            List.max gaps

        Expect.isLessThan (List.sort (List.map widestGap [ 1L .. 9L ])).[4] 0.04 "the median of the widest gaps"
    }
]

[<Tests>]
let tests = testList "The active-set QP" (solver @ runs)
