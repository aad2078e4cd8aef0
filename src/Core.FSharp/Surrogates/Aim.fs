namespace MoFunctional.Core

open System

/// A place to march to, from an anchor.
[<ReferenceEquality>]
type internal Aim = { From: Anchor; Place: float[]; Distance: float }

/// Chooses where a sheet grows next: the emptiest place within an anchor's reach.
module internal Aim =

    /// An anchor with this much openness is at the sheet's edge.
    [<Literal>]
    let private AtEdge = 0.7

    [<Literal>]
    let private Draws = 10

    /// The emptiest of some random places within an anchor's reach, and its distance to the nearest anchor or aim.
    let private emptiest (space: Space) (random: RandomStream) (sheet: Sheet) (anchor: Anchor) : float[] * float =
        let draw (k: int) =
            Chart.around
                space
                sheet.Chart
                random
                (anchor.Reach * (if k < 6 then 1.0 else random.Uniform()))
                anchor.Place

        let drawn = Cloud.ofPlaces (Array.init Draws draw)
        let rooms = Array.create drawn.Columns[0].Length infinity
        let near = 6.25 * anchor.Reach * anchor.Reach

        for other in sheet.Anchors do
            if Kernels.squaredDistance other.Place anchor.Place <= near then
                Cloud.lowerToSquaredDistances rooms other.Place drawn

                for place in other.Aimed do
                    Cloud.lowerToSquaredDistances rooms place drawn

        let best = Kernels.indexOfLargest rooms
        drawn.Places[best], sqrt rooms[best]

    /// An anchor at the sheet's edge comes before one within it, even if its reach is short.
    let inline private urgency (anchor: Anchor) : float =
        let square = anchor.Openness * anchor.Openness
        square * square * anchor.Reach

    /// An anchor's openness only falls, so the most urgent is found by measuring the likeliest few again.
    let private mostUrgent (space: Space) (random: RandomStream) (sheet: Sheet) : Anchor[] * int * float[] =
        let anchors = Array.copy sheet.Anchors

        let rec among (tries: int) =
            let mutable index = 0
            let mutable most = -1.0

            for k in 0 .. anchors.Length - 1 do
                if urgency anchors[k] > most then
                    index <- k
                    most <- urgency anchors[k]

            let anchor = anchors[index]
            let place, room = emptiest space random sheet anchor
            anchors[index] <- { anchor with Openness = room / anchor.Reach }

            if tries > 1 && anchors[index].Openness < 0.8 * anchor.Openness then
                among (tries - 1)
            else
                anchors, index, place

        among 4

    /// The next aim, and the sheet with it noted. Places within the sheet wait until no task is running.
    let next (space: Space) (random: RandomStream) (running: int) (sheet: Sheet) : Sheet * Aim option =
        let least = if running = 0 then 1e-3 else AtEdge

        if
            Chart.dimensions sheet.Chart = 0 || sheet.Anchors |> Array.forall (fun anchor -> anchor.Openness < least)
        then
            sheet, None
        else
            let anchors, index, place = mostUrgent space random sheet
            let anchor = anchors[index]

            if anchor.Openness < least then
                { sheet with Anchors = anchors }, None
            else
                anchors[index] <- { anchor with Aimed = place :: List.truncate 7 anchor.Aimed }
                let distance = sqrt (Kernels.squaredDistance place anchor.Place)
                { sheet with Anchors = anchors }, Some { From = anchor; Place = place; Distance = distance }

    /// The sheet after an aim that was too far: its anchor will try again from half the distance.
    let tooFar (aim: Aim) (sheet: Sheet) : Sheet =
        let isElsewhere (place: float[]) =
            Kernels.squaredDistance place aim.Place > 0.25 * aim.Distance * aim.Distance

        sheet
        |> Sheet.change aim.From.Point (fun anchor -> {
            anchor with
                Reach = max 1e-9 (0.5 * aim.Distance)
                Openness = 1.0
                Aimed = List.filter isElsewhere anchor.Aimed
        })

    /// The reach of the anchor that an aim has led to. Places are farther apart in more dimensions.
    let reachAfter (growth: float) (aim: Aim) : float =
        let proven = if growth >= 1.0 then max aim.Distance (0.5 * aim.From.Reach) else aim.Distance
        Math.Clamp(growth * proven, 1e-9, 0.3 * sqrt (float (max 1 (aim.Place.Length - 2))))
