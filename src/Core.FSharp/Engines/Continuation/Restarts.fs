namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Restarts

/// The restarts since one last gained something.
[<ReferenceEquality>]
type internal Streak = {
    Restarts: int
    /// The Newton steps that they took.
    Steps: int
    /// All restarts of the run that have ended off the known front.
    Strays: int
}

/// Newton solves from random starts, which look for better valleys and missing pieces at a bounded price.
module internal Restarts =
    let none: Streak = { Restarts = 0; Steps = 0; Strays = 0 }

    /// How many restarts of up to `steps` steps fit in one wave. It is at least one for each of two cores.
    let affordable (steps: int) (streak: Streak) (state: Continuation) : int =
        let left = Work / state.Formulas.StepWork - float streak.Steps
        System.Math.Clamp(int (min left 1e6) / steps, 2, Tuning.Continuation.Width / 2)

    let arePaying (streak: Streak) (state: Continuation) : bool =
        let allowed = if state.Front.Points.Length = 0 then Perseverance * Work else Work

        streak.Restarts < min Most (Least + PerStray * streak.Strays)
        && float streak.Steps * state.Formulas.StepWork < allowed

    /// The streak after a wave that took these steps, and of whose points some may be gains for the front.
    let after (steps: int) (found: Solved[][]) (hasGained: bool) (front: SolvedFront) (streak: Streak) : Streak =
        let isOff (solved: Solved) =
            let merit (other: Solved) =
                Scalarization.merit other.Point.Values solved.Goal

            let known = front.Points |> Array.fold (fun least other -> min least (merit other)) infinity
            not solved.IsOptimal || merit solved > known + SolvedFront.Distinct

        if hasGained then
            { none with Strays = streak.Strays + 1 }
        else
            {
                Restarts = streak.Restarts + found.Length
                Steps = streak.Steps + steps
                Strays = streak.Strays + (found |> Array.filter (Array.forall isOff)).Length
            }

    /// A random point; or one near a solved point or the start, with some variables drawn anew or all of them shaken.
    let private elsewhere (random: RandomStream) (state: Continuation) (around: float[]) : float[] =
        let drawn, units = Space.draw random state.Settings.Space, Nlp.unitsAt around [||] state.Nlp

        match random.Below 3 with
        | 0 -> drawn
        | 1 ->
            let share, certain = 0.5 * random.Magnitude 1.0, random.Below drawn.Length
            around |> Array.mapi (fun j x -> if j = certain || random.Uniform() < share then drawn[j] else x)
        | _ ->
            let size = random.Magnitude 1.5
            around |> Array.mapi (fun j x -> x + size * units[j] * random.Bell())

    /// Each aims at an end, or between neighbours: the farther apart the likelier, since a missing piece would lie in a gap.
    let attempts (count: int) (steps: int) (home: float[]) (state: Continuation) : Attempt[] =
        let front = state.Front

        let pairs =
            Subdivision.neighbours front |> Array.sortBy (fun pair -> -SolvedFront.distance front pair.From pair.To)

        Array.init count (fun k ->
            let random =
                RandomStream(~~~state.Settings.Seed, int64 (state.Attempts + k) + (state.Record.Iterations <<< 20))

            let attempt (face: Subset) (goal: Scalarization) (around: float[]) =
                Attempts.single state.Nlp steps face goal (Cold(elsewhere random state around))

            if pairs.Length > 0 && random.Uniform() < InnerShare then
                let pair = pairs[int (float pairs.Length * pown (random.Uniform()) 3)]
                attempt pair.Face (Attempts.goalAt front pair) pair.From.Point.Variables
            elif front.Points.Length > 0 then
                let i = random.Below front.Scales.Length
                attempt [| i |] (Ends.toEnd i state) (Ends.bestIn i front).Point.Variables
            else
                let i = random.Below front.Scales.Length
                attempt [| i |] (Scalarization.least i (Array.zeroCreate front.Scales.Length) front.Scales) home)
