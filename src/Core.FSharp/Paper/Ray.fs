namespace MoFunctional.Core

/// A listed point, once its gradients are known. Every objective is minimised. Do not write to its arrays.
[<Sealed>]
type Visit internal (point: Point, gradients: float[][], ancestors: Visit list) =
    member internal _.Id: int64 = point.Id

    /// The ancestors of a child.
    member internal this.Lineage: Visit list = this :: ancestors

    /// x
    member _.Variables: float[] = point.Variables

    /// F(x)
    member _.Values: float[] = point.Values

    /// The gradient of every objective.
    member _.Gradients: float[][] = gradients

    /// The linked sequence that led here (Definition 6): the parent, then its parent, back to a start.
    member _.Ancestors: Visit seq = ancestors

/// What a ray knows of its run.
[<ReferenceEquality>]
type internal RaySetting = {
    Listed: Front
    InIteration: int64
    Opening: float
    Factor: float
    Decrease: float
    Room: Box
    Dual: IDualSolver
}

/// The half-line `x + αv` of one search in Algorithm 3, with all that a rule may know. Do not write to its arrays.
[<Sealed>]
type Ray internal (from: Visit, subset: Subset, steepest: Direction, direction: float[], setting: RaySetting) =
    member internal _.IsSteepest: bool = obj.ReferenceEquals(direction, steepest.Vector)

    member internal _.Setting: RaySetting = setting

    member internal _.Along(vector: float[]) : Ray =
        Ray(from, subset, steepest, vector, setting)

    /// The point x. No listed point dominates it in the subset.
    member _.From: Visit = from

    /// I, the objectives to improve, as indices from 0.
    member _.Subset: int[] = subset

    /// v. A direction rule is given the steepest, and a step rule what the direction rule made of it.
    member _.Direction: float[] = direction

    /// `∇f_i·v`, for each objective of the subset.
    member _.Slopes: float[] = subset |> Array.map (fun i -> Kernels.dot from.Gradients[i] direction)

    /// The paper's θ for the subset, which is negative. It belongs to the steepest direction, whatever v is.
    member _.Theta: float = steepest.Theta

    /// The list as the search begins.
    member _.Front: ParetoFront = ParetoFront setting.Listed

    /// The iteration, counted from 1.
    member _.Iteration: int64 = setting.InIteration

    /// Δ, the step to try first.
    member _.FirstStep: float = setting.Opening

    /// δ, the factor by which a refused step shrinks.
    member _.Delta: float = setting.Factor

    /// γ, the share of `α|θ|` that a step must gain.
    member _.Gamma: float = setting.Decrease

    /// The test of Algorithms 4 and 5: the trial gains `γα|θ|` on each listed point, in some objective of the subset.
    member _.Accepts(trial: Trial) : bool =
        Kernels.allFinite trial.Gives
        && not (LineSearch.isBeaten setting.Decrease subset steepest.Theta setting.Listed trial)

    /// The steepest direction from x, within the bounds, for other gradients, such as scaled ones.
    member _.SteepestFor(gradients: float[][]) : float[] =
        match Direction.steepest setting.Dual setting.Room gradients with
        | Some found -> found.Vector
        | None ->
            invalidArg (nameof gradients) "No direction was found: a gradient is not finite, or the QP solver failed."
