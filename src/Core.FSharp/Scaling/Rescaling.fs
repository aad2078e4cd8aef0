namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Rescaling

/// The coordinates in which the moves search a function, and the region there that random points come from.
[<ReferenceEquality>]
type internal Frame = { Axes: Axis[]; Floors: float[]; Bounds: Box; Region: Box }

/// Learns from a front that the bounds or the start have misled the moves about the variables' scales, and finds better coordinates.
module internal Rescaling =
    let first (space: Space) (objectives: int) : Frame =
        let axes =
            Array.init space.Widths.Length (fun j ->
                if Array.contains j space.Logarithmic then Exponential else Straight)

        {
            Axes = axes
            Floors = Array.zeroCreate objectives
            Bounds = space.Bounds
            Region = {
                Lower = Array.map2 Axis.ofUser axes space.Region.Lower
                Upper = Array.map2 Axis.ofUser axes space.Region.Upper
            }
        }

    /// The space and the record as the moves see them.
    let enter (frame: Frame) (given: Space) (record: Record) : Space * Record =
        let warp = Warp.create frame.Axes frame.Floors frame.Bounds

        let sizesAt (x: float[]) =
            if Warp.isNone warp then
                [||]
            else
                Array.map2 (fun axis x -> if axis = Straight then 0.0 else Axis.slope axis x) frame.Axes x

        let bounds = if Warp.isNone warp then frame.Bounds else warp.Warped

        let region = {
            Lower = Box.clamp frame.Region.Lower bounds
            Upper = Box.clamp frame.Region.Upper bounds
        }

        Space.create given.Solver bounds region |> Space.onLattice given.Lattice,
        {
            Record.inWarp warp record with
                SizesAt = sizesAt
                Domain = Some frame.Bounds
                Logarithmic = Array.filter (fun j -> frame.Axes[j] = Exponential) given.Movable
        }

    /// The width of each variable near a point, in the user's units.
    let widthsAt (frame: Frame) (x: float[]) : float[] =
        frame.Axes
        |> Array.mapi (fun j axis ->
            if axis = Straight then
                min (frame.Region.Upper[j] - frame.Region.Lower[j]) 1e90
            else
                Axis.slope axis x[j])

    let private isAstray (frame: Frame) (j: int) (point: Point) : bool =
        let u, lower, upper =
            Axis.ofUser frame.Axes[j] point.Variables[j], frame.Region.Lower[j], frame.Region.Upper[j]

        max (lower - u) (u - upper) > (if frame.Axes[j] = Straight then Astray * (upper - lower) else Margin)

    /// Without both bounds, a width is only a guess, which may as well be too small.
    let private isOpen (space: Space) (j: int) : bool =
        space.Region.Lower[j] > space.Bounds.Lower[j] || space.Region.Upper[j] < space.Bounds.Upper[j]

    /// A variable's unit near a point, if it is not its width there.
    let private unitAt
        (frame: Frame)
        (space: Space)
        (scales: float[])
        (isLone: bool)
        (point: Point)
        (j: int)
        : Plan<float option> =
        let x, width = point.Variables[j], (widthsAt frame point.Variables)[j]

        let judged (unit: float) =
            // A lone point at a value of 0 makes any step look large.
            let sized = if isLone then max unit (abs x) else unit

            if
                sized > 0.0
                && (isAstray frame j point || Narrower * sized < width || (isOpen space j && sized > Narrower * width))
            then
                Some sized
            else
                None

        // A lattice is in the user's units, so a discrete variable keeps a straight axis.
        if Lattice.isDiscrete j space.Lattice then
            Done None
        elif not isLone && (x = space.Bounds.Lower[j] || x = space.Bounds.Upper[j]) then
            Done None
        elif frame.Axes.Length > MostProbed then
            Done(judged (abs x))
        else
            Probes.fitted space (Kernels.scale UnitChange scales) Fit point j (Tuning.Probes.Short * max width (abs x))
            |> Plan.map (Option.orElse (if isAstray frame j point then Some(abs x) else None) >> Option.bind judged)

    /// The frame with a new axis for each variable that has a new unit at one of these points.
    let private withAxes (frame: Frame) (front: Point[]) (units: (Point * float option[])[]) : Frame =
        let axes, lower, upper =
            Array.copy frame.Axes, Kernels.copy frame.Region.Lower, Kernels.copy frame.Region.Upper

        let hull = Extent.ofVariables front

        for j in 0 .. axes.Length - 1 do
            match
                units
                |> Array.choose (fun (point, found) -> found[j] |> Option.map (fun unit -> point.Variables[j], unit))
            with
            | [||] -> ()
            | found ->
                let origin, unit = Array.minBy snd found

                axes[j] <-
                    if frame.Bounds.Lower[j] > 0.0 && Proportional * unit > origin then
                        Exponential
                    else
                        Hyperbolic(origin, unit)

                let along = Axis.ofUser axes[j]

                let isNarrow =
                    along frame.Bounds.Upper[j] - along frame.Bounds.Lower[j]
                    <= (if axes[j] = Exponential then WidestLogRegion else WidestRegion)

                lower[j] <- if isNarrow then along frame.Bounds.Lower[j] else along hull.Lower[j] - Margin
                upper[j] <- if isNarrow then along frame.Bounds.Upper[j] else along hull.Upper[j] + Margin

        if axes = frame.Axes then
            frame
        else
            { frame with Axes = axes; Region = { Lower = lower; Upper = upper } }

    let private withFittingAxes (frame: Frame) (space: Space) (ruler: Ruler) (front: Point[]) : Plan<Frame> =
        let random, isLone = RandomStream(0L, 2L), front.Length < FewPoints

        let scalesAt (point: Point) =
            Ruler.scalesAt ruler point.Values
            |> Array.mapi (fun i scale -> if isLone then max scale (abs point.Values[i]) else scale)

        let unitsAt (point: Point) =
            let reach = Kernels.scale Tuning.Probes.Short (widthsAt frame point.Variables)

            Plan.evaluate (Probes.scattered random space reach point)
            |> Plan.bind (fun probe ->
                let isSharp = Probes.change (scalesAt point) point probe > Sharp

                Array.init reach.Length (fun j ->
                    if isSharp || isAstray frame j point || (isOpen space j && frame.Axes[j] = Straight) then
                        unitAt frame space (scalesAt point) isLone point j
                    else
                        Done None)
                |> Plan.together)
            |> Plan.map (fun units -> point, units)

        // The ends are left out, where a slope is often infinite.
        let sorted = front |> Array.sortBy (fun point -> point.Values[0])

        Array.distinct [| sorted[sorted.Length / 4]; sorted[3 * sorted.Length / 4] |]
        |> Array.map unitsAt
        |> Plan.together
        |> Plan.map (withAxes frame front)

    /// Draws in each bound on which the values are not finite, although they are just inside it. A descent would keep landing there.
    let private withDomain (frame: Frame) (space: Space) (centre: Point) : Plan<Frame> =
        let widths = widthsAt frame centre.Variables

        let drawnIn (side: float) (j: int) (bound: float) =
            let inner = bound + side * Inset * max widths[j] (abs bound)

            let isFiniteAt (value: float) =
                Plan.evaluate (Space.withVariable j value centre.Variables space)
                |> Plan.map (_.Values >> Kernels.allFinite)

            if Double.IsFinite bound && space.Bounds.Lower[j] < space.Bounds.Upper[j] then
                isFiniteAt bound
                |> Plan.bind (fun isSound ->
                    if isSound then
                        Done bound
                    else
                        isFiniteAt inner |> Plan.map (fun helps -> if helps then inner else bound))
            else
                Done bound

        Plan.together [|
            Plan.together (Array.mapi (drawnIn 1.0) frame.Bounds.Lower)
            Plan.together (Array.mapi (drawnIn -1.0) frame.Bounds.Upper)
        |]
        |> Plan.map (fun sides ->
            let bounds = { Lower = sides[0]; Upper = sides[1] }
            if bounds = frame.Bounds then frame else { frame with Bounds = bounds })

    /// The same frame if it fits this front, which is in the user's units; otherwise a better one.
    let review
        (given: Space)
        (isLogarithmic: bool[])
        (probesBounds: bool)
        (frame: Frame)
        (front: Point[])
        : Plan<Frame> =
        let space = { given with Bounds = frame.Bounds }
        let sizes = front[0].Values |> Array.map (fun value -> max (abs value) Double.Epsilon)
        let ruler = Ruler.over isLogarithmic (Extent.rangesOr sizes front) front

        let hasMoved (old: float) (floor: float) =
            max old floor > FloorSlack * min old floor

        plan {
            let! fitted = withFittingAxes frame space ruler front

            let! bounded =
                if probesBounds && frame.Axes.Length <= MostProbed then
                    withDomain fitted space front[front.Length / 2]
                else
                    Done fitted

            return
                if Array.exists2 hasMoved frame.Floors ruler.Floors then
                    { bounded with Floors = ruler.Floors }
                else
                    bounded
        }
