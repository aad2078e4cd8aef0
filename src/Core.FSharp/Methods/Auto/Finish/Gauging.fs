namespace MoFunctional.Core

open System

/// Learns the units of stationarity from a front, so that they depend neither on the user's units nor on idle bounds.
module internal Gauging =
    /// Bounds that are this many times wider than a variable's values say nothing of its scale.
    [<Literal>]
    let private Loose = 1e3

    /// A width fits if a step of that length changes some objective by its range, within this factor.
    [<Literal>]
    let private Fit = 30.0

    /// Widths are probed one by one, at most this often, and in problems of up to so many variables.
    [<Literal>]
    let private MostProbes = 6

    [<Literal>]
    let private MostVariables = 200

    /// The random points that show how much the outputs swing.
    [<Literal>]
    let private SwingProbes = 4

    /// About the evaluations that `learn` takes.
    let cost (variables: int) : int =
        SwingProbes + (if variables > MostVariables then 0 else 2 * variables)

    let private extent (rows: Point[]) : Box =
        Extent.hull (rows |> Array.map (fun row -> { row with Values = row.Variables }))

    let private sizeOf (hull: Box) (j: int) : float =
        max (hull.Upper[j] - hull.Lower[j]) (max (abs hull.Lower[j]) (abs hull.Upper[j]))

    let private room (space: Space) (j: int) : float = space.Bounds.Upper[j] - space.Bounds.Lower[j]

    /// The units that need no evaluation: a variable's bounds or else its size, and an objective's range or else its size.
    let guess (space: Space) (rows: Point[]) : Units =
        let hull = extent rows

        let widths =
            space.LeastWidths
            |> Array.mapi (fun j least ->
                if room space j = 0.0 then 1.0
                elif rows.Length > 1 && room space j <= Loose * sizeOf hull j then room space j
                else min (room space j) (max least (sizeOf hull j)))

        for j in space.Logarithmic do
            widths[j] <- 1.0

        {
            Widths = widths
            Relative = space.Logarithmic
            Scales = Extent.rangesOr (rows[0].Values |> Array.map (fun value -> if value = 0.0 then 1.0 else abs value)) rows
        }

    /// The lower median of the changes that are finite and not 0, or else 0.
    let private typical (changes: float[]) : float =
        match changes |> Array.filter (fun change -> change > 0.0 && change < infinity) |> Array.sort with
        | [||] -> 0.0
        | sorted -> sorted[(sorted.Length - 1) / 2]

    /// Probes at random steps of up to `reach` from a point.
    let private swingsAround (space: Space) (reach: float[]) (centre: Point) : Plan<Swings> =
        let random = RandomStream(0L, 0L)

        let probe (_: int) =
            centre.Variables
            |> Array.mapi (fun j x ->
                let step = reach[j] * (2.0 * random.Uniform() - 1.0)
                if x + step < space.Bounds.Lower[j] || x + step > space.Bounds.Upper[j] then x - step else x + step)
            |> Space.inside space

        Plan.evaluateAll (Array.init SwingProbes probe)
        |> Plan.map (fun probes ->
            let swings (part: Point -> float[]) =
                part centre |> Array.mapi (fun i value -> typical (probes |> Array.map (fun probe -> abs ((part probe)[i] - value))))

            { OfObjectives = swings _.Values; OfConstraints = swings _.Constraints })

    /// The step in one variable that changes some objective by about its scale; the first guess if none is found.
    let private fitted (space: Space) (scales: float[]) (centre: Point) (j: int) (first: float) : Plan<float> =
        let x = centre.Variables[j]
        let side = if space.Bounds.Upper[j] - x >= x - space.Bounds.Lower[j] then 1.0 else -1.0

        let rec from (left: int) (width: float) =
            Plan.evaluate (Space.withVariable j (x + side * width) centre.Variables space)
            |> Plan.bind (fun probe ->
                let changes = Kernels.divide (Kernels.addScaled probe.Values -1.0 centre.Values) scales
                let change = if Kernels.allFinite changes then Kernels.largestMagnitude changes else Fit ** 4.0

                if change = 0.0 || left = 1 then Done first
                elif change <= Fit && (change >= 1.0 / Fit || width = room space j) then Done width
                // The root is right for a parabola, and does not overshoot for a line.
                else from (left - 1) (min (room space j) (width / Math.Clamp(sqrt change, 1e-3, 1e12))))

        from MostProbes first

    /// The units of some rows, and how much the outputs swing around them.
    let learn (space: Space) (rows: Point[]) : Plan<Units * Swings> =
        let guessed, hull = guess space rows, extent rows
        let centre = (rows |> Array.sortBy (fun row -> row.Values[0]))[rows.Length / 2]

        let reach =
            if rows.Length = 1 then Units.widthsAt centre.Variables guessed else Kernels.addScaled hull.Upper -1.0 hull.Lower

        let isDoubtful (j: int) =
            rows.Length > 1
            && reach.Length <= MostVariables
            && guessed.Widths[j] < room space j
            && not (Array.contains j space.Logarithmic)

        plan {
            let! swings = swingsAround space reach centre
            let scales = Extent.rangesOr (Array.map2 (fun swing size -> if swing > 0.0 then swing else size) swings.OfObjectives guessed.Scales) rows

            let! widths =
                guessed.Widths
                |> Array.mapi (fun j width -> if isDoubtful j then fitted space scales centre j width else Done width)
                |> Plan.together

            return { guessed with Widths = widths; Scales = scales }, swings
        }
