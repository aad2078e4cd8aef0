namespace MoFunctional.Core

/// What decides the course of a solve, apart from its method's own search.
[<ReferenceEquality>]
type internal Course = {
    Finishing: Finishing
    IsAuto: bool
    Budget: int64
    /// The tolerance to which the rows are certified at last, if they are.
    Certifies: float option
}

/// Work on the rows after the search.
[<ReferenceEquality>]
type internal Stage = {
    /// Whether it is charged to the budget, and ended by it.
    IsCharged: bool
    /// Given the evaluations that the budget has left.
    Begin: int64 -> Record -> Run
}

/// The stages of a solve and their shares of the budget: the search, the choice of rows, their finish, and certifying them.
/// The shell drives each, since it alone knows the count and the clock.
module internal Stages =
    /// The paper's budget. `auto` gets at least so many evaluations for each variable.
    [<Literal>]
    let private UsualBudget = 20_000L

    [<Literal>]
    let private BudgetOfVariable = 5_000L

    /// For a run on formulas that ends by itself: so large that only one gone wrong meets it.
    [<Literal>]
    let private NewtonBudgetOfVariable = 1_000_000L

    let defaultBudget (isAuto: bool) (convergesOnFormulas: bool) (variables: int) : int64 =
        if isAuto && convergesOnFormulas then NewtonBudgetOfVariable * int64 (variables + 1)
        elif isAuto then max UsualBudget (BudgetOfVariable * int64 variables)
        else UsualBudget

    /// A costly run spends nothing on measuring its rows.
    let private finishes (course: Course) : bool =
        course.IsAuto && course.Finishing.Settings.Batch = 0

    let private objectives (course: Course) : int =
        course.Finishing.Settings.IsLogarithmic.Length

    let searchBudget (course: Course) : int64 =
        course.Budget
        - (if finishes course then
               Finish.reserve course.Finishing.Settings (objectives course) course.Budget
           else
               0L)

    /// The points to return.
    let returned (course: Course) (record: Record) : Point[] =
        Selection.evenCover course.Finishing.Settings.Points (Front.toArray record.Front)

    /// The record with its rows. Other methods measure stationarity in the user's own units.
    let withRows (course: Course) (record: Record) : Record =
        let settings = course.Finishing.Settings

        if course.IsAuto && Front.count record.Front > 0 then
            Finish.choose settings record
        else
            Record.withRows
                (returned course record)
                (Units.plain settings.Space.Widths.Length (objectives course))
                record

    /// Whether the search has covered the front. One that has spent its budget has if it has all the points that it was asked
    /// for. Without a continuous variable that is no evidence, since every point counts as stationary.
    let isCovered (course: Course) (endedByItself: bool) (spentItsBudget: bool) (record: Record) : bool =
        let isFull = record.Rows.Length = course.Finishing.Settings.Points || objectives course = 1

        endedByItself
        || record.Evidence.IsCovered
        || record.Evidence.Solved.Length > 0
        || (spentItsBudget && course.IsAuto && isFull && not (Lattice.isPure record.Lattice))

    /// What follows the search, in order.
    let after (course: Course) (record: Record) : Stage[] = [|
        if Front.count record.Front > 0 then
            if finishes course then
                { IsCharged = true; Begin = Finish.run course.Finishing }

            for tolerance in Option.toList course.Certifies do
                {
                    IsCharged = false
                    Begin = fun _ -> Finish.certify { course.Finishing with Tolerance = tolerance }
                }
    |]

    /// No row may be worse than a point of another run, if any have joined the list.
    let unbeaten (course: Course) (contenders: Front option) (record: Record) : Record =
        Option.foldBack (Rows.unbeaten course.Finishing.Tolerance) contenders record

    let close (course: Course) (contenders: Front option) (record: Record) : Record =
        if course.IsAuto || course.Certifies.IsSome then
            Rows.listed (unbeaten course contenders record)
        else
            record
