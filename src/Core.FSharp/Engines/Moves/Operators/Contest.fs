namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Contest

/// Decides between the valley's point at some position, the holder, and a rival at the same position.
module internal Contest =

    /// The shortest difference in one variable between two points that has a ridge in it.
    let private shortestHop (space: Space) (goal: Chebyshev) (lower: Point) (other: Point) : Plan<float option> =
        let length (j: int) =
            abs (lower.Variables[j] - other.Variables[j]) / space.Widths[j]

        let candidates =
            space.Movable
            |> Array.filter (fun j -> length j > LeastHop)
            |> Array.sortBy length
            |> Array.truncate MostProbed

        let hasRidge (j: int) =
            Sweep.probe space goal lower j [| 0.5 * (lower.Variables[j] + other.Variables[j]); other.Variables[j] |]
            |> Plan.map (fun probes -> probes[0].Merit > probes[1].Merit)

        Plan.together (Array.map hasRidge candidates)
        |> Plan.map (Array.tryFindIndex id >> Option.map (fun k -> length candidates[k]))

    /// Tries a hop that helped one variable on all the others, for as long as that helps.
    let rec private hopping
        (space: Space)
        (goal: Chebyshev)
        (variables: int[])
        (point: Point)
        (hop: float)
        : Plan<Point> =
        plan {
            let around (j: int) =
                Sweep.probe space goal point j [|
                    point.Variables[j] - hop * space.Widths[j]
                    point.Variables[j] + hop * space.Widths[j]
                |]

            let! probes = Plan.together (Array.map around variables)

            match! Sweep.improved space goal point variables (Array.map LineScan.lowest probes) with
            | Some better ->
                let moved = variables |> Array.filter (fun j -> better.Variables[j] <> point.Variables[j])
                return! hopping space goal moved better hop
            | None -> return point
        }

    /// Settles a point from far off.
    let settle (knowledge: Knowledge) (start: Point) : Plan<Corrected> =
        let local = Knowledge.localDown start.Values knowledge

        if knowledge.Valley.IsCoupled then
            Corrector.correct knowledge.Space { local with MostSteps = min local.MostSteps MostCoupledSteps } None start
        else
            DiagonalSecant.minimise knowledge.Space { local with MostSteps = MostSteps } 0.0 None start

    let found (corrected: Corrected) (hop: float option) (knowledge: Knowledge) : Knowledge = {
        Knowledge.confirm corrected knowledge with
            Valley = Valley.founded knowledge.Space corrected hop knowledge.Valley
    }

    /// Settles the rival, and founds a new valley on it if it ends lower and elsewhere. `onLoss` is told by how much it lost.
    let hold
        (knowledge: Knowledge)
        (variables: int[])
        (onLoss: float -> Valley -> Valley)
        (holder: Point)
        (rival: Point)
        : Task =
        plan {
            let space, goal = knowledge.Space, Chebyshev.sum holder.Values knowledge.Spread
            let! settled = settle knowledge rival
            let deficit = Point.merit goal settled.Point
            let judged (valley: Valley) = { valley with Ruggedness = Ruggedness.afterDescent deficit valley.Ruggedness }

            if deficit > -Win || Space.distance settled.Point.Variables holder.Variables space < 2.0 * LeastHop then
                return
                    fun later -> {
                        later with
                            Valley =
                                Valley.afterSettling
                                    space
                                    settled
                                    (onLoss deficit (if settled.Arrived then judged later.Valley else later.Valley))
                    }
            else
                let! shortest =
                    if knowledge.Valley.IsCoupled then Done None else shortestHop space goal settled.Point holder

                let hop = List.choose id [ shortest; knowledge.Valley.Hop ] |> List.sort |> List.tryHead

                let! hopped =
                    hop
                    |> Option.map (hopping space goal variables settled.Point)
                    |> Option.defaultValue (Done settled.Point)

                let! winner = if hopped.Id = settled.Point.Id then Done settled else settle knowledge hopped

                return
                    fun later ->
                        let noted = { later with Valley = Valley.afterSettling space winner (judged later.Valley) }
                        if Atlas.holds holder later.Valley.Atlas then found winner hop noted else noted
        }
