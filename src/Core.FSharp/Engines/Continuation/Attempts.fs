namespace MoFunctional.Core

/// A scalarised problem, and how to solve it. It is independent of all others, so any thread can take it.
[<ReferenceEquality>]
type internal Attempt = { Goal: Scalarization; Face: Subset; Solve: BackEnd -> Correction list }

/// The Newton solves that a continuation is made of.
module internal Attempts =
    /// The steps that a solve may take from the user's start, and from anywhere else.
    [<Literal>]
    let FirstSteps = 1000

    [<Literal>]
    let LaterSteps = 150

    /// The merit that a guess is off by, over the squared distance between the two solutions that it is drawn from.
    [<Literal>]
    let private Bend = 1e-2

    /// Levels that differ by more than this show that a solve has stopped short of its diagonal, at the edge of a gap.
    [<Literal>]
    let private OffDiagonal = 1e-4

    /// How far a point on the rim may give way in the objectives that do not belong to its face, beside its edge's length.
    [<Literal>]
    let private Leeway = 0.25

    /// The steepest that a link may be in the scales of its goal.
    [<Literal>]
    let private Steepest = 1e3

    let single (nlp: Nlp) (mostSteps: int) (face: Subset) (goal: Scalarization) (guess: Guess) : Attempt = {
        Goal = goal
        Face = face
        Solve = fun backEnd -> [ Newton.solve nlp goal mostSteps guess backEnd ]
    }

    /// Starts from a solution whose goal lies at this distance.
    let beside (distance: float) (solved: Solved) : Guess =
        if solved.IsOptimal then Warm(solved.Estimate, Bend * distance) else Near solved.Point.Variables

    /// The goal whose diagonal runs through a point.
    let through (front: SolvedFront) (point: Point) : Scalarization =
        Scalarization.towards point.Values (SolvedFront.scalesAt point.Values front)

    /// Follows the local front of one point through the places of others, even where they are better.
    let follow (nlp: Nlp) (front: SolvedFront) (start: Solved) (places: Solved[]) : Attempt =
        let solve (backEnd: BackEnd) =
            let onwards (found: Correction list) (last: Solved, next: Solved) =
                let distance = SolvedFront.distance front last next

                let guess =
                    match found with
                    | latest :: _ when latest.Status.IsOptimal -> Warm(latest.Estimate, Bend * distance)
                    | _ -> beside distance last

                Newton.solve nlp (through front next.Point) LaterSteps guess backEnd :: found

            Array.append [| start |] places |> Array.pairwise |> Array.fold onwards [] |> List.rev

        {
            Goal = through front (Array.last places).Point
            Face = (Array.last places).Face
            Solve = solve
        }

    /// The goal whose diagonal runs through a cut.
    let goalAt (front: SolvedFront) (cut: Cut) : Scalarization =
        let length, target = SolvedFront.distance front cut.From cut.To, Subdivision.target front cut

        // On a steep stretch the ranges would let the tie-break outweigh the objective that hardly changes.
        let scales =
            (SolvedFront.scalesAt target front, SolvedFront.excess front cut.From cut.To)
            ||> Array.map2 (fun scale change ->
                if target.Length = 2 then scale * min 1.0 (Steepest * abs change / length) else scale)

        target
        |> Array.mapi (fun i value -> if Array.contains i cut.Face then value else value + Leeway * length * scales[i])
        |> fun relaxed -> Scalarization.towards relaxed scales

    /// Predicts the solution at a cut from both its ends, and corrects it. If that fails or meets a gap, each end tries alone.
    let cut (nlp: Nlp) (isConvex: bool) (front: SolvedFront) (cut: Cut) : Attempt =
        let goal, length = goalAt front cut, SolvedFront.distance front cut.From cut.To

        let solve (backEnd: BackEnd) =
            let from (guess: Guess) =
                Newton.solve nlp goal LaterSteps guess backEnd

            let predicted = Estimate.between cut.From.Estimate cut.Share cut.To.Estimate

            let first =
                from (
                    if cut.From.IsOptimal && cut.To.IsOptimal then
                        Warm(predicted, Bend * length * length)
                    else
                        Near predicted.Variables
                )

            let levels = Scalarization.levels first.Values goal
            let meetsGap = levels.Length = 2 && not isConvex && abs (levels[0] - levels[1]) > OffDiagonal

            if first.Status.IsOptimal && not meetsGap then
                [ first ]
            else
                [ first; from (beside length cut.From); from (beside length cut.To) ]

        { Goal = goal; Face = cut.Face; Solve = solve }
