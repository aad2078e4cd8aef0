/// Reading a table of variables and results.
module MoFunctional.Tests.KnownTableTests

open Expecto
open MoFunctional

let private problem =
    ProblemTexts.load
        """[variables]
time = { lower = 0, upper = 10 }
x = { size = 1, lower = 0, upper = 10 }
[experiment]
outputs = ["drag", "lift"]
[objectives]
drag = { minimize = "2 * drag" }
rise = { maximize = "lift" }
"""

let private read table =
    withText table (fun path -> KnownTable.Read(path, problem))

let private shown (point: KnownPoint) =
    let numbers values =
        values |> Seq.map string<float> |> String.concat " "

    let state =
        if point.IsPending then "pending"
        elif point.HasFailed then "failed"
        else numbers point.Results

    $"{numbers point.Variables}: {state}"

[<Tests>]
let tests =
    testList "Tables of known points" [
        for name, table, expected in
            [
                "only a header", "time;x1;drag;lift", []
                "only separators", ";;;\n", []
                "units, dates and decimal commas",
                "Date;Time (min);X1;Lift [N];drag\n1.5.2024;1,5;2;4;3",
                [ "1.5 2: 3 4" ]
                "a date that looks like a decimal", "day;time;x1;drag;lift\n24.12;1,605;2;3;4", [ "1.605 2: 3 4" ]
                "failures",
                "time,x1,drag,lift\n1,1,FAILED,\n2,2,3,NaN\n3,3,inf,1",
                [ "1 1: failed"; "2 2: failed"; "3 3: failed" ]
                "short and partial rows",
                "time,x1,drag,lift,notes\n1,1\n2,2,3,\n3,3,5,6",
                [ "1 1: pending"; "2 2: pending"; "3 3: 5 6" ]
                "notes above fuller rows",
                "notes,time,x1,drag,lift\n,1,1,,\nRound two,,,,\n,2,2,3,4",
                [ "1 1: pending"; "2 2: 3 4" ]
                "a title with a name in it",
                "lift\n\ntime,x1,drag,lift\n1,2,3,4\ntime,x1,drag,lift\n5,6,,",
                [ "1 2: 3 4"; "5 6: pending" ]
                "outputs beside objectives", "drag (min),rise (max),time,x[1],drag,lift\n6,4,1,2,3,4", [ "1 2: 3 4" ]
            ] do
            test name { Expect.sequenceEqual (Seq.map shown (read table).Points) expected "points" }

        test "a partly filled row is named" {
            let warning = Seq.exactlyOne (read "time,x1,drag,lift\n1,1,,\n2,2,3,\n3,3,,4").Warnings
            Expect.stringContains warning "in.csv:3:7: 'lift' is missing" "place"
            Expect.stringContains warning "1 more row" "others"
        }

        test "a front's objectives stand in for the outputs, and skip the formulas" {
            let known = (read "drag (min),rise (max),time,x[1],stationarity\n6,4,1,2,").Points

            Expect.sequenceEqual
                (Solver.Solve(problem, SolverOptions(Known = known)).Front[0].Objectives)
                [ 6.0; 4.0 ]
                "objectives"
        }

        for table, cause in
            [
                "1,2,3,4", "1:1: the table has no header. The table needs the columns 'time', 'x[1]', 'drag', 'lift'"
                "time,x1,drag,lifts\n1,2,3,4", "1:14: no column is named 'lift'. Is 'lifts' meant"
                "time,x1,drag (min),lift\n1,2,3,4", "no column is named 'drag'"
                "time,x1,x2,drag,lift\n1,2,3,4,5", "'x2' is one variable too many"
                "time,x1,drag,lift\n1,,3,4", "2:3: 'x1' is empty"
                "time,x1,drag,lift\n1,2,3,tbd", "2:7: 'lift' is 'tbd', but must be a number, 'failed', or empty"
                "time,x1,drag,lift\n1,2,3,4%", "without its unit"
                "time,x1,drag,lift\n1,2,3,4,5", "this row has 5 cells"
                "time,x1,drag,lift\n1,2,3,4\nx1,time,drag,lift\n1,2,3,4", "3:1: 'time' is 'x1'"
            ] do
            test $"refuses: {cause}" {
                Expect.stringContains (thrownBy<InputException>(fun () -> read table |> ignore)).Message cause "message"
            }
    ]
