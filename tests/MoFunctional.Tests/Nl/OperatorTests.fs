module MoFunctional.Tests.Nl.OperatorTests

open System
open Expecto
open MoFunctional.Tests
open MoFunctional.Tests.Nl.Files

let private problemOf expression =
    parse (bytesOf Text (withObjective expression))

let private truth condition = if condition then 1.0 else 0.0

let private functions: (int * (float -> float)) list = [
    13, floor
    14, ceil
    15, abs
    16, (~-)
    37, tanh
    38, tan
    39, sqrt
    40, sinh
    41, sin
    42, log10
    43, log
    44, exp
    45, cosh
    46, cos
    47, Math.Atanh
    49, atan
    50, Math.Asinh
    51, asin
    52, Math.Acosh
    53, acos
    77, fun x -> x * x
]

let private pairs: (int * (float -> float -> float)) list = [
    0, (+)
    1, (-)
    2, (*)
    3, (/)
    4, (%)
    5, ( ** )
    6, (fun x y -> max (x - y) 0.0)
    48, atan2
    55, fun x y -> truncate (x / y)
]

let private others: (string * (float -> float -> float)) list = [
    "o76 v0 n3", (fun x _ -> x * x * x)
    "o78 n2 v1", (fun _ y -> 2.0 ** y)
    "o11 3 v0 v1 n0.4", (fun x y -> List.min [ x; y; 0.4 ])
    "o12 3 v0 v1 n0.4", (fun x y -> List.max [ x; y; 0.4 ])
    "o54 3 v0 v1 v0", (fun x y -> x + y + x)
    "o57 v0 n1", (fun x _ -> Math.Round(x, 1))
    "o58 v0 n1", (fun x _ -> truncate (10.0 * x) / 10.0)
    "o56 o2 n100 v0 n2", (fun x _ -> float ((100.0 * x).ToString("e1", Globalization.CultureInfo.InvariantCulture)))
    "o35 o22 v0 v1 o41 v0 o2 v0 v1", (fun x y -> if x < y then sin x else x * y)
    "o64 4 n-2 n-1 n1 n0.5 n5 n1 n-1 v0",
    fun x _ ->
        if x < -1.0 then -1.0 - 2.0 * (x + 1.0)
        elif x < 0.5 then x
        elif x < 1.0 then 0.5 + 5.0 * (x - 0.5)
        else 3.0 - (x - 1.0)
]

/// Each has a point inside every domain, and none is at a kink.
let private points = [ 0.372, 1.9; 0.816, -0.3; 2.679, 0.7; -0.463, -1.1; -1.738, 0.6 ]

let private conditions: (string * (float -> float -> bool)) list =
    let a, b, c = "o29 v0 n0", "o29 v1 n0", "o29 v0 v1"

    let count x y =
        truth (x > 0.0) + truth (y > 0.0) + truth (x > y)

    let relations = [ 22, (<); 23, (<=); 24, (=); 28, (>=); 29, (>); 30, (<>) ]

    // atleast, atmost, exactly, and their negations.
    let counts = [ 62, (>=); 63, (<=); 66, (=); 67, (<); 68, (>); 69, (<>) ]

    [
        for code, holds in relations do
            $"o{code} v0 v1", holds
        for code, holds in counts do
            $"o{code} n2 o59 3 {a} {b} {c}", (fun x y -> holds (count x y) 2.0)
        $"o20 {a} {b}", (fun x y -> x > 0.0 || y > 0.0)
        $"o21 {a} {b}", (fun x y -> x > 0.0 && y > 0.0)
        $"o34 {a}", (fun x _ -> x <= 0.0)
        $"o70 3 {a} {b} {c}", (fun x y -> count x y = 3.0)
        $"o71 3 {a} {b} {c}", (fun x y -> count x y > 0.0)
        $"o72 {a} {b} {c}", (fun x y -> if x > 0.0 then y > 0.0 else x > y)
        $"o73 {a} {b}", (fun x y -> (x > 0.0) = (y > 0.0))
        "o24 n1 o60 3 n2 v0 v1", (fun x y -> (x = 2.0) <> (y = 2.0))
    ]

let private expectAt expression (x, y) value gradient =
    let problem = problemOf expression
    Expect.equal (problem.Evaluate [| x; y |]) [| value |] $"{expression}: value"
    Expect.equal (problem.Jacobian [| x; y |]) [| gradient |] $"{expression}: gradient"

[<Tests>]
let tests =
    testList "operators of .nl files" [
        for expression, f in
            [ for code, f in functions -> $"o{code} v0", (fun x _ -> f x) ]
            @ [ for code, f in pairs -> $"o{code} v0 v1", f ]
            @ others do
            test $"{expression} has its value and its gradient" {
                let problem, h = problemOf expression, 1e-6

                for x, y in points |> List.filter (fun (x, y) -> Double.IsFinite(f x y)) do
                    let differences = [ f (x + h) y - f (x - h) y; f x (y + h) - f x (y - h) ]
                    expectClose 1e-14 (problem.Evaluate [| x; y |]).[0] (f x y) $"value at {x}, {y}"

                    expectAllClose
                        1e-7
                        (problem.Jacobian [| x; y |]).[0]
                        [ for d in differences -> d / (2.0 * h) ]
                        "slope"
            }

        for condition, holds in conditions do
            test $"the condition {condition} selects its branch" {
                for x, y in List.allPairs [ -1.0; 0.0; 1.0; 2.0 ] [ -1.0; 0.0; 1.0; 2.0 ] do
                    let value, gradient = if holds x y then x + 10.0, [| 1.0; 0.0 |] else y, [| 0.0; 1.0 |]
                    expectAt $"o35 {condition} o0 v0 n10 v1" (x, y) value gradient
            }

        test "a branch that is not taken may be undefined, or have no derivative" {
            for x in [ -1.0; 0.0 ] do
                expectAt "o35 o29 v0 n0 o2 v0 o43 v0 v1" (x, 3.0) 3.0 [| 0.0; 1.0 |]
                expectAt "o35 o23 v0 n0 v1 o39 v0" (x, 3.0) 3.0 [| 0.0; 1.0 |]
        }

        test "a comparison or a floor hides its operand's infinite slope" {
            expectAt "o35 o22 o39 v0 n1 v1 n0" (0.0, 3.0) 3.0 [| 0.0; 1.0 |]
            expectAt "o0 v1 o13 o39 v0" (0.0, 3.0) 3.0 [| 0.0; 1.0 |]
        }

        test "a constant condition leaves one branch" {
            expectAt "o35 n1 v0 o43 v1" (2.0, -1.0) 2.0 [| 1.0; 0.0 |]
            expectAt "o35 n0 o43 v1 v0" (2.0, -1.0) 2.0 [| 1.0; 0.0 |]
        }

        test "round takes a half away from 0, and precision keeps 0" {
            expectAt "o57 v0 n0" (2.5, 0.0) 3.0 [| 0.0; 0.0 |]
            expectAt "o57 v0 n0" (-2.5, 0.0) -3.0 [| 0.0; 0.0 |]
            expectAt "o56 v0 n3" (0.0, 0.0) 0.0 [| 0.0; 0.0 |]
        }

        test "an expression may be 200,000 deep, on either side" {
            let repeated part = String.replicate 200_000 part
            expectAt (repeated "o0 v1 " + "v0") (1.0, 2.0) 400_001.0 [| 1.0; 200_000.0 |]
            expectAt (repeated "o1 " + "v0" + repeated " v1") (1.0, 2.0) -399_999.0 [| 1.0; -200_000.0 |]
        }
    ]
