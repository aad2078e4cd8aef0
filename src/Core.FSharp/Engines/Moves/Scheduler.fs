namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Scheduler

/// Why the moves pause.
[<Struct>]
type internal Pause =
    | Stagnant
    /// Their coordinates are due for a review.
    | Interim
    /// They have taken their share of steps.
    | Spent

/// Runs the moves: many small tasks side by side, whose evaluations each iteration asks for in one batch.
module internal Scheduler =

    [<ReferenceEquality>]
    type private State = {
        Settings: AutoSettings
        Moves: Move[]
        Knowledge: Knowledge
        Credit: OperatorSelection
        /// The running tasks of each move.
        Tasks: Task[][]
        Spent: float
        /// The points that the run had evaluated before these moves began.
        Earlier: float
        ReviewedAt: float
        Milestone: Milestone
        /// The steps of descent at which it pauses for a review, and at which its share is spent.
        Reviews: float list
        Limit: float
        /// Decides at a pause, given the steps that are left, whether the moves go on and for how many.
        OnPause: Pause -> float -> Record -> (float -> Record -> Run) -> Run
    }

    /// What a Jacobian weighs when the budget is shared. However dear it is charged, it takes the time of only a few values.
    let private jacobianWeight (settings: AutoSettings) : float =
        Math.Clamp(float settings.JacobianCost, 1.0, MostJacobianWeight)

    /// The cost of one step of a descent, with its line search.
    let private stepWeight (settings: AutoSettings) : float =
        jacobianWeight settings + LineSearchValues

    let private capacity (state: State) : int =
        let perPoint = if state.Knowledge.Survey.Scales.Length = 2 then CurveSurplus else SurfaceSurplus
        // The proof by enumeration needs every point that none dominates.
        let wanted =
            if Lattice.isEnumerable state.Settings.Space.Lattice then MostPoints else state.Settings.Points

        perPoint * Math.Clamp(wanted, LeastPoints, MostPoints)

    let private floors (moves: Move[]) (knowledge: Knowledge) : float[] =
        moves |> Array.map (fun move -> move.Floor knowledge)

    /// The front by which progress is judged. Polishing what lies among the Newton engine's points is none.
    let private standing (settings: AutoSettings) (knowledge: Knowledge) : Point[] =
        let record = knowledge.Record

        let solved =
            record.Evidence.Solved |> Array.map (fun point -> Warp.seen record.Warp point.Variables point)

        Array.append solved (Novelty.beyond settings.Points solved knowledge.Survey.Points)

    /// A survey takes time with the length of the list, and with its square above two objectives. So a long list waits longer.
    let private reviewed (state: State) : State =
        let step, since = stepWeight state.Settings, state.Spent - state.ReviewedAt
        let surveyed = state.Knowledge.Survey.Points.Length
        let patience = if state.Knowledge.Spread.Length = 2 then CurvePatience else SurfacePatience
        let isOverfull = Front.count state.Knowledge.Record.Front > 2 * capacity state

        if since < max (2.0 * step) (patience * float surveyed) && not isOverfull then
            state
        else
            let memory = 0.5 ** (since / (HalfLife * max step (float Width)))

            let knowledge = Review.again (capacity state) (state.Spent / step) state.Knowledge

            {
                state with
                    Knowledge = knowledge
                    Credit =
                        OperatorSelection.reshare
                            (state.Moves |> Array.map (fun move -> move.Fit knowledge))
                            (floors state.Moves knowledge)
                            (Repertoire.stake knowledge)
                            step
                            memory
                            state.Credit
                    ReviewedAt = state.Spent
                    Milestone =
                        Stagnation.update
                            knowledge.Space
                            (fun () -> standing state.Settings knowledge)
                            state.Spent
                            state.Milestone
            }

    /// Lets a move begin tasks until it declines or has half a batch of queries.
    let rec private begun
        (move: Move)
        (random: RandomStream)
        (knowledge: Knowledge)
        (tasks: Task[])
        : struct (Knowledge * Task[]) =
        if Plan.width tasks >= Width / 2 then
            knowledge, tasks
        else
            match move.Begin random tasks.Length knowledge with
            | ValueSome(noted, (Wants _ as task)) -> begun move random noted (Array.append tasks [| task |])
            | ValueSome(noted, Done learn) -> learn noted, tasks
            | ValueNone -> knowledge, tasks

    /// The moves that act in this iteration: the first in the queue that has work, and more while the batch is narrow.
    let private cast (state: State) : struct (int[] * State) =
        let random = RandomStream(state.Settings.Seed, state.Knowledge.Record.Iterations)
        let tasks, acting = Array.copy state.Tasks, ResizeArray()
        let mutable knowledge = state.Knowledge
        let mutable credit = state.Credit
        let mutable width = 0

        for move in OperatorSelection.queue state.Credit do
            if width = 0 || (width < Width && credit.Debts[move] <= Advance * stepWeight state.Settings) then
                let struct (noted, running) = begun state.Moves[move] random knowledge tasks[move]
                knowledge <- noted
                tasks[move] <- running

                if running.Length > 0 then
                    if width = 0 then
                        credit <- OperatorSelection.advanceTo move credit

                    width <- width + Plan.width running
                    acting.Add move

        acting.ToArray(), { state with Knowledge = knowledge; Credit = credit; Tasks = tasks }

    /// What a newly listed point is worth. A step of a descent counts only for what it adds to its parent.
    let private worth (survey: Survey) (query: Query) (point: Point) : float =
        // A lead improves the front over a stretch that grows with it.
        let value (point: Point) =
            let lead = Math.Clamp(Survey.lead point survey, 0.0, 1.0)
            lead * sqrt lead

        match query with
        | Trial(_, Some claim) -> max 0.0 (value point - value claim.From)
        | _ -> value point

    /// Books each acting move's costs and gains, resumes its tasks, and learns from those that end.
    let private answered
        (acting: int[])
        (queries: Query[])
        (state: State)
        (struct (replies: Reply[], listed: bool[], record: Record))
        : State =
        let tasks, survey = Array.copy state.Tasks, state.Knowledge.Survey
        let costs, gains = Array.zeroCreate tasks.Length, Array.zeroCreate tasks.Length
        let mutable knowledge = { state.Knowledge with Record = record }
        let mutable start = 0

        for move in acting do
            let count = Plan.width tasks[move]

            for k in start .. start + count - 1 do
                costs[move] <- costs[move] + (if queries[k].IsSlopes then jacobianWeight state.Settings else 1.0)

                if queries[k].IsSlopes then
                    knowledge <- {
                        knowledge with
                            Conflicts =
                                Positions.observe knowledge.Space survey.Scales replies[k].Jacobian knowledge.Conflicts
                    }
                elif listed[k] then
                    gains[move] <- gains[move] + worth survey queries[k] replies[k].Point

            let resumed = Plan.resumeAll (Array.sub replies start count) tasks[move]
            tasks[move] <- resumed |> Array.filter _.IsWants
            start <- start + count

            for task in resumed do
                match task with
                | Done learn -> knowledge <- learn knowledge
                | Wants _ -> ()

        {
            state with
                Knowledge = knowledge
                Tasks = tasks
                Credit = OperatorSelection.book costs gains state.Credit
                Spent = state.Spent + Array.sum costs
        }

    let rec private iterate (before: State) : Run =
        if before.Knowledge.Record.Iterations >= before.Settings.IterationLimit then
            Finished(IterationLimit, before.Knowledge.Record)
        elif Stagnation.hasSetIn (stepWeight before.Settings) before.Earlier before.Milestone then
            pause Stagnant before
        elif before.Spent >= before.Limit * stepWeight before.Settings then
            pause Spent before
        elif not before.Reviews.IsEmpty && before.Spent >= before.Reviews.Head * stepWeight before.Settings then
            pause Interim { before with Reviews = before.Reviews.Tail }
        else
            let struct (acting, state) = cast (reviewed before)
            let queries = acting |> Array.collect (fun move -> Array.collect Plan.queries state.Tasks[move])

            if queries.Length = 0 then
                Finished(NoStepAccepted, state.Knowledge.Record)
            else
                Batch.ask state.Settings.Gamma queries state.Knowledge.Record (answered acting queries state >> iterate)

    and private pause (reason: Pause) (state: State) : Run =
        let taken = state.Spent / stepWeight state.Settings

        state.OnPause reason (state.Limit - taken) state.Knowledge.Record (fun share record ->
            let later = {
                state with
                    Knowledge = { state.Knowledge with Record = record }
                    Limit = taken + share
            }

            if reason = Interim || (reason = Spent && record.Evidence.Solved.Length = 0) then
                iterate later
            else
                iterate {
                    later with
                        Milestone = Stagnation.start (standing later.Settings later.Knowledge) state.Spent
                })

    /// It pauses whenever it has stopped paying, after each of the `reviews`, and when its share is spent.
    let run
        (settings: AutoSettings)
        (reviews: float list)
        (share: float)
        (onPause: Pause -> float -> Record -> (float -> Record -> Run) -> Run)
        (starts: float[][])
        (record: Record)
        : Run =
        Opening.run
            settings.Space
            settings.Gamma
            settings.Seed
            settings.IterationLimit
            settings.UsesDifferences
            starts
            record
            (fun space points record ->
                let knowledge, moves = Review.first space points record, Repertoire.on record.Lattice settings.Moves

                iterate {
                    Settings = settings
                    Moves = moves
                    Knowledge = knowledge
                    Credit = OperatorSelection.create (floors moves knowledge)
                    Tasks = Array.create moves.Length [||]
                    Spent = 0.0
                    Earlier = float record.NextId
                    ReviewedAt = 0.0
                    Milestone = Stagnation.start (standing settings knowledge) 0.0
                    Reviews = reviews
                    Limit = share
                    OnPause = onPause
                })
