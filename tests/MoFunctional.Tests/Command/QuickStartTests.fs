/// The short cuts that the command takes at its start.
module MoFunctional.Tests.QuickStartTests

open Expecto
open MoFunctional
open MoFunctional.Tool

[<Tests>]
let tests =
    testList "The command's start" [
        test "the warm-up goes through the Newton engine to a front" {
            let solution = WarmUp.Run()
            Expect.equal solution.StopReason StopReason.Converged "reason"
            Expect.isGreaterThan solution.HessianCalls 0L "Hessians"
        }
    ]
