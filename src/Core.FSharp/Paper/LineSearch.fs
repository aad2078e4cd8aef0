namespace MoFunctional.Core

/// A step that a line search has tried.
[<ReferenceEquality>]
type Trial = internal {
    Alpha: float
    At: float[]
    Gives: float[]
} with

    /// α
    member trial.Step: float = trial.Alpha

    /// `F(x + αv)`. If the step leaves the bounds it is not evaluated, and each value is infinite.
    member trial.Values: float[] = trial.Gives

/// What a search knows of its problem. None of it changes during the search.
[<ReferenceEquality>]
type internal SearchRule = {
    /// δ
    Shrink: float
    /// Whether a trial with finite values fails the test of sufficient decrease.
    Refuses: Trial -> bool
    /// Whether the longer of two successive trials improves enough on the shorter to make it needless.
    Supersedes: Trial -> Trial -> bool
}

/// The line searches, as state machines: a state names the step to try, and its trial gives the next state.
[<RequireQualifiedAccess; ReferenceEquality>]
type internal LineSearch =
    /// Algorithms 2 and 4: take the first step that is not refused.
    | Backtracking of step: float
    /// Algorithm 5 before its first trial.
    | Opening of step: float
    /// Algorithm 5 after an accepted trial, with the shorter ones that it keeps, the longest first.
    | Extrapolating of step: float * last: Trial * kept: Trial list
    /// The accepted trials, the shortest first. There is none if the search gave up.
    | Ended of Trial list

/// The line searches of Cocchi et al. 2020: Algorithms 2, 4 and 5.
[<RequireQualifiedAccess>]
module internal LineSearch =

    /// Below this step a search gives up.
    [<Literal>]
    let SmallestStep = 1e-12

    /// Algorithm 2 needs `F(x + αv) ≤ F(x) + γαJv` in every objective.
    let armijoRule (shrink: float) (gamma: float) (values: float[]) (slopes: float[]) : SearchRule =
        let refuses (trial: Trial) =
            let mutable refused = false

            for i in 0 .. values.Length - 1 do
                refused <- refused || trial.Gives[i] > values[i] + gamma * trial.Alpha * slopes[i]

            refused

        { Shrink = shrink; Refuses = refuses; Supersedes = fun _ _ -> true }

    /// Algorithms 4 and 5 refuse a step when some listed y has `F_I(y) + γαθ < F_I(x + αv)`.
    let isBeaten (gamma: float) (subset: Subset) (theta: float) (front: Front) (trial: Trial) : bool =
        Front.exists (Beats(gamma * trial.Alpha * theta)) subset trial.Gives front

    /// That test, and Algorithm 5 drops a step that fails condition (32).
    let frontRule (shrink: float) (gamma: float) (subset: Subset) (theta: float) (front: Front) : SearchRule =
        let supersedes (longer: Trial) (shorter: Trial) =
            let margin = gamma * shorter.Alpha * theta * (1.0 - shrink) / shrink
            let mutable everywhere = true

            for i in subset do
                everywhere <- everywhere && longer.Gives[i] < shorter.Gives[i] + margin

            everywhere

        {
            Shrink = shrink
            Refuses = isBeaten gamma subset theta front
            Supersedes = supersedes
        }

    /// The trials that the search would return if it had to end now.
    let accepted (search: LineSearch) : Trial list =
        match search with
        | LineSearch.Backtracking _
        | LineSearch.Opening _ -> []
        | LineSearch.Extrapolating(_, last, kept) -> List.rev (last :: kept)
        | LineSearch.Ended trials -> trials

    /// The next state when the step is refused, also unevaluated because it leaves the bounds.
    let refuse (rule: SearchRule) (search: LineSearch) : LineSearch =
        match search with
        | LineSearch.Backtracking step
        | LineSearch.Opening step when step * rule.Shrink >= SmallestStep -> LineSearch.Backtracking(step * rule.Shrink)
        | _ -> LineSearch.Ended(accepted search)

    /// The next state, given the trial of this state's step.
    let advance (rule: SearchRule) (trial: Trial) (search: LineSearch) : LineSearch =
        match search with
        | LineSearch.Ended _ -> search
        | _ when not (Kernels.allFinite trial.Gives) || rule.Refuses trial -> refuse rule search
        | LineSearch.Backtracking _ -> LineSearch.Ended [ trial ]
        | LineSearch.Opening step -> LineSearch.Extrapolating(step / rule.Shrink, trial, [])
        | LineSearch.Extrapolating(step, last, kept) ->
            LineSearch.Extrapolating(
                step / rule.Shrink,
                trial,
                (if rule.Supersedes trial last then kept else last :: kept)
            )
