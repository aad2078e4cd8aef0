namespace MoFunctional.Core

/// The moves of `auto`, and the least share of the budget that each gets.
module internal Repertoire =

    /// Near 1 where the pivots alone set the objectives against each other, and settling in the valley works.
    let private trust (knowledge: Knowledge) : float =
        pown (Pivots.share (Knowledge.pivots knowledge) knowledge.Votes) 8 * knowledge.Valley.Health

    let private inValley (name: string) (start: Begin) (floor: Knowledge -> float) : Move = {
        Name = name
        Fit = (fun knowledge -> 0.01 + trust knowledge)
        Floor = floor
        Begin = start
    }

    let private inOpen (name: string) (start: Begin) (floor: Knowledge -> float) : Move = {
        Name = name
        Fit = (fun knowledge -> 1.07 - trust knowledge)
        Floor = floor
        Begin = start
    }

    let private always (share: float) (_: Knowledge) : float = share

    /// A valley is challenged first, and followed once it has stood the test.
    let private byDoubt (doubt: Valley -> float) (sure: float) (doubtful: float) (knowledge: Knowledge) : float =
        sure + (doubtful - sure) * doubt knowledge.Valley

    /// The other descents wait for the metric of the first. After that, the more objectives, the rougher the predictions.
    let private polishShare (knowledge: Knowledge) : float =
        if knowledge.Metric.IsNone then 1.0 else 0.15 * float (max 1 (knowledge.Spread.Length - 2))

    /// `split` has only so much work, and goes first until that is done.
    [<Literal>]
    let private SplitShare = 10.0

    /// What `stretch` gains in share where `split` waits for the ends of the front.
    [<Literal>]
    let private HasteOfEnds = 2.6

    /// There is no haste where a valley is trusted: the ends of a local front would starve the scans for a better one.
    let private stretchShare (knowledge: Knowledge) : float =
        0.4 + (if Splitting.suits knowledge then HasteOfEnds * pown (1.0 - trust knowledge) 4 else 0.0)

    /// Restarts matter before the front has been found, and again once it is well known.
    let private restartShare (knowledge: Knowledge) : float =
        if not knowledge.Survey.IsGauged then 0.5
        elif knowledge.Sheet.Anchors.Length < 50 then 0.04
        else 0.3

    /// What the moves can earn together, beside their floors. It is little until the front is known: what a blind move
    /// gains before that, a long descent soon wipes out.
    let stake (knowledge: Knowledge) : float =
        0.2 + 1.8 * pown (min 1.0 (float knowledge.Sheet.Anchors.Length / 30.0)) 2

    let all: Move[] = [|
        inOpen "polish" Descents.polish polishShare
        inOpen "stretch" Descents.stretch stretchShare
        inOpen "restart" Descents.restart restartShare
        inOpen "bridge" Descents.bridge (always 0.3)
        inOpen "split" Splitting.split (always SplitShare)
        inOpen "fill" (Sampling.between _.Sheet) (always 0.02)
        inOpen "blend" Variations.blend (always 0.02)
        inOpen "mutate" Variations.mutate (always 0.02)
        inOpen "cross" Variations.cross (always 0.02)
        inValley "redraw" Challenges.redraw (byDoubt _.RedrawDoubt 0.06 1.0)
        inValley "scan" Challenges.scan (byDoubt _.ScanDoubt 0.05 2.0)
        inValley "follow" Marching.follow (byDoubt (fun valley -> max valley.ScanDoubt valley.RedrawDoubt) 5.0 0.1)
        inValley "trace" (Sampling.between _.Valley.Sheet) (always 0.04)
    |]
