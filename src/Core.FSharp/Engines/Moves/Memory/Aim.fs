namespace MoFunctional.Core

open System

/// A place to march to, from an anchor.
[<ReferenceEquality>]
type internal Aim = { From: Anchor; Place: float[]; Distance: float }

/// Chooses where an atlas grows next: the emptiest place within an anchor's reach.
module internal Aim =

    /// The square of the distance, in reaches, within which other anchors take up room.
    [<Literal>]
    let private NearSquared = 6.25

    /// An anchor that has kept this share of its openness is still the most urgent.
    [<Literal>]
    let private StillOpen = 0.8

    /// With less openness, an anchor has nothing left to aim at.
    [<Literal>]
    let private Full = 1e-3

    /// The earlier aims that an anchor remembers.
    [<Literal>]
    let private Remembered = 7

    /// The limits on a reach.
    [<Literal>]
    let private LeastReach = 1e-9

    [<Literal>]
    let private MostReach = 0.3

    /// An anchor with this much openness is at the atlas's edge.
    [<Literal>]
    let private AtEdge = 0.7

    [<Literal>]
    let private Draws = 10

    /// The emptiest of some random places at an anchor's reach, and its distance to the nearest anchor or aim.
    let private emptiest (space: Space) (random: RandomStream) (atlas: Atlas) (anchor: Anchor) : float[] * float =
        let draw (_: int) =
            Chart.around space atlas.Chart random anchor.Reach anchor.Place

        let drawn = Cloud.ofPlaces (Array.init Draws draw)
        let rooms = Array.create drawn.Columns[0].Length infinity
        let near = NearSquared * anchor.Reach * anchor.Reach

        for other in atlas.Anchors do
            if Kernels.squaredDistance other.Place anchor.Place <= near then
                Cloud.lowerToSquaredDistances rooms other.Place drawn

                for place in other.Aimed do
                    Cloud.lowerToSquaredDistances rooms place drawn

        let best = Kernels.indexOfLargest rooms
        drawn.Places[best], sqrt rooms[best]

    /// An anchor at the atlas's edge comes before one within it, even if its reach is short.
    let inline private urgency (anchor: Anchor) : float =
        let square = anchor.Openness * anchor.Openness
        square * square * anchor.Reach

    /// An anchor's openness only falls, so the most urgent is found by measuring the likeliest few again.
    let private mostUrgent (space: Space) (random: RandomStream) (atlas: Atlas) : Anchor[] * int * float[] =
        let anchors = Array.copy atlas.Anchors

        let rec among (tries: int) =
            let mutable index = 0
            let mutable most = -1.0

            for k in 0 .. anchors.Length - 1 do
                if urgency anchors[k] > most then
                    index <- k
                    most <- urgency anchors[k]

            let anchor = anchors[index]
            let place, room = emptiest space random atlas anchor
            anchors[index] <- { anchor with Openness = room / anchor.Reach }

            if tries > 1 && anchors[index].Openness < StillOpen * anchor.Openness then
                among (tries - 1)
            else
                anchors, index, place

        among 4

    /// The next aim, and the atlas with it noted. Places within the atlas wait until no task is running.
    let next (space: Space) (random: RandomStream) (running: int) (atlas: Atlas) : Atlas * Aim option =
        let least = if running = 0 then Full else AtEdge

        if
            Chart.dimensions atlas.Chart = 0 || atlas.Anchors |> Array.forall (fun anchor -> anchor.Openness < least)
        then
            atlas, None
        else
            let anchors, index, place = mostUrgent space random atlas
            let anchor = anchors[index]

            if anchor.Openness < least then
                { atlas with Anchors = anchors }, None
            else
                anchors[index] <- { anchor with Aimed = place :: List.truncate Remembered anchor.Aimed }
                let distance = sqrt (Kernels.squaredDistance place anchor.Place)
                { atlas with Anchors = anchors }, Some { From = anchor; Place = place; Distance = distance }

    /// The atlas after an aim that was too far: its anchor will try again from half the distance.
    let tooFar (aim: Aim) (atlas: Atlas) : Atlas =
        let isElsewhere (place: float[]) =
            Kernels.squaredDistance place aim.Place > 0.25 * aim.Distance * aim.Distance

        atlas
        |> Atlas.change aim.From.Point (fun anchor -> {
            anchor with
                Reach = max LeastReach (0.5 * aim.Distance)
                Openness = 1.0
                Aimed = List.filter isElsewhere anchor.Aimed
        })

    /// The reach of the anchor that an aim has led to. Places are farther apart in more dimensions.
    let reachAfter (growth: float) (aim: Aim) : float =
        Math.Clamp(growth * aim.Distance, LeastReach, MostReach * sqrt (float (max 1 (aim.Place.Length - 2))))
