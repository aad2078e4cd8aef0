/// Stored points compete for the front of a run with other options.
module MoFunctional.Tests.RivalTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests.Calls
open MoFunctional.Tests.Journals

let private storedValues (path: string) = [
    for line in File.ReadLines path do
        if line.Contains " values " then
            let numbers = line.Split ' '
            float numbers[numbers.Length - 2], float numbers[numbers.Length - 1]
]

let private solve (problem: string) (options: string) path =
    (mofront $"solve {problem} --variables 4 {options} --checkpoint" [ path ]).Output

let private changes = [
    "--points 20 --evaluations 300", "--points 10 --evaluations 300"
    "--points 3 --evaluations 600", "--points 4 --evaluations 600"
    "--points 100 --evaluations 1000", "--points 60 --evaluations 1000"
    "--points 10 --evaluations 1500", "--points 10 --evaluations 300"
    "--points 10 --evaluations 1500", "--points 10 --evaluations 1700 --seed 2"
    "--points 10 --evaluations 900 --method nsga2", "--points 10 --evaluations 300 --method nsga2"
    "--points 20 --evaluations 300 --method nsga2 --certify", "--points 10 --evaluations 330 --method nsga2"
    "--points 20 --evaluations 900 --method nsga2", "--points 10 --evaluations 1200"
]

[<Tests>]
let tests =
    testList "Stored points" [
        for problem in [ "ZDT1"; "UF2" ] do
            for first, second in changes do
                test $"dominate no row of {problem} with [{second}] after [{first}]" {
                    withJournal (fun path ->
                        solve problem first path |> ignore
                        let stored, before = storedValues path, int (FileInfo path).Length
                        let front = solve problem second path
                        Expect.isNonEmpty (rowsOf front) "rows"

                        for row in rowsOf front do
                            let beats (f, g) =
                                f <= row[0] && g <= row[1] && (f, g) <> (row[0], row[1])

                            Expect.isNone (List.tryFind beats stored) $"a point that beats {row[0]}, {row[1]}"

                        let bytes = File.ReadAllBytes path

                        for length in [ bytes.Length; (before + bytes.Length) / 2; max before (bytes.Length - 500) ] do
                            File.WriteAllBytes(path, Array.take length bytes)
                            Expect.equal (solve problem second path) front $"resumed from {length} bytes")
                }

        test "stay out while only the budget grows, even where that shortens the search" {
            withJournal (fun path ->
                for budget in 780..7..850 do
                    let options = $"--points 10 --evaluations {budget}"
                    let alone = (mofront $"solve UF1 --variables 4 {options}" []).Output
                    Expect.equal (solve "UF1" options path) alone options)
        }

        test "replace a refined row that they dominate, unless they only use the tolerance" {
            let point id values violation stationarity = {
                Point.create id [| 0.0 |] values with
                    Constraints = [| violation |]
                    Stationarity = ValueSome stationarity
            }

            let rows = [|
                point 1L [| 1.0; 9.0 |] 0.0 0.0
                point 2L [| 3.0; 7.0 |] 0.0 0.0
                point 3L [| 5.0; 5.0 |] 0.0 1.0
                point 4L [| 7.0; 3.0 |] 0.0 1.0
            |]

            let stored = [|
                point 5L [| 1.0; 8.0 |] 0.0 1.0
                point 6L [| 3.0; 6.0 |] 1e-7 1.0
                point 7L [| 5.0; 4.0 |] 1e-7 1.0
                point 8L [| 7.0; 2.0 |] 1e-3 1.0
            |]

            let record = {
                Record.empty 2 false with
                    Rows = rows
                    Conditions = Conditions.create 1 [||] 1e-6
            }

            let kept = (Rows.unbeaten 1e-8 (Front.refilled stored record.Front) record).Rows
            Expect.equal (kept |> Array.map _.Id) [| 5L; 2L; 7L; 4L |] "the rows"
        }

        test "are in the front of a resume that ends at once" {
            withJournal (fun path ->
                let options = keeping path Method.Nsga2 300
                let whole, _ = run Tallies.plain options
                let cancelled = System.Threading.CancellationToken true
                let resumed = Solver.Solve(Tallies.Tally(Tallies.plain).Problem, options, null, cancelled)
                Expect.equal resumed.Front.Count whole.Front.Count "points")
        }
    ]
