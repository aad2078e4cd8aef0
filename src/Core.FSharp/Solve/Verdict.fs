namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Verdict

/// What a run has found, as far as its verdict depends on it.
[<ReferenceEquality>]
type internal Findings = {
    Rows: Point[]
    Ruler: Ruler
    Ends: End[]
    /// Whether the search covered the front, and did not fail.
    IsCovered: bool
    IsEnumerated: bool
    /// Whether every local front is the global one.
    IsConvex: bool
    /// Whether Newton's method has traced the front. Other engines judge a row by the ranges, in which a steep front hides a loss.
    IsTraced: bool
    /// The rows that were asked for, and the stationarity that each must have.
    Points: int
    Tolerance: float
}

/// The first piece of evidence that a claim of `global` lacks.
[<Struct>]
type internal Doubt =
    /// These three leave a run unfinished.
    | NoRows
    | Unstationary
    | Uncovered
    /// These leave its front local.
    | NotConvex
    | Untraced
    | UnknownEnd
    | Gap
    | NoDoubt

/// No evidence, no claim.
module internal Judgement =
    /// What the search knew of an end holds only if no row has passed it, and the rows reach it where there is room for that.
    let ends (findings: Findings) : End[] =
        findings.Ends
        |> Array.mapi (fun i known ->
            match findings.Rows |> Array.sortBy _.Values[i] |> Array.tryHead, known with
            | None, _ -> Unknown
            | Some best, _ when findings.IsEnumerated -> Reached best.Values
            | Some best, Reached values ->
                let offset =
                    Kernels.divide (Kernels.addScaled best.Values -1.0 values) (Ruler.scalesAt findings.Ruler values)

                let isThere =
                    offset[i] <= 0.0 || Kernels.largest (Kernels.scale -1.0 offset) < NearEnd && offset[i] < AtEnd

                if offset[i] > -AtEnd && (isThere || findings.Points <= offset.Length) then known else Unknown
            | _ -> known)

    /// A convex front is in one piece. With two objectives a hole shows as a wide link; with more, only the search can tell.
    let private hasGap (findings: Findings) : bool =
        let links =
            findings.Rows
            |> Array.map (fun row -> Ruler.place findings.Ruler row.Values)
            |> Array.sortBy (fun place -> place[0])
            |> Array.pairwise
            |> Array.map (fun (a, b) -> Kernels.addScaled a -1.0 b |> Array.sumBy abs)

        let even = Array.sum links / float (max 1 (min findings.Points UsualPoints - 1))
        findings.Ends.Length = 2 && Kernels.largest links > WideLink * even

    let doubt (findings: Findings) : Doubt =
        if findings.Rows.Length = 0 then NoRows
        elif not (Array.forall (Point.isStationary findings.Tolerance) findings.Rows) then Unstationary
        elif not findings.IsCovered then Uncovered
        elif findings.IsEnumerated then NoDoubt
        elif not findings.IsConvex then NotConvex
        elif not findings.IsTraced then Untraced
        elif Array.contains Unknown (ends findings) then UnknownEnd
        elif hasGap findings then Gap
        else NoDoubt
