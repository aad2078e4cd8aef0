namespace MoFunctional.Core

open System

/// The numbers of Algorithm 3, and the solver of its subproblem.
[<ReferenceEquality>]
type Parameters = {
    /// Δ > 0, the step that a line search tries first.
    FirstStep: float
    /// δ in (0, 1), the factor by which a refused step shrinks.
    Delta: float
    /// γ in (0, 1), the share of `α|θ|` that a step must gain.
    Gamma: float
    /// A point is stationary for a subset when `-θ` is at most this.
    Tolerance: float
    /// Solves the direction's subproblem.
    DualSolver: IDualSolver
}

/// The settings of Cocchi et al. 2020.
[<RequireQualifiedAccess>]
module Parameters =

    /// Δ = 1, δ = 0.5, γ = 1e-4 and a tolerance of 1e-10.
    let paper (solver: IDualSolver) : Parameters = {
        FirstStep = 1.0
        Delta = 0.5
        Gamma = 1e-4
        Tolerance = 1e-10
        DualSolver = solver
    }

/// Why Algorithm 3 ended by itself.
[<RequireQualifiedAccess>]
type Conclusion =
    /// An iteration added no point, and every listed point is stationary.
    | Converged = 0
    /// An iteration added no point, but some point is not stationary, or has no finite gradients.
    | Stalled = 1
    /// A value fell below -1e100, or a variable passed 1e100 in size.
    | Unbounded = 2
    /// No start has finite values, or the subproblem was not solved.
    | Failed = 3

/// A state of Algorithm 3. It never changes, so it can be answered more than once.
[<Sealed>]
type FrontRun internal (run: Run, answers: float[] list, objectives: int, evaluations: int64) =
    member internal _.Inner: Run = run

    /// The answers to the first few requests of a batch, the latest first.
    member internal _.Answers: float[] list = answers

    member internal _.Objectives: int = objectives

    /// What the answers so far are charged: 1 for values, and the number of variables for gradients.
    member _.Evaluations: int64 = evaluations

    /// The list so far.
    member _.Front: ParetoFront =
        match run with
        | Asks(_, waiting) -> ParetoFront (waiting.Abandon(Array.ofList (List.rev answers))).Front
        | Computes(_, computing) -> ParetoFront computing.SoFar.Front
        | Turns(_, _, record, _)
        | Paused(_, record, _)
        | Finished(_, record) -> ParetoFront record.Front

/// What a run needs next. Every objective is minimised.
[<RequireQualifiedAccess; ReferenceEquality>]
type Question =
    /// F at a point. The answer gives the next state.
    | Values of at: float[] * withValues: (float[] -> FrontRun)
    /// The gradient of each objective at a point. The answer gives the next state.
    | Gradients of at: float[] * withGradients: (float[][] -> FrontRun)
    /// Nothing: the run has ended.
    | Ended of conclusion: Conclusion

/// Algorithm 3 of Cocchi et al. 2020 as a value that asks and is answered, and a pure driver for it.
[<RequireQualifiedAccess>]
module FrontRun =

    let private require (argument: string) (rule: string) (holds: bool) : unit =
        if not holds then
            invalidArg argument rule

    /// The first state of a run, from starts that lie within the bounds.
    let start
        (parameters: Parameters)
        (variant: Variant)
        (objectives: int)
        (bounds: Box)
        (starts: float[] list)
        : FrontRun =
        let isShare (value: float) = value > 0.0 && value < 1.0
        let n = bounds.Lower.Length

        (isShare parameters.Delta && isShare parameters.Gamma)
        |> require (nameof parameters) "Delta and Gamma must be above 0 and below 1."

        (Double.IsFinite parameters.FirstStep && parameters.FirstStep > 0.0 && parameters.Tolerance >= 0.0)
        |> require (nameof parameters) "FirstStep must be finite and above 0, and Tolerance at least 0."

        objectives > 0 |> require (nameof objectives) "There must be at least one objective."

        (n > 0 && bounds.Upper.Length = n && Array.forall2 (<=) bounds.Lower bounds.Upper)
        |> require (nameof bounds) "Each variable needs a lower bound, and an upper one that is not below it."

        not starts.IsEmpty |> require (nameof starts) "There must be at least one start."

        for index, x in List.indexed starts do
            (x.Length = n && Kernels.allFinite x && Box.contains x bounds)
            |> require (nameof starts) $"Start {index + 1} must be {n} finite numbers within the bounds."

        let settings: Settings = {
            Bounds = { Lower = Kernels.copy bounds.Lower; Upper = Kernels.copy bounds.Upper }
            FirstStep = Func<int64, float>(fun _ -> parameters.FirstStep)
            Delta = parameters.Delta
            Gamma = parameters.Gamma
            Variant = variant
            IsCustom = true
            Tolerance = parameters.Tolerance
            IterationLimit = Int64.MaxValue
            Solver = parameters.DualSolver
        }

        let copies = [| for x in starts -> Kernels.copy x |]
        FrontRun(FrontDescent.start settings copies (Record.empty objectives false), [], objectives, 0L)

    let private conclusionOf (ending: Ending) : Conclusion =
        match ending with
        | Converged -> Conclusion.Converged
        | NoStepAccepted
        | GradientNotFinite -> Conclusion.Stalled
        | Unbounded -> Conclusion.Unbounded
        | _ -> Conclusion.Failed

    /// What the run asks, with the function that takes the answer.
    let question (run: FrontRun) : Question =
        let m = run.Objectives

        match run.Inner with
        | Finished(ending, _) -> Question.Ended(conclusionOf ending)
        | Computes _
        | Turns _
        | Paused _ -> raise (Diagnostics.UnreachableException "Algorithm 3 only asks for values and gradients.")
        | Asks(requests, waiting) ->
            let answered (cost: int) (answer: float[]) =
                let answers, spent = answer :: run.Answers, run.Evaluations + int64 cost

                if answers.Length < requests.Length then
                    FrontRun(run.Inner, answers, m, spent)
                else
                    FrontRun(waiting.Resume(Array.ofList (List.rev answers)), [], m, spent)

            match requests[run.Answers.Length] with
            | Values x ->
                let withValues (values: float[]) =
                    if values.Length <> m then
                        invalidArg
                            (nameof values)
                            $"The answer has {values.Length} values, but there are {m} objectives."

                    answered 1 (Kernels.copy values)

                Question.Values(Kernels.copy x, withValues)
            | Jacobian(x, _, _) ->
                let withGradients (gradients: float[][]) =
                    if gradients.Length <> m || gradients |> Array.exists (fun row -> row.Length <> x.Length) then
                        invalidArg (nameof gradients) $"The answer must be {m} gradients of {x.Length} entries."

                    answered x.Length (Array.concat gradients)

                Question.Gradients(Kernels.copy x, withGradients)

    /// Answers a run with plain functions, until it ends or its next question would pass the budget.
    /// The result can be driven on with a larger budget.
    let rec drive
        (values: float[] -> float[])
        (gradients: float[] -> float[][])
        (budget: int64)
        (run: FrontRun)
        : FrontRun =
        match question run with
        | Question.Values(x, answer) when run.Evaluations < budget -> drive values gradients budget (answer (values x))
        | Question.Gradients(x, answer) when run.Evaluations + x.LongLength <= budget ->
            drive values gradients budget (answer (gradients x))
        | _ -> run
