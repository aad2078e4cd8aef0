module MoFunctional.Tests.WideFrontTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests.Calls

[<Tests>]
let tests =
    testList "A front with many variables" [
        test "has its rows whole and in order" {
            let problem = Catalog.Find("JOS1").WithVariables 300
            let front = Solver.Solve(problem, SolverOptions(Points = 37, Evaluations = 300_000L))
            use text = new StringWriter()
            FrontFile.Save(text, front)

            Expect.hasLength front.Front 37 "points"

            Expect.equal
                [| for row in rowsOf (text.ToString()) -> row[..301] |]
                [| for point in front.Front -> [| yield! point.Objectives; yield! point.Variables |] |]
                "rows"
        }
    ]
