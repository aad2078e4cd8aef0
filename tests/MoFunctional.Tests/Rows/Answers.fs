/// Problems whose every row can be checked, and the ways in which a user can hand one over.
module MoFunctional.Tests.Rows.Answers

open Expecto
open MoFunctional
open MoFunctional.Tests

type Answer = {
    Name: string
    Text: string
    /// Quantities of the variables and the objectives that are 0 on the front, each in units of its own scale.
    Errors: float[] -> float[] -> float list
    /// The best and the worst value of each objective over the front.
    Ends: (float * float) list
    /// Only the formulas show a kink.
    HasKinks: bool
    /// Whether the front ends where a root reaches 0. There the worst value is off by the root of the row's error.
    EndsInRoot: bool
    /// The cap that differences need, where the default leaves a few rows unfinished.
    CapOfValues: System.Nullable<int64>
}

let smooth name ends errors text = {
    Name = name
    Text = text
    Errors = errors
    Ends = ends
    HasKinks = false
    EndsInRoot = false
    CapOfValues = System.Nullable()
}

let kinked name ends errors text = { smooth name ends errors text with HasKinks = true }

/// How far a number lies outside an interval.
let outside (lower: float) (upper: float) (x: float) = max 0.0 (max (lower - x) (x - upper))

type Form =
    | AsFormulas
    | WithJacobian
    | ValuesOnly

let inForm (form: Form) (problem: Problem) =
    let jacobian = if form = WithJacobian then problem.ExactJacobian else null

    if form = AsFormulas then
        problem
    else
        Problem.FromFunction(problem.Variables, problem.Objectives, problem.Constraints, problem.Function, jacobian)

/// The error allowed in a row, and in an end as a share of the range or of a lone point's size.
let private rowTolerance, endTolerance = 2e-3, 5e-3

let expectRight (answer: Answer) (solution: Solution) =
    let isOnePoint = answer.Ends |> List.forall (fun (best, worst) -> best = worst)
    let count = solution.Front.Count

    if not (if isOnePoint then count = 1 else count >= 80) then
        failtest
            $"{count} rows, from %A{[ for row in Seq.truncate 2 solution.Front -> List.ofSeq row.Variables ]}. {solution.Message}"

    for row in solution.Front do
        let x, f = Array.ofSeq row.Variables, Array.ofSeq row.Objectives

        if not (row.IsFeasible && answer.Errors x f |> List.forall (fun error -> abs error <= rowTolerance)) then
            failtest $"The row %A{List.ofArray f} at %A{List.ofArray x} is off by %A{answer.Errors x f}"

    for i, (best, worst) in List.indexed answer.Ends do
        let scale =
            if best <> worst then abs (worst - best)
            elif best <> 0.0 then abs best
            else 1.0

        let values = [ for row in solution.Front -> row.Objectives[i] ]
        let lowest, highest = List.min values - min best worst, List.max values - max best worst
        let atBest, atWorst = if best <= worst then lowest, highest else highest, lowest

        let worstTolerance =
            if answer.EndsInRoot && worst = 0.0 then sqrt (2.0 * endTolerance) else endTolerance

        Expect.isTrue
            (abs atBest <= endTolerance * scale && abs atWorst <= worstTolerance * scale)
            $"the ends of objective {i + 1} are off by {atBest} and {atWorst}"

    Expect.equal
        (solution.StationaryPoints, solution.Verdict = Verdict.Unfinished)
        (count, false)
        (String.concat " " solution.Warnings)

/// Solves each problem with default options, in each form.
let testsOf (name: string) (answers: Answer list) =
    testList name [
        for answer in answers do
            for form in (if answer.HasKinks then [ AsFormulas ] else [ AsFormulas; WithJacobian; ValuesOnly ]) do
                test $"{answer.Name}, {form}" {
                    let cap = if form = ValuesOnly then answer.CapOfValues else System.Nullable()
                    let options = SolverOptions(Evaluations = cap, Until = Until.Converged, Trace = true)
                    let solution = Solver.Solve(inForm form (ProblemTexts.load answer.Text), options)
                    expectRight answer solution
                    Expect.isNull (TraceChecker.Check solution.Trace) "the trace is sound"
                }
    ]
