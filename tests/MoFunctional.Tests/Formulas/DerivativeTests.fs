module MoFunctional.Tests.DerivativeTests

open System
open Expecto
open MoFunctional
open MoFunctional.Tests.RandomFormulas

let private agreesWithNumbers (steps, point: float[]) =
    let constants = [ 0.0; 1.0; -0.7 ]
    let model = Model()
    let inputs = Seq.append (Seq.map Formula constants) (model.Vector("x", point.Length))

    run (fun (_, onFormulas, _) -> onFormulas) inputs steps
    |> Array.iteri (fun i output -> model.Minimize($"f{i}", output))

    let valuesAt (x: float[]) =
        run (fun (_, _, onNumbers) -> onNumbers) (Seq.append constants x) steps

    let problem = model.Build()
    expectAllClose 1e-12 (problem.Evaluate point) (valuesAt point) "values"
    let jacobian = problem.Jacobian point

    for j in 0 .. point.Length - 1 do
        let moved by =
            valuesAt (Array.updateAt j (point[j] + by) point)

        let central = Array.map2 (fun above below -> (above - below) / 2e-6) (moved 1e-6) (moved -1e-6)
        expectAllClose 1e-7 (jacobian |> Array.map (Array.item j)) central $"derivatives by x[{j + 1}]"

let private gradientOf (formula: Formula -> Formula -> Formula) (x, y) =
    let model = Model()
    model.Minimize("f", formula (model.Variable "x") (model.Variable "y"))
    model.Build().Jacobian([| x; y |])[0]

let private gradientIs name formula point expected =
    test name { Expect.sequenceEqual (gradientOf formula point) expected "gradient" }

[<Tests>]
let tests =
    testList "Derivatives of formulas" [
        for index, (name, _, _) in List.indexed cases do
            test $"{name} agrees with central differences" { agreesWithNumbers ([ index, 3, 4 ], [| 0.6; -1.3 |]) }

        property "random formulas agree with central differences" 500 programs agreesWithNumbers

        gradientIs "whole powers at negative x" (fun x y -> x ** 2.0 + y ** 3.0) (-3.0, -2.0) [ -6.0; 12.0 ]
        gradientIs "the powers 0 and 1 at 0" (fun x y -> x ** 0.0 + y ** 1.0) (0.0, 0.0) [ 0.0; 1.0 ]
        gradientIs "a folded exponent is constant" (fun x _ -> x ** (Formula 1.0 + 2.0)) (-1.0, 0.0) [ 3.0; 0.0 ]
        gradientIs "a variable power of 0" (fun x y -> x ** y) (0.0, 2.0) [ 0.0; 0.0 ]
        gradientIs "abs at 0" (fun x y -> abs x + y) (0.0, 0.0) [ 0.0; 1.0 ]
        gradientIs "min at a tie" (fun x y -> Formula.Min(y, x)) (1.0, 1.0) [ 0.0; 1.0 ]
        gradientIs "max at a tie" (fun x y -> Formula.Max(x, y)) (1.0, 1.0) [ 1.0; 0.0 ]
        gradientIs "an unused branch that is steep" (fun x y -> Formula.Max(sqrt x, y)) (0.0, 1.0) [ 0.0; 1.0 ]
        gradientIs "an unused branch under a root" (fun x y -> sqrt (Formula.Max(x, Formula.Zero)) + y) (-1.0, 0.0) [
            0.0
            1.0
        ]
        gradientIs "a root at 0 is steep" (fun x y -> sqrt x + sqrt -y) (0.0, 0.0) [ infinity; -infinity ]

        test "0 × ∞ is unknown, not 0" {
            Expect.isTrue (Double.IsNaN(Seq.head (gradientOf (fun x _ -> sqrt x ** 2.0) (0.0, 0.0)))) "sqrt(x)^2"
            Expect.isTrue (Double.IsNaN(Seq.head (gradientOf (fun x _ -> -(x * sqrt x)) (0.0, 0.0)))) "-x sqrt(x)"
        }

        test "the tip of a cone has no gradient" {
            Expect.all (gradientOf (fun x y -> sqrt (x * x + y * y)) (0.0, 0.0)) Double.IsNaN "gradient"
        }

        test "an output that is undefined spoils no other, and no later call" {
            let model = Model()
            let x = model.Variable "x"
            model.Minimize("root", sqrt (x * x * x))
            model.Minimize("cube", x * x * x)
            let problem = model.Build()
            let undefined = problem.Jacobian [| -2.0 |]
            Expect.isTrue (Double.IsNaN(undefined[0][0])) "the root"
            Expect.equal (undefined[1][0]) 12.0 "the cube"
            expectAllClose 1e-15 (Array.concat (problem.Jacobian [| 4.0 |])) [ 3.0; 48.0 ] "afterwards"
        }
    ]
