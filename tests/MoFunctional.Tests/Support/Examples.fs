/// Small problems with known answers, and a way to watch what a solver asks of them.
module MoFunctional.Tests.Examples

open System
open Expecto
open MoFunctional

type Example = {
    Variables: Variable list
    Objectives: Objective list
    Values: float[] -> float list
    /// Row after row. Without it, finite differences are used.
    Jacobian: (float[] -> float list) option
}

/// x² and (x - 2)² on [-1, 3], whose Pareto set is [0, 2].
let parabolas = {
    Variables = [ Variable("x", -1.0, 3.0) ]
    Objectives = [ Objective.Minimize "f"; Objective.Minimize "g" ]
    Values = fun x -> [ x[0] * x[0]; (x[0] - 2.0) * (x[0] - 2.0) ]
    Jacobian = Some(fun x -> [ 2.0 * x[0]; 2.0 * (x[0] - 2.0) ])
}

/// Two bowls of different shapes in three variables. Their front is a curve that no run exhausts.
let bowls = {
    parabolas with
        Variables = [ for name in [ "x"; "y"; "z" ] -> Variable(name, -2.0, 5.0) ]
        Values =
            fun x -> [
                0.3 * x[0] ** 2.0 + 0.7 * x[1] ** 2.0 + 1.3 * x[2] ** 2.0
                1.1 * (x[0] - 1.0) ** 2.0 + 0.2 * (x[1] - 2.0) ** 2.0 + 0.4 * (x[2] + 1.0) ** 2.0
            ]
        Jacobian =
            Some(fun x ->
                [ 0.6 * x[0]; 1.4 * x[1]; 2.6 * x[2] ] @ [ 2.2 * (x[0] - 1.0); 0.4 * (x[1] - 2.0); 0.8 * (x[2] + 1.0) ])
}

let withoutJacobian example = { example with Jacobian = None }

/// An example as a problem, with the points at which its functions were called.
type Watched(example: Example) =
    let valueCalls, jacobianCalls = ResizeArray<float[]>(), ResizeArray<float[]>()

    let answer (calls: ResizeArray<float[]>) compute x =
        calls.Add x
        Array.ofList (compute x)
        : float[]

    member _.ValueCalls = valueCalls
    member _.JacobianCalls = jacobianCalls

    member _.Problem =
        Problem.FromFunction(
            example.Variables,
            example.Objectives,
            ObjectiveFunction(fun x values -> (answer valueCalls example.Values (x.ToArray())).AsSpan().CopyTo values),
            match example.Jacobian with
            | Some rows ->
                JacobianFunction(fun x entries -> (answer jacobianCalls rows (x.ToArray())).AsSpan().CopyTo entries)
            | None -> null
        )

let solve example (options: SolverOptions) =
    Solver.Solve(Watched(example).Problem, options)

/// The warnings but for the last, which says what to do about an unfinished run.
let otherWarnings (solution: Solution) =
    let all = List.ofSeq solution.Warnings
    if solution.Verdict = Verdict.Unfinished then List.take (all.Length - 1) all else all

/// The four methods of the paper.
let paperMethods = [ Method.FrontIncremental; Method.FrontSd; Method.SteepestDescent; Method.MultistartSd ]

/// Those and the default.
let gradientMethods = Method.Auto :: paperMethods

/// The methods of the paper that end by themselves when no step is left.
let endingMethods = List.except [ Method.MultistartSd ] paperMethods

let forMethods (methods: Method list) name (body: Method -> unit) =
    testList name [ for method in methods -> testCase (string method) (fun () -> body method) ]

/// Every number of a front, bit for bit.
let bitsOf (solution: Solution) = [
    for point in solution.Front ->
        [ yield! point.Variables; yield! point.Objectives; point.Stationarity.GetValueOrDefault -1.0 ]
        |> List.map BitConverter.DoubleToInt64Bits
]

/// The values of one variable over the front.
let column (j: int) (solution: Solution) = [ for point in solution.Front -> point.Variables[j] ]

/// Expects a front of minimised objectives: not empty, truly evaluated, finite, sorted, and with no point covered.
let expectSoundFront example (solution: Solution) =
    Expect.isNonEmpty solution.Front "the front"

    for point in solution.Front do
        Expect.sequenceEqual point.Objectives (example.Values(Array.ofSeq point.Variables)) "the point's own values"
        Expect.all point.Objectives Double.IsFinite "finite values"

    for earlier, later in Seq.pairwise solution.Front do
        Expect.isLessThan earlier.Objectives[0] later.Objectives[0] "the first objective rises"
        Expect.isGreaterThan earlier.Objectives[1] later.Objectives[1] "the second falls"
