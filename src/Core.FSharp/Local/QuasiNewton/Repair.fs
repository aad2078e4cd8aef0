namespace MoFunctional.Core

/// The constraints, linearised at a corrected point.
[<ReferenceEquality>]
type internal Tangent = {
    /// Their gradients, in widths.
    Normals: float[][]
    /// Their lengths, the QP of a repair at that point, and its answer. Repairs nearby start from its factors.
    Factored: Lazy<float[] * Subproblem * Step>
}

/// Brings a point that breaks its constraints slightly back to them, with gradients from nearby and no new Jacobian.
module internal Repair =

    /// A multiplier's cap, as a multiple of what balances the objectives' slope.
    [<Literal>]
    let private CapRatio = 1e4

    /// A repair aims this share of the violation inside, since the constraint curves away.
    [<Literal>]
    let private Overshoot = 0.02

    let private lengthOf (normal: float[]) : float =
        max 1e-100 (sqrt (Kernels.dot normal normal))

    /// The most that a constraint's multiplier may be, where the objectives' gradients have this length. It is finite so
    /// that constraints which contradict each other still give a step.
    let caps (length: float) (normals: float[][]) : float[] =
        normals |> Array.map (fun normal -> CapRatio * length / lengthOf normal)

    /// With this for a gradient's length, one constraint can push a step by 100 widths.
    [<Literal>]
    let private Push = 1e-2

    /// How far the slope presses at the corrected point itself, in widths. It only has to outweigh the violation there.
    [<Literal>]
    let private FirstLean = 1e-3

    /// Aims a little inside an inequality, so that neither curvature nor rounding leaves the point just outside.
    let private offsets (conditions: Conditions) (lengths: float[]) (point: Point) : float[] =
        let aims = Array.append [| 0.0 |] point.Constraints

        for k in 0 .. conditions.Count - 1 do
            aims[k + 1] <- aims[k + 1] + Overshoot * max 0.0 aims[k + 1] + 1e-14 * lengths[k]

        for k in conditions.Equalities do
            aims[k + 1] <- point.Constraints[k]

        aims

    /// The shortest step would lift a point off the bounds and inequalities that hold the front, and lose merit to first
    /// order. So the QP has a slope that presses on each of them alike, which also keeps them in the factors.
    let private factor
        (space: Space)
        (normals: float[][])
        (binding: float[])
        (point: Point)
        : float[] * Subproblem * Step =
        let count, variables, lengths = normals.Length, point.Variables.Length, Array.map lengthOf normals

        let pressures =
            binding
            |> Array.mapi (fun k multiplier ->
                if k >= count then float (sign multiplier)
                elif multiplier > 0.0 then 1.0 / lengths[k]
                else 0.0)

        let slope =
            if binding.Length = count + variables then
                space.Conditions.Equalities |> Array.iter (fun k -> pressures[k] <- 0.0)

                Kernels.scale
                    -1.0
                    (Kernels.addScaled pressures[count..] 1.0 (Kernels.weightedSum pressures[.. count - 1] normals))
            else
                Array.zeroCreate variables

        let steps, metric =
            Space.stepsFrom point.Variables space, { InverseHessian.plain 1.0 with Binding = pressures }

        let problem =
            Subproblem.create space (Array.append [| slope |] normals) (caps (Push / FirstLean) normals) steps metric

        lengths, problem, Subproblem.solve None FirstLean (offsets space.Conditions lengths point) problem

    /// `binding` has the multipliers of the constraints and the bounds at the point, if they are known.
    let tangent (space: Space) (normals: float[][]) (binding: float[]) (point: Point) : Tangent option =
        if normals.Length = 0 then
            None
        else
            Some { Normals = normals; Factored = lazy (factor space normals binding point) }

    /// The last of up to `tries` short steps onto the linearised constraints, each of which must at least halve the distance.
    let restore (space: Space) (tries: int) (tangent: Tangent option) (start: Point) : Plan<Point> =
        let rec from (left: int) (longest: float) (last: Step option) (point: Point) =
            match tangent with
            | Some tangent when
                left > 0 && Kernels.allFinite point.Values && not (Conditions.admit point space.Conditions)
                ->
                let lengths, posed, first = tangent.Factored.Value

                // The slope presses as far as the most broken constraint is away, so it fades with the violation.
                let lean = min longest (Kernels.largest (Kernels.divide point.Constraints lengths))

                let problem = {
                    posed with
                        Steps = Space.stepsFrom point.Variables space
                        Caps = Kernels.scale (FirstLean / lean) posed.Caps
                }

                let step =
                    Subproblem.solve
                        (last |> Option.orElse (Some first))
                        lean
                        (offsets space.Conditions lengths point)
                        problem

                let length = Kernels.largestMagnitude step.Vector

                if step.IsSolved && length > 0.0 && length < longest then
                    Plan.evaluate (Space.after point.Variables step.Vector space)
                    |> Plan.bind (from (left - 1) (0.5 * length) (Some step))
                else
                    Done point
            | _ -> Done point

        from tries 0.5 None start
