module MoFunctional.Tests.OptionTests

open System
open Expecto
open MoFunctional
open MoFunctional.Tests.Examples

let private method = Method.FrontIncremental

let private badOptions = [
    "Method is 99", SolverOptions(Method = enum 99)
    "LineSearch is 99", SolverOptions(Method = method, LineSearch = enum 99)
    "FirstStep is 0", SolverOptions(Method = method, FirstStep = 0.0)
    "FirstStep is Infinity", SolverOptions(Method = method, FirstStep = infinity)
    "Delta is 1", SolverOptions(Method = method, Delta = 1.0)
    "Delta is NaN", SolverOptions(Method = method, Delta = nan)
    "Gamma is 0", SolverOptions(Method = method, Gamma = 0.0)
    "Evaluations is 0", SolverOptions(Method = method, Evaluations = 0L)
    "JacobianCost is -1", SolverOptions(Method = method, JacobianCost = -1L)
    "Iterations is -1", SolverOptions(Method = method, Iterations = -1L)
    "Points is 0", SolverOptions(Method = method, Points = 0)
    "Time is 0", SolverOptions(Method = method, Time = TimeSpan.Zero)
    "Tolerance is -1", SolverOptions(Method = method, Tolerance = -1.0)
    "Tolerance is NaN", SolverOptions(Method = method, Tolerance = nan)
    "Start is empty", SolverOptions(Method = method, Start = [||])
    "2 values in point 2", SolverOptions(Method = method, Start = [| [| 1.0 |]; [| 1.0; 2.0 |] |])
    "NaN for 'x' in point 1", SolverOptions(Method = method, Start = [| [| nan |] |])
]

let private refusals = [
    for fault, options in badOptions do
        test $"refused before any evaluation: {fault}" {
            let watched = Watched parabolas
            let error = thrownBy<ArgumentException>(fun () -> Solver.Solve(watched.Problem, options) |> ignore)
            Expect.stringContains error.Message fault "the message"
            Expect.isEmpty watched.ValueCalls "the calls"
        }

    test "a method that visits every subset refuses 11 objectives" {
        let many = { parabolas with Objectives = [ for i in 1..11 -> Objective.Minimize $"f{i}" ] }
        let error = thrownBy<ArgumentException>(fun () -> solve many (SolverOptions(Method = method)) |> ignore)
        Expect.stringContains error.Message "at most 10" "the message"
    }

    test "a rule that gives a bad first step fails the run" {
        let options = SolverOptions(Method = method, FirstStepRule = fun _ -> nan)
        let error = thrownBy<SolverException>(fun () -> solve parabolas options |> ignore)
        Expect.stringContains error.Message "FirstStepRule is NaN" "the message"
    }
]

let private starts = [
    forMethods paperMethods "a start outside the bounds is moved in, with a warning" (fun method ->
        let start = [| -5.0 |]
        let solution = solve parabolas (SolverOptions(Method = method, Start = [| start |], Iterations = 0L))
        Expect.equal (column 0 solution) [ -1.0 ] "the start"

        Expect.stringContains
            (Seq.exactlyOne (Examples.otherWarnings solution))
            "'x' was -5, and is now -1"
            "the warning"

        Expect.equal start [| -5.0 |] "the caller's array")

    forMethods endingMethods "a run starts at a variable's own start, else at the centre" (fun method ->
        let example = {
            bowls with
                Variables = [ Variable("x", 0.0, 4.0, 3.5); Variable("y", 0.0, 4.0); Variable "z" ]
        }

        let solution = solve example (SolverOptions(Method = method, Iterations = 0L))
        Expect.sequenceEqual solution.Front[0].Variables [ 3.5; 2.0; 0.0 ] "the start"
        Expect.isEmpty (Examples.otherWarnings solution) "the warnings")

    forMethods gradientMethods "the same seed gives the same bits, and repeated starts change nothing" (fun method ->
        let a, b = [| 4.0; 4.0; 4.0 |], [| -1.0; 3.0; 0.0 |]

        let run (starts: float[][]) =
            solve bowls (SolverOptions(Method = method, Start = starts, Seed = 7L, Evaluations = 900L))

        let repeated = bitsOf (run [| a; b; a; a |])
        Expect.equal (bitsOf (run [| a; b; a; a |])) repeated "a second run"
        Expect.equal (bitsOf (run [| a; b |])) repeated "without the repeats")

    test "another seed gives other random starts" {
        let run seed =
            solve bowls (SolverOptions(Method = Method.MultistartSd, Seed = seed, Evaluations = 900L))

        Expect.notEqual (bitsOf (run 1L)) (bitsOf (run 2L)) "the fronts"
    }
]

let private parameters = [
    test "fewer points are a part of the whole front, with both its ends" {
        let run points =
            bitsOf (solve bowls (SolverOptions(Method = method, Evaluations = 2000L, Points = points)))

        let whole, few = run (Nullable()), run (Nullable 5)
        Expect.hasLength few 5 "the points"
        Expect.containsAll whole few "the whole front"
        Expect.equal (few.Head, List.last few) (whole.Head, List.last whole) "the ends"
    }

    test "a rule gives each iteration its first step" {
        let rule = Func<int64, float>(fun iteration -> 0.01 / float iteration)
        let options = SolverOptions(Method = Method.SteepestDescent, FirstStepRule = rule, Iterations = 4L)
        Expect.equal (solve bowls options).Front[0].Link.Step 0.0025 "the fourth step"
    }

    test "only extrapolation goes beyond the first step" {
        let longest search =
            let options = SolverOptions(Method = method, LineSearch = search, FirstStep = 0.01, Iterations = 1L)
            (solve bowls options).Front |> Seq.choose (_.Link >> Option.ofObj) |> Seq.map _.Step |> Seq.max

        Expect.equal (longest LineSearch.Standard) 0.01 "standard"
        Expect.isGreaterThan (longest LineSearch.Extrapolation) 0.01 "extrapolation"
    }

    forMethods endingMethods "a wide tolerance accepts the start" (fun method ->
        let solution = solve bowls (SolverOptions(Method = method, Tolerance = 100.0))
        Expect.equal (solution.StopReason, solution.FunctionCalls) (StopReason.Converged, 1L) "the ending")
]

[<Tests>]
let tests = testList "Options" (refusals @ starts @ parameters)
