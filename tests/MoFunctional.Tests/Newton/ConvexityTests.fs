/// The proof of convexity from the graph.
module MoFunctional.Tests.Newton.ConvexityTests

open System
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Tests

let private isProved (problem: Problem) = (Proofs.structureOf problem).IsConvex

let private inBox (lower: float) (upper: float) (formula: string) =
    ProblemTexts.load
        $"[variables]\nx = {{ lower = {lower}, upper = {upper} }}\ny = {{ lower = 0.5, upper = 3 }}\n[objectives]\nf = {{ minimize = \"{formula}\" }}"

let rec private formulas (depth: int) =
    let leaves = Gen.elements [ "x"; "y"; "x"; "y"; "(x - y)"; "(2 - x)"; "1.5"; "(0.5 * x)" ]

    let shapes = [
        "(A + B)"
        "(A - B)"
        "(A * B)"
        "(A / B)"
        "(-A)"
        "(A * A)"
        "(A^2 + B^2)"
        "(A^2 + A * B + B^2)"
        "(A^2 - 3 * A * B + 1.7 * B^2)"
        "(A^2 - 2 * A + 1)"
        "(A * B - A^2 - B^2 + 9)"
        "(A^3)"
        "(A^4)"
        "(A^-1)"
        "(A^-2)"
        "(A^0.7)"
        "(A^1.5)"
        "(A^-0.5)"
        "sqrt(A)"
        "exp(A)"
        "log(A)"
        "log10(A)"
        "log1p(A)"
        "erf(A)"
        "sign(A)"
        "floor(A)"
        "if(A < 1, A, B)"
        "abs(A)"
        "max(A, B)"
        "min(A, B)"
        "cosh(A)"
        "sin(A)"
        "tanh(A)"
        "(A * log(A))"
        "(2^A)"
    ]

    if depth = 0 then
        leaves
    else
        let part = Gen.frequency [ 1, leaves; 3, formulas (depth - 1) ]

        Gen.map3
            (fun (shape: string) (a: string) (b: string) -> shape.Replace("A", a).Replace("B", b))
            (Gen.elements shapes)
            part
            part

/// Between two points where it is defined, a convex formula is defined and below its chord.
let private expectConvex (formula: string) (problem: Problem) =
    let random = Random 1

    let draw () =
        Array.map2 (fun lower upper -> lower + random.NextDouble() * (upper - lower)) problem.Lower problem.Upper

    for _ in 1..200 do
        let a, b = draw (), draw ()
        let value (x: float[]) = problem.Evaluate(x)[0]
        let chord, middle = (value a + value b) / 2.0, value (Array.map2 (fun a b -> (a + b) / 2.0) a b)

        if Double.IsFinite chord && not (middle <= chord + 1e-9 * (1.0 + abs (value a) + abs (value b))) then
            failtest $"{formula} is not convex between %A{a} and %A{b}"

[<Tests>]
let tests =
    testList "Convexity" [
        let boxes = Gen.elements [ -2.0, 2.0; 0.0, 3.0; 0.2, 1.8; -3.0, -0.1; 2.0, 2.0; -1.0, -1.0; 0.0, 0.0 ]

        property
            "is never claimed falsely"
            6000
            (Gen.zip (Gen.choose (1, 3) |> Gen.bind formulas) boxes)
            (fun (formula, (lower, upper)) ->
                // A constant that is not finite is refused, and proves nothing.
                match
                    (try
                        Some(inBox lower upper formula)
                     with :? InputException ->
                         None)
                with
                | Some problem when isProved problem -> expectConvex formula problem
                | _ -> ())

        for formula in
            [
                "(x - y)^2 + exp(x)"
                "sqrt(x^2 + y^2 + 1)"
                "log(1 + exp(x - y))"
                "1 / (x * y^3)"
                "x * log(x) - sqrt(y)"
                "max(abs(x - 1), 2 / y)"
                "x^2 / y"
                "x^2 - 2 * x * y + y^2 + exp(x)"
                "sqrt(x^2 + x * y + y^2)"
                "sqrt(x^2 - 2 * x + 1)"
                "(x^2 - x * y + y^2)^2"
                "(x^2 - x * y + y^2) / y"
                "-log(20 - x^2 - x * y - y^2)"
                "x * (2 * x + y) + y * (x + y)"
                "3 * x^2 + 3 * y^2 - (x + y)^2"
            ] do
            test $"is proved for {formula}" { Expect.isTrue (isProved (inBox 0.1 2.0 formula)) "proved" }

        for formula in
            [
                "x * y"
                "x^2 + 2.000001 * x * y + y^2"
                "1e-30 * (x^2 + 3 * x * y + y^2)"
                "1e30 * x^2 - 1e-30 * y^2"
                "1e16 * (x - y)^2 - x * y"
                "sqrt(x^2 + x * y + y^2 - 0.01)"
                "sqrt(x^2 + x * y + y^2 + x)"
                "x^2 + x * y + y^2 - exp(3 * x)"
            ] do
            test $"is not claimed for {formula}" { Expect.isFalse (isProved (inBox 0.1 2.0 formula)) "proved" }
    ]
