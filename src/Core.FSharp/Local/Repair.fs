namespace MoFunctional.Core

/// Brings a point that breaks its constraints slightly back to them, with gradients from nearby and no new Jacobian.
module internal Repair =

    /// The most that a constraint's multiplier may be, where the objectives' gradients have this length. It is finite so
    /// that constraints which contradict each other still give a step.
    let caps (length: float) (normals: float[][]) : float[] =
        normals |> Array.map (fun normal -> 1e4 * length / max 1e-100 (sqrt (Kernels.dot normal normal)))

    /// Aims a little inside an inequality, so that neither curvature nor rounding leaves the point just outside.
    let private offsets (conditions: Conditions) (normals: float[][]) (point: Point) : float[] =
        let inside (k: int) (value: float) =
            if k >= conditions.Count || Array.contains k conditions.Equalities then
                value
            else
                value + 0.02 * max 0.0 value + 1e-14 * Kernels.largestMagnitude normals[k]

        Array.append [| 0.0 |] (Array.mapi inside point.Constraints)

    /// The last of up to `tries` shortest steps onto the linearised constraints, each of which must at least halve the distance.
    let restore (space: Space) (tries: int) (normals: float[][]) (start: Point) : Plan<Point> =
        let rec from (left: int) (longest: float) (metric: Metric) (point: Point) =
            if left = 0 || not (Kernels.allFinite point.Values) || Conditions.admit point space.Conditions then
                Done point
            else
                let rows = Array.append [| Array.zeroCreate point.Variables.Length |] normals
                let problem = Subproblem.create space rows (caps 1e-2 normals) (Space.stepsFrom point.Variables space) metric
                let step = Subproblem.solve None 1.0 (offsets space.Conditions normals point) problem
                let length = Kernels.largestMagnitude step.Vector

                if step.IsSolved && length > 0.0 && length < longest then
                    Plan.evaluate (Space.after point.Variables step.Vector space)
                    |> Plan.bind (from (left - 1) (0.5 * length) (Subproblem.remember problem step metric))
                else
                    Done point

        from tries 0.5 (Metric.plain 1.0) start
