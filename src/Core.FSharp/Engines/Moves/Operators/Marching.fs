namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Marching

/// The move that grows the valley's atlas: aim, predict, correct, and adapt the reach.
module internal Marching =

    /// Kernel widths and trust in the anchors, from stiff to supple. Which is right depends on the problem.
    let private styles: Style[] = [|
        { Width = 2.0; Distrust = 1.0 }
        { Width = 3.0; Distrust = 0.1 }
        { Width = 3.0; Distrust = 0.5 }
        { Width = 4.0; Distrust = 3.0 }
        { Width = 8.0; Distrust = 0.5 }
    |]

    /// Values are cheap beside the corrector's Jacobians, so it starts from the best of several predictions.
    let private predict (space: Space) (goal: Chebyshev) (aim: Aim) (atlas: Atlas) : Plan<Point> =
        let anchors = Atlas.neighbourhood aim.Place atlas
        let sample = Atlas.sampleOf space anchors

        styles
        |> Array.truncate (
            if anchors.Length = 1 then 1
            elif Chart.dimensions atlas.Chart = 1 then styles.Length
            else SurfaceStyles
        )
        |> Array.map (fun style -> Atlas.predict space (Predictor.create style sample) aim.Place atlas)
        |> Plan.evaluateAll
        |> Plan.map (Array.minBy (Point.merit goal))

    /// Takes in a step along the valley, unless a lower valley has replaced it. Without a reach, the step was too far.
    let private extend (aim: Aim) (corrected: Corrected) (reach: float option) (knowledge: Knowledge) : Knowledge =
        let valley = Valley.afterSettling knowledge.Space corrected knowledge.Valley

        let extended =
            match reach with
            | _ when not (Atlas.holds aim.From.Point valley.Atlas) -> valley
            | Some reach -> { valley with Atlas = Atlas.add knowledge.Space reach corrected valley.Atlas }
            | None -> { valley with Atlas = Aim.tooFar aim valley.Atlas }

        { Knowledge.confirm corrected knowledge with Valley = extended }

    /// A long correction may have ended in another valley, so here the reach is set to keep corrections short.
    let private stepInValley (knowledge: Knowledge) (aim: Aim) : Task =
        plan {
            let space, safe = knowledge.Space, Valley.safeCorrection knowledge.Valley

            let local = {
                Knowledge.localDown aim.From.Point.Values knowledge with
                    MostSteps = MostSteps
            }

            let! predicted = predict space local.Goal aim knowledge.Valley.Atlas

            let! settled =
                if knowledge.Valley.IsCoupled then
                    Corrector.correct space local aim.From.Metric predicted
                else
                    DiagonalSecant.minimise space local GainShare aim.From.Metric predicted

            let allowed = min MostError (if settled.Steps <= EasySteps then EasyLeeway * safe else safe)
            let error = Space.distance settled.Point.Variables predicted.Variables space / allowed

            // The error is measured in one direction, so a long reach could be wrong in another.
            let longest = LongestReach * float (max 1 (aim.Place.Length - 1))

            let reach =
                min longest (Aim.reachAfter (Math.Clamp(Math.Cbrt(1.0 / error), LeastGrowth, MostGrowth)) aim)

            return extend aim settled (if settled.Steps > 0 && error <= TooFar then Some reach else None)
        }

    /// Marches along the valley, whether it is dominated there or not.
    let follow (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        if running >= MostRunning then
            ValueNone
        else
            let noted, aim = Aim.next knowledge.Space random running knowledge.Valley.Atlas
            let task = aim |> Option.map (stepInValley knowledge) |> Option.defaultValue (Done id)
            ValueSome(struct ({ knowledge with Valley = { knowledge.Valley with Atlas = noted } }, task))
