namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Positions

/// What the Jacobians have shown of the directions in which the objectives conflict.
[<ReferenceEquality>]
type internal Conflicts = {
    /// Each variable's part of the conflict, summed over the Jacobians.
    ByVariable: float[]
    /// The span of the gradients at the most nearly critical point, and how far they were from linear dependence there.
    Span: float[][]
    Residual: float
    /// The directions of the gradients in the last Jacobians, the newest first.
    Recent: float[][] list
}

/// Finds the position subspace: the directions that move a point along the front, while all others only set its distance
/// to it (Huband et al. 2006). At a Pareto-critical point m gradients span m - 1 dimensions. If that span is the same all
/// over the Pareto set, it is the position subspace, whether it follows the axes or not.
module internal Positions =

    let unknown (variables: int) : Conflicts = {
        ByVariable = Array.zeroCreate variables
        Span = [||]
        Residual = infinity
        Recent = []
    }

    let byVariablesAlone (conflicts: Conflicts) : Conflicts = { conflicts with Span = [||]; Recent = [] }

    let private length (x: float[]) : float = sqrt (Kernels.dot x x)

    /// For each variable, the lesser of the steepest rise of an objective and the steepest fall.
    let private byVariable (gradients: float[][]) : float[] =
        let conflicts = Kernels.blank gradients[0].Length

        for j in 0 .. conflicts.Length - 1 do
            let mutable rise = 0.0
            let mutable fall = 0.0

            for gradient in gradients do
                if gradient[j] > rise then
                    rise <- gradient[j]
                elif -gradient[j] > fall then
                    fall <- -gradient[j]

            conflicts[j] <- System.Double.MinNative(rise, fall)

        conflicts

    /// Gram-Schmidt: an orthonormal basis, and the length of what each vector added to it.
    let private orthonormal (vectors: float[][]) : float[][] * float[] =
        let basis, added = Array.map Kernels.copy vectors, Kernels.blank vectors.Length

        for k in 0 .. basis.Length - 1 do
            Subspace.rejectInPlace basis[.. k - 1] basis[k]
            added[k] <- length basis[k]
            basis[k] <- Kernels.scale (1.0 / max 1e-100 added[k]) basis[k]

        basis, added

    let private withSpan (units: float[][]) (before: Conflicts) : Conflicts =
        let basis, added = orthonormal units
        // The error of the span is that of the last gradient, magnified as the others come near to each other.
        let residual = Array.last added / Kernels.smallest added[.. added.Length - 2]
        let noted = { before with Recent = units :: List.truncate (Window - 1) before.Recent }

        if residual < before.Residual then
            {
                noted with
                    Span = basis[.. basis.Length - 2]
                    Residual = max LeastResidual residual
            }
        else
            noted

    /// Takes in one Jacobian.
    let observe (space: Space) (scales: float[]) (jacobian: float[]) (before: Conflicts) : Conflicts =
        let gradient (i: int) (scale: float) =
            let row =
                Kernels.scale (1.0 / scale) (Kernels.multiply (Kernels.row space.Widths.Length i jacobian) space.Widths)

            if space.Movable.Length < row.Length then
                row |> Array.mapi (fun j slope -> if space.Bounds.Lower[j] < space.Bounds.Upper[j] then slope else 0.0)
            else
                row

        let gradients = Array.mapi gradient scales
        let conflicts = byVariable gradients
        let total = Array.sum conflicts

        if total > 1e-200 && total < infinity then
            let counted = {
                before with
                    ByVariable = Kernels.addScaled before.ByVariable (1.0 / total) conflicts
            }
            // With constraints the objectives' gradients need not be dependent on the front.
            if
                space.Movable.Length >= LeastVariables * scales.Length
                && space.Conditions.Count = 0
                && gradients |> Array.forall (fun row -> length row < infinity)
            then
                withSpan (gradients |> Array.map (fun row -> Kernels.scale (1.0 / max 1e-100 (length row)) row)) counted
            else
                counted
        else
            before

    /// The share of the recent gradients' opposition, their negative inner products, that lies within a subspace.
    let private shareOfOpposition (subspace: Subspace) (conflicts: Conflicts) : float =
        let mutable within = 0.0
        let mutable outside = 1e-100

        for units in conflicts.Recent do
            let parts = Array.map (Subspace.components subspace) units

            for a in 1 .. units.Length - 1 do
                for b in 0 .. a - 1 do
                    let product = Kernels.dot parts[a] parts[b]
                    within <- within + max 0.0 -product
                    outside <- outside + max 0.0 (product - Kernels.dot units[a] units[b])

        1.0 / (1.0 + (outside / within) ** Power)

    let private shareOfVariables (subspace: Subspace) (conflicts: Conflicts) : float =
        (Subspace.axes subspace |> Array.sumBy (fun j -> conflicts.ByVariable[j]))
        / max 1e-100 (Array.sum conflicts.ByVariable)

    /// The share of the conflict that lies in a subspace. Near 1, other moves only set the distance to the front.
    let share (subspace: Subspace) (conflicts: Conflicts) : float =
        max (shareOfVariables subspace conflicts) (shareOfOpposition subspace conflicts)

    /// Up to `count` axes with the highest scores.
    let private bestAxes (count: int) (scores: float[]) : Subspace =
        let left = Kernels.copy scores

        Axes(
            Array.sort [|
                for _ in 1..count do
                    let j = Kernels.indexOfLargest left

                    if left[j] > 0.0 then
                        left[j] <- 0.0
                        j
            |]
        )

    /// The sine of about the largest angle between two oblique subspaces; otherwise 1.
    let private turn (before: Subspace) (after: Subspace) : float =
        match before, after with
        | Oblique basis, Oblique later ->
            let rests = Array.map Kernels.copy later
            Array.iter (Subspace.rejectInPlace basis) rests
            Kernels.largest (Array.map length rests)
        | _ -> 1.0

    /// Whether what is known of a valley still holds after a change of its subspace.
    let areAlike (before: Subspace) (after: Subspace) : bool =
        before = after || turn before after < SlightTurn

    /// The subspace of `count` dimensions that holds most of the conflict.
    let choose (count: int) (current: Subspace) (conflicts: Conflicts) : Subspace =
        let span, held = Oblique conflicts.Span, fun subspace -> share subspace conflicts
        let hasSpan = count > 0 && conflicts.Span.Length > 0
        let axes = bestAxes count conflicts.ByVariable

        if not hasSpan || held axes >= NearlyAll * held span - (if current.IsOblique then 0.0 else ObliqueMargin) then
            axes
        elif turn current span < LeastTurn then
            current
        else
            span
