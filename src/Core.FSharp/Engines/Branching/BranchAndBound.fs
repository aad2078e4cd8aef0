namespace MoFunctional.Core

/// A scalarised problem with discrete variables, whose formulas may be evaluated between their values.
[<ReferenceEquality>]
type internal Branching = {
    Space: Space
    /// The relaxation within a box.
    Relaxation: Box -> Nlp
    Goal: Scalarization
    /// The merit of the best known point. Only better ones are wanted.
    Cutoff: float
    /// Points whose discrete values are tried first. The relaxations start from the first, and keep its unordered choices.
    Hints: float[] list
    /// The relaxations that the tree may solve.
    MostNodes: int
}

/// Depth-first nonlinear branch and bound (Gupta and Ravindran 1985), after a fractional dive (Bonami and Gonçalves 2012).
/// It is a heuristic: a relaxation is solved only locally, and the tree is cut off. So no verdict rests on it.
module internal BranchAndBound =

    /// The Newton steps of one relaxation. An infeasible one would take them all.
    [<Literal>]
    let private MostSteps = 80

    /// A value this near to an allowed one, as a share of the gap between two, counts as that one.
    [<Literal>]
    let private Integral = 1e-4

    /// The share of the fractional variables that each round of a dive fixes.
    [<Literal>]
    let private DiveShare = 0.25

    [<ReferenceEquality>]
    type private Found = { At: float[]; Merit: float }

    /// 0 at an allowed value, and 0.5 halfway between two.
    let private fraction (lattice: Lattice) (x: float[]) (j: int) : float =
        let struct (below, above) = Lattice.bracket lattice j x[j]
        if above > below then min (x[j] - below) (above - x[j]) / (above - below) else 0.0

    /// The best point in a box, unless none was found that is feasible.
    let private relaxed
        (task: Branching)
        (backEnd: BackEnd)
        (box: Box)
        (guess: float[] -> Guess)
        (near: float[])
        : Found option =
        let start, conditions = Box.clamp near box, task.Space.Conditions

        let x, outputs =
            if Kernels.equal box.Lower box.Upper then
                start, backEnd.Derivatives.Values(backEnd.Complete.Invoke start)
            else
                let found = Newton.solve (task.Relaxation box) task.Goal MostSteps (guess start) backEnd
                found.Estimate.Variables[.. start.Length - 1], found.Values

        let point = Conditions.read 0L x outputs[.. task.Goal.Costs.Length + conditions.Count - 1] conditions

        if Kernels.allFinite point.Values && Conditions.admit point conditions then
            Some { At = x; Merit = Scalarization.merit point.Values task.Goal }
        else
            None

    /// Allowed points, the best first, of which each beat all that were known before it.
    let solve (task: Branching) (backEnd: BackEnd) : float[] list =
        let lattice, relaxed = task.Space.Lattice, relaxed task backEnd

        let beats (best: Found list) (found: Found) =
            found.Merit < (if best.IsEmpty then task.Cutoff else best.Head.Merit) - SolvedFront.Notable

        let fractional (x: float[]) =
            lattice.Discrete
            |> Array.filter (fun j -> fraction lattice x j > Integral)
            |> Array.sortBy (fraction lattice x)

        let withRounded (best: Found list) (x: float[]) =
            let allowed = Lattice.nearest lattice x

            match relaxed (Lattice.hold lattice.Discrete allowed task.Space.Bounds) Near allowed with
            | Some found when beats best found -> found :: best
            | _ -> best

        // The side of the nearer value comes first.
        let sides (box: Box) (x: float[]) (j: int) =
            let struct (below, above) = Lattice.bracket lattice j x[j]

            let down, up =
                { box with Upper = Array.updateAt j below box.Upper },
                { box with Lower = Array.updateAt j above box.Lower }

            if x[j] - below > above - x[j] then [ up; down ] else [ down; up ]

        let rec dive (best: Found list) (box: Box) (node: Found) =
            match fractional node.At with
            | [||] -> withRounded best node.At
            | loose ->
                let most =
                    Lattice.hold loose[.. int (DiveShare * float loose.Length)] (Lattice.nearest lattice node.At) box

                most :: List.rev (sides box node.At loose[0])
                |> List.tryPick (fun narrower ->
                    relaxed narrower Near node.At |> Option.map (fun found -> narrower, found))
                |> function
                    | Some(narrower, found) when beats best found -> dive best narrower found
                    | _ -> best

        let children (box: Box) (node: Found) =
            sides box node.At (Array.last (fractional node.At)) |> List.map (fun side -> side, node)

        let rec search (left: int) (best: Found list) (waiting: (Box * Found) list) =
            match waiting with
            | (_, parent) :: others when not (beats best parent) -> search left best others
            | (box, parent) :: others when left > 0 ->
                match relaxed box Near parent.At |> Option.filter (beats best) with
                | None -> search (left - 1) best others
                | Some node when (fractional node.At).Length = 0 -> search (left - 1) (withRounded best node.At) others
                | Some node -> search (left - 1) best (children box node @ others)
            | _ -> best

        let hinted = List.fold withRounded [] task.Hints
        let choices = lattice.Discrete |> Array.filter (fun j -> lattice.Kinds[j].IsUnordered)
        let box = Lattice.hold choices task.Hints.Head task.Space.Bounds

        match relaxed box Cold task.Hints.Head |> Option.filter (beats hinted) with
        | None -> hinted
        | Some root when (fractional root.At).Length = 0 -> withRounded hinted root.At
        | Some root -> search task.MostNodes (dive hinted box root) (children box root)
        |> List.map _.At
