namespace MoFunctional.Core

/// A line search, as a state machine that evaluates nothing itself.
[<RequireQualifiedAccess; ReferenceEquality>]
type Search =
    /// Asks for a step above 0, whose trial gives the next state. If the run ends first, `kept` is accepted.
    | Try of step: float * kept: Trial list * next: (Trial -> Search)
    /// Ends. Each trial enters the list in turn, unless a listed point dominates or equals it, or a value is not finite.
    | Accept of trials: Trial list

/// The line searches of Cocchi et al. 2020, and the means to write and drive others.
[<RequireQualifiedAccess>]
module Search =

    let rec internal ofMachine (rule: SearchRule) (state: LineSearch) : Search =
        match state with
        | LineSearch.Ended trials -> Search.Accept trials
        | LineSearch.Backtracking step
        | LineSearch.Opening step
        | LineSearch.Extrapolating(step, _, _) ->
            Search.Try(
                step,
                LineSearch.accepted state,
                fun trial -> ofMachine rule (LineSearch.advance rule trial state)
            )

    let private frontRule (ray: Ray) : SearchRule =
        LineSearch.frontRule ray.Delta ray.Gamma ray.Subset ray.Theta ray.Setting.Listed

    /// Tries `first`, then `delta` times as much, and so on, until a trial with finite values passes the test.
    /// Below a step of 1e-12 it gives up, and accepts nothing.
    let backtracking (first: float) (delta: float) (accepts: Trial -> bool) : Search =
        if not (first > 0.0 && first < infinity) then
            invalidArg (nameof first) $"The first step is {first}, but must be finite and above 0."

        if not (delta > 0.0 && delta < 1.0) then
            invalidArg (nameof delta) $"Delta is {delta}, but must be above 0 and below 1."

        ofMachine
            { Shrink = delta; Refuses = accepts >> not; Supersedes = fun _ _ -> true }
            (LineSearch.Backtracking first)

    /// Algorithm 4: backtracks from Δ until `ray.Accepts` a step.
    let standard (ray: Ray) : Search =
        ofMachine (frontRule ray) (LineSearch.Backtracking ray.FirstStep)

    /// Algorithm 5: as Algorithm 4 if Δ is refused. Otherwise it lengthens the step, and may accept several.
    let extrapolation (ray: Ray) : Search =
        ofMachine (frontRule ray) (LineSearch.Opening ray.FirstStep)

    /// Runs a search alone, on the function `α -> F(x + αv)`. Gives the trials that it accepts.
    let rec drive (valuesAt: float -> float[]) (search: Search) : Trial list =
        match search with
        | Search.Accept trials -> trials
        | Search.Try(step, _, next) -> drive valuesAt (next { Alpha = step; At = [||]; Gives = valuesAt step })
