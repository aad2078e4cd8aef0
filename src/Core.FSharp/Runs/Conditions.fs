namespace MoFunctional.Core

/// A problem's constraints. An answer holds them after the objectives: each must be at most 0, or be 0.
[<ReferenceEquality>]
type internal Conditions = {
    Count: int
    /// The indices of those that must be 0.
    Equalities: int[]
    /// The most that each entry of a point's `Constraints` may be, if it is to be listed.
    Allowed: float[]
}

module internal Conditions =

    let create (count: int) (equalities: int[]) (tolerance: float) : Conditions = {
        Count = count
        Equalities = equalities
        Allowed = Array.create (count + equalities.Length) tolerance
    }

    let none: Conditions = create 0 [||] 0.0

    /// The point of an answer. If a constraint is not finite, neither are its values.
    let read (id: int64) (variables: float[]) (answer: float[]) (conditions: Conditions) : Point =
        if conditions.Count = 0 then
            Point.create id variables answer
        else
            let values, own = Array.splitAt (answer.Length - conditions.Count) answer

            {
                Point.create id variables (if Kernels.allFinite own then values else Array.create values.Length nan) with
                    Constraints = Array.append own (conditions.Equalities |> Array.map (fun k -> -own[k]))
            }

    /// The answer that a point was read from.
    let answerOf (point: Point) (conditions: Conditions) : float[] =
        if conditions.Count = 0 then
            point.Values
        else
            Array.append point.Values point.Constraints[.. conditions.Count - 1]

    /// The rows of a Jacobian: the objectives' gradients, and one for each entry of `Allowed`.
    let gradients (point: Point) (jacobian: float[]) (conditions: Conditions) : float[][] * float[][] =
        let rows (first: int) (count: int) =
            Array.init count (fun k -> Kernels.row point.Variables.Length (first + k) jacobian)

        let own = rows point.Values.Length conditions.Count

        rows 0 point.Values.Length,
        Array.append own (conditions.Equalities |> Array.map (fun k -> Kernels.scale -1.0 own[k]))

    let admit (point: Point) (conditions: Conditions) : bool =
        let mutable k = 0

        while k < conditions.Allowed.Length && point.Constraints[k] <= conditions.Allowed[k] do
            k <- k + 1

        k = conditions.Allowed.Length

    /// Makes the two entries of each equality equal to the larger, in a new array.
    let pairUp (conditions: Conditions) (fresh: float[]) : float[] =
        conditions.Equalities
        |> Array.iteri (fun index k ->
            fresh[k] <- max fresh[k] fresh[conditions.Count + index]
            fresh[conditions.Count + index] <- fresh[k])

        fresh
