namespace MoFunctional.Core

/// What the convergence proofs of Cocchi et al. 2020 need of each line search in Algorithm 3.
[<RequireQualifiedAccess>]
module Invariants =

    /// Proposition 3: the direction descends in every objective of the subset.
    let descends (ray: Ray) : bool = Kernels.largest ray.Slopes < 0.0

    /// Propositions 4 and 6: some accepted trial enters the list, since no listed point dominates or equals it.
    let addsPoint (ray: Ray) (accepted: Trial list) : bool =
        let front = ray.Setting.Listed

        accepted
        |> List.exists (fun trial ->
            Kernels.allFinite trial.Gives && not (Front.exists Covers (Front.objectives front) trial.Gives front))

    /// The least by which a trial improves on an earlier point of its linked sequence, in the best objective of the subset.
    /// Propositions 5 and 7 follow if this is at least a fixed multiple of |θ|:
    /// bounded values have no room for endless such gains.
    let gain (ray: Ray) (trial: Trial) : float =
        ray.From.Lineage
        |> Seq.map (fun earlier -> ray.Subset |> Seq.map (fun i -> earlier.Values[i] - trial.Gives[i]) |> Seq.max)
        |> Seq.min

    /// The gain that Algorithms 4 and 5 are sure of along the steepest direction, if each gradient has the Lipschitz constant
    /// `curvature`: `γα|θ|` for the shortest step α that they can accept.
    let leastGain (curvature: float) (ray: Ray) : float =
        // By the descent lemma no step up to (2 - γ)/L is refused, unless it is above 1 and leaves the bounds.
        let safe = min 1.0 ((2.0 - ray.Gamma) / curvature)
        -ray.Gamma * min ray.FirstStep (ray.Delta * safe) * ray.Theta
