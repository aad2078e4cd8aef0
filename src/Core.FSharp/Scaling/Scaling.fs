namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Scaling

/// Learns the units of stationarity from a front, so that they depend neither on the user's units nor on idle bounds.
module internal Scaling =
    /// About the evaluations that `learn` takes.
    let cost (variables: int) : int =
        SwingProbes + (if variables > MostVariables then 0 else 2 * variables)

    let private sizeOf (hull: Box) (j: int) : float =
        max (hull.Upper[j] - hull.Lower[j]) (max (abs hull.Lower[j]) (abs hull.Upper[j]))

    let private room (space: Space) (j: int) : float =
        space.Bounds.Upper[j] - space.Bounds.Lower[j]

    /// The units that need no evaluation: a variable's bounds or else its size, and an objective's range or else its size.
    let guess (space: Space) (isLogarithmic: bool[]) (rows: Point[]) : Units =
        let hull = Extent.ofVariables rows

        let widths =
            space.LeastWidths
            |> Array.mapi (fun j least ->
                if room space j = 0.0 then 1.0
                elif rows.Length > 1 && room space j <= Loose * sizeOf hull j then room space j
                else min (room space j) (max least (sizeOf hull j)))

        let sizes = rows[0].Values |> Array.map (fun value -> if value = 0.0 then 1.0 else abs value)

        for j in space.Logarithmic do
            widths[j] <- 1.0

        {
            Widths = widths
            Relative = space.Logarithmic
            Ruler = Ruler.over isLogarithmic (Extent.rangesOr sizes rows) rows
        }

    /// The lower median of the changes that are finite and not 0, or else 0.
    let private typical (changes: float[]) : float =
        match changes |> Array.filter (fun change -> change > 0.0 && change < infinity) |> Array.sort with
        | [||] -> 0.0
        | sorted -> sorted[(sorted.Length - 1) / 2]

    /// Probes at random steps of up to `reach` from a point.
    let private swingsAround (space: Space) (reach: float[]) (centre: Point) : Plan<Swings> =
        let random = RandomStream(0L, 0L)

        Plan.evaluateAll (
            Array.init (if space.Movable.Length = 0 then 0 else SwingProbes) (fun _ ->
                Probes.scattered random space reach centre)
        )
        |> Plan.map (fun probes ->
            let swings (part: Point -> float[]) =
                part centre
                |> Array.mapi (fun i value ->
                    typical (probes |> Array.map (fun probe -> abs ((part probe)[i] - value))))

            { OfObjectives = swings _.Values; OfConstraints = swings _.Constraints })

    /// The units of some rows, and how much the outputs swing around them.
    let learn (space: Space) (isLogarithmic: bool[]) (rows: Point[]) : Plan<Units * Swings> =
        let guessed, hull = guess space isLogarithmic rows, Extent.ofVariables rows
        let centre = (rows |> Array.sortBy (fun row -> row.Values[0]))[rows.Length / 2]

        let reach =
            if rows.Length = 1 then
                Units.widthsAt centre.Variables guessed
            else
                Kernels.addScaled hull.Upper -1.0 hull.Lower

        let isDoubtful (j: int) =
            rows.Length > 1
            && reach.Length <= MostVariables
            && room space j > Loose * sizeOf hull j
            && not (Array.contains j space.Logarithmic || Lattice.isDiscrete j space.Lattice)

        plan {
            let! swings = swingsAround space reach centre

            let sizes =
                Array.map2
                    (fun swing size -> if swing > 0.0 then swing else size)
                    swings.OfObjectives
                    guessed.Ruler.Spans

            let ruler = Ruler.over isLogarithmic (Extent.rangesOr sizes rows) rows

            let fitted (j: int) (width: float) =
                let first = if reach[j] > Varies * width then reach[j] else width

                Probes.fitted space (Ruler.scalesAt ruler centre.Values) Fit centre j first
                |> Plan.map (Option.defaultValue width)

            let! widths =
                guessed.Widths
                |> Array.mapi (fun j width -> if isDoubtful j then fitted j width else Done width)
                |> Plan.together

            return { guessed with Widths = widths; Ruler = ruler }, swings
        }
