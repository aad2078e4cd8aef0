/// The searches among many solved points, against comparing all with all.
module MoFunctional.Tests.Newton.NeighbourTests

open System
open Expecto
open MoFunctional.Core

let private solvedAt (id: int) (values: float[]) : Solved = {
    Point = Point.create (int64 id) [||] values
    Goal = Scalarization.towards values [| 1.0; 1.0; 1.0 |]
    Estimate = { Variables = [||]; Multipliers = values; Reactions = [||]; RowUnits = [||] }
    IsOptimal = true
    Face = [| 0; 1; 2 |]
}

let private squared (a: float[]) (b: float[]) : float =
    Array.map2 (fun x y -> pown (x - y) 2) a b |> Array.sum

/// The front of points between two spheres around the origin, and all those points.
let private shell (thickness: float) : SolvedFront * Solved[] =
    let random = Random 1

    let points =
        Array.init 400 (fun id ->
            let ray = Array.init 3 (fun _ -> random.NextDouble())
            solvedAt id (Kernels.scale ((1.0 + thickness * random.NextDouble()) / sqrt (Kernels.dot ray ray)) ray))

    SolvedFront.add (SolvedFront.scaled (Array.create 3 false) (Array.create 3 1.0) [||]) points, points

[<Tests>]
let tests =
    testList "Neighbours among solved points" [
        test "a front keeps just the points that none dominates" {
            let front, points = shell 0.3

            let isDominated (point: Solved) =
                points |> Array.exists (fun other -> Array.forall2 (<) other.Point.Values point.Point.Values)

            Expect.equal front.Points (Array.filter (isDominated >> not) points) "the points"
        }

        test "the links of a surface are the pairs whose ball is empty" {
            let front, points = shell 0.0
            let links = Subdivision.neighbours front |> Array.map Subdivision.ids |> Set.ofArray

            let emptyBalls (share: float) =
                set [
                    for a, b in Array.allPairs points points do
                        let p, q = a.Point.Values, b.Point.Values

                        let isInside (c: Solved) =
                            squared p c.Point.Values + squared q c.Point.Values < share * squared p q

                        if a.Point.Id < b.Point.Id && not (Array.exists isInside points) then
                            a.Point.Id, b.Point.Id
                ]

            Expect.isEmpty (emptyBalls 1.0 - links) "missing links"
            Expect.isEmpty (links - emptyBalls 0.99) "spare links"
        }
    ]
