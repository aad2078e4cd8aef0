namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Measurement

/// Measures the stationarity of the returned points.
module internal Measurement =
    /// `-θ` at a point, after objectives and variables are divided by their scales. A step must keep to the linearised
    /// constraints, of which those within their tolerance count as exactly met.
    let stationarity (given: Space) (units: Units) (point: Point) (jacobian: float[]) : float voption =
        let space = Space.withWidths (Units.widthsAt point.Variables units) given
        let scales = Units.scalesAt point units
        let own, normals = Conditions.gradients point jacobian space.Conditions

        let gradients =
            own |> Array.mapi (fun i row -> Kernels.scale (1.0 / scales[i]) (Kernels.multiply row space.Widths))

        let steps = Space.stepsFrom point.Variables space
        let rows = Array.append gradients (normals |> Array.map (fun row -> Kernels.multiply row space.Widths))

        if normals.Length = 0 then
            Direction.stationarity (Direction.find space.Solver gradients steps)
        elif rows |> Array.forall (fun row -> Kernels.dot row row < infinity) then
            let slacks =
                Array.map2
                    (fun value allowed -> if value >= -allowed then 0.0 else value)
                    point.Constraints
                    space.Conditions.Allowed

            let caps = Repair.caps (1e2 * Kernels.largestEntry gradients) rows[gradients.Length ..]

            Subproblem.stationarity space rows caps (Array.append (Array.zeroCreate gradients.Length) slacks) steps
        else
            ValueNone

    /// Where an objective's slope is infinite, as at the end of a root, a point is stationary if it is so for the others.
    let ofRow (space: Space) (units: Units) (point: Point) (jacobian: float[]) : float voption =
        let n = point.Variables.Length

        let finite =
            Subset.all point.Values.Length |> Array.filter (fun i -> Kernels.allFinite (Kernels.row n i jacobian))

        if finite.Length = 0 || finite.Length = point.Values.Length then
            stationarity space units point jacobian
        else
            let own (values: float[]) = finite |> Array.map (Array.get values)

            let rows =
                Array.append
                    (finite |> Array.collect (fun i -> Kernels.row n i jacobian))
                    jacobian[n * point.Values.Length ..]

            let ruler = Ruler.straight (own (Units.scalesAt point units))

            stationarity space { units with Ruler = ruler } { point with Values = own point.Values } rows
            |> ValueOption.filter ((=) 0.0)

    /// The point with the bound on `-θ` that its certificate gives; without one, with no stationarity.
    let certified (space: Space) (units: Units) (point: Point) : Point =
        let bound (proof: Certificate) =
            let total, widths =
                Kernels.dot (Units.scalesAt point units) proof.Weights, Units.widthsAt point.Variables units

            let steps = Space.stepsFrom point.Variables (Space.withWidths widths space)
            let mutable sum = proof.Slackness / total

            for j in Space.continuous space do
                sum <- sum + Certificate.gain (proof.Reactions[j] * widths[j] / total) steps.Lower[j] steps.Upper[j]

            if sum < infinity then ValueSome(abs sum) else ValueNone

        {
            point with
                Stationarity =
                    if Lattice.isPure space.Lattice then
                        ValueSome 0.0
                    else
                        ValueOption.ofOption point.Certificate |> ValueOption.bind bound
        }

    /// Measures up to `count` rows that lack their stationarity, spread over the front.
    let run (space: Space) (units: Units) (count: int) (start: Record) (next: Record -> Run) : Run =
        let noted (group: Point[]) (jacobians: float[][]) (record: Record) =
            let measures = Array.map2 (ofRow space units) group jacobians

            let isUnsolved (measure: float voption) (jacobian: float[]) =
                measure.IsNone && Kernels.largestMagnitude jacobian < 1e100 && Kernels.allFinite jacobian

            let unsolved = (Array.map2 isUnsolved measures jacobians |> Array.filter id).Length

            let updated (row: Point) =
                match System.Array.IndexOf(group, row) with
                | -1 -> row
                | k -> { row with Stationarity = measures[k] }

            {
                record with
                    Rows = Array.map updated record.Rows
                    Evidence = {
                        record.Evidence with
                            UnsolvedPrograms = record.Evidence.UnsolvedPrograms + unsolved
                    }
            }

        let rec from (groups: Point[] list) (record: Record) =
            match groups with
            | [] -> next record
            | group :: others ->
                Asks(
                    group |> Array.map (fun point -> Run.jacobianAt point record),
                    {
                        new IWaiting with
                            member _.Resume answers =
                                from others (noted group answers record)
                            // Each measure is a QP, for which a run that is cut short has no time.
                            member _.Abandon _ = record
                    }
                )

        let unmeasured = start.Rows |> Array.filter _.Stationarity.IsNone
        let points = if count <= 0 then [||] else Selection.evenCover count unmeasured
        from (Array.chunkBySize Group points |> List.ofArray) start
