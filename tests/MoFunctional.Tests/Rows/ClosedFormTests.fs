/// Small problems with fronts in closed form, of every kind that can make a single row wrong.
module MoFunctional.Tests.Rows.ClosedFormTests

open System
open Expecto
open MoFunctional.Tests.Rows.Answers

let private point (values: float list) = [ for value in values -> value, value ]

let private flat = [
    // The least surface of a volume is the cube's.
    smooth
        "a box"
        [ 6.0, 600.0; 1000.0, 1.0 ]
        (fun x _ -> [ x[1] / x[0] - 1.0; x[2] / x[0] - 1.0 ])
        """
        variables.x = { size = 3, lower = 1, upper = 10 }
        objectives.surface = { minimize = "2 * (x[1] * x[2] + x[2] * x[3] + x[1] * x[3])" }
        objectives.volume = { maximize = "x[1] * x[2] * x[3]" }"""

    smooth
        "a variable that hardly matters"
        [ 0.0, 1.0; 0.0, 1.0 ]
        (fun x _ -> [ outside 0.0 1.0 x[0]; (x[1] - 0.7) / 10.0 ])
        """
        variables.x = { size = 2, lower = -2, upper = 3 }
        objectives.a = { minimize = "x[1]^2 + 0.01 * (x[2] - 0.7)^2" }
        objectives.b = { minimize = "(x[1] - 1)^2 + 0.01 * (x[2] - 0.7)^2" }"""

    smooth
        "a curved valley"
        [ 0.0, 4.0; 0.0, 4.0 ]
        (fun x _ -> [ outside -1.0 1.0 x[0]; x[1] - x[0] * x[0] ])
        """
        variables.x = { size = 2, lower = -2, upper = 2 }
        objectives.a = { minimize = "(x[1] - 1)^2 + 100 * (x[2] - x[1]^2)^2" }
        objectives.b = { minimize = "(x[1] + 1)^2 + 100 * (x[2] - x[1]^2)^2" }"""

    smooth
        "five corners"
        (List.replicate 5 (0.0, 2.0))
        (fun x _ -> [ Array.sum x[..4] - 1.0; min 0.0 (Array.min x); x[5] ])
        ("variables.x = { size = 6, lower = -1, upper = 2 }\n"
         + String.concat "\n" [
             for k in 1..5 -> $"objectives.f{k} = {{ minimize = \"sum(x[i]^2 for i in 1..6) - 2 * x[{k}] + 1\" }}"
         ])

    smooth
        "an octant of a ball"
        (List.replicate 3 (1.0, 0.0))
        (fun x _ -> [ Array.sumBy (fun v -> v * v) x - 1.0 ])
        """
        variables.x = { size = 3, lower = 0, upper = 2 }
        objectives = { a = { maximize = "x[1]" }, b = { maximize = "x[2]" }, c = { maximize = "x[3]" } }
        constraints.ball = "x[1]^2 + x[2]^2 + x[3]^2 <= 1" """
]

let private tradeOffs = [
    smooth
        "two objectives that agree"
        (point [ 1.0; 2.0 ])
        (fun x _ -> [ x[0] - 0.3; x[1] - 0.6 ])
        """
        variables.x = { size = 2, lower = -1, upper = 1 }
        objectives.a = { minimize = "1 + (x[1] - 0.3)^2 + (x[2] - 0.6)^2" }
        objectives.b = { minimize = "2 + 3 * (x[1] - 0.3)^2 + 0.5 * (x[2] - 0.6)^2" }"""

    smooth
        "an objective that a constraint holds level"
        (point [ 1.0; 0.0 ])
        (fun x _ -> [ x[0] - 0.2; x[1] - 0.8 ])
        """
        variables.x = { size = 2, lower = 0, upper = 2 }
        objectives = { a = { minimize = "x[1] + x[2]" }, b = { minimize = "x[1] - 0.2" } }
        constraints = { enough = "x[1] + x[2] >= 1", cap = "x[2] <= 0.8" }"""

    smooth
        "an objective that only rounding changes"
        (point [ 1.0; 0.0 ])
        (fun x _ -> [ x[0] - 2.0; x[1] - 0.5 ])
        """
        variables.x = { size = 2, lower = 0, upper = 5 }
        objectives.a = { minimize = "sin(x[1])^2 + cos(x[1])^2 + (x[2] - 0.5)^2" }
        objectives.b = { minimize = "(x[1] - 2)^2" }"""

    smooth
        "an end that is a whole edge"
        [ 0.0, 1.0; 0.0, 1.0 ]
        (fun x _ -> [ x[1] ])
        """
        variables.x = { size = 2, lower = 0, upper = 1 }
        objectives = { a = { minimize = "x[1]" }, b = { minimize = "1 - x[1] + 9 * x[2]" } }"""

    smooth
        "a real end that is very flat"
        [ 0.0, 1.0; 0.0, 1.0 ]
        (fun x _ -> [ outside 0.0 1.0 x[0]; x[1] ])
        """
        variables.x = { size = 2, lower = -1, upper = 1 }
        objectives = { a = { minimize = "x[1]^3 + 2 * x[2]^2" }, b = { minimize = "1 - x[1]" } }
        constraints.positive = "x[1] >= 0" """

    smooth
        "a small range on a large value"
        [ 1e7, 1e7 + 1.0; 0.0, 1.0 ]
        (fun x _ -> [ outside 0.0 1.0 x[0] ])
        """
        variables.x = { lower = -2, upper = 3 }
        objectives = { a = { minimize = "1e7 + x^2" }, b = { minimize = "(x - 1)^2" } }"""
]

let private units = [
    smooth
        "bounds of 1e308"
        [ 0.0, 8.0; 0.0, 8.0 ]
        (fun x _ -> [ outside 1.0 3.0 x[0]; x[1] - x[0] ])
        """
        variables.x = { size = 2, lower = -1e308, upper = 1e308 }
        objectives.a = { minimize = "(x[1] - 1)^2 + (x[2] - 1)^2" }
        objectives.b = { minimize = "(x[1] - 3)^2 + (x[2] - 3)^2" }"""

    smooth
        "no bounds, and a front at a million"
        [ 0.0, 4e12; 0.0, 4e12 ]
        (fun x _ -> [ outside 1.0 3.0 (x[0] / 1e6); x[1] / 1e6 + 2.0 ])
        """
        variables.x = { size = 2 }
        objectives.a = { minimize = "(x[1] - 1e6)^2 + (x[2] + 2e6)^2" }
        objectives.b = { minimize = "(x[1] - 3e6)^2 + (x[2] + 2e6)^2" }"""

    smooth
        "nanometres between 0 and 1"
        [ 0.0, 4.0; 0.0, 4.0 ]
        (fun x _ -> [ outside 1.0 3.0 (x[0] * 1e8); x[1] * 1e8 - 2.0 ])
        """
        variables.x = { size = 2, lower = 0, upper = 1 }
        objectives.a = { minimize = "(1e8 * x[1] - 1)^2 + (1e8 * x[2] - 2)^2" }
        objectives.b = { minimize = "(1e8 * x[1] - 3)^2 + (1e8 * x[2] - 2)^2" }"""

    smooth
        "a start far away"
        [ 0.0, 1.0; 0.0, 1.0 ]
        (fun x _ -> [ outside 0.0 1.0 x[0]; x[1] - 0.5 ])
        """
        variables.x = { size = 2, start = [1e9, -1e7] }
        objectives.a = { minimize = "x[1]^2 + (x[2] - 0.5)^2" }
        objectives.b = { minimize = "(x[1] - 1)^2 + (x[2] - 0.5)^2" }"""

    smooth
        "pascals beside metres"
        [ 0.0, 2e-12; 0.0, 2e9 ]
        (fun x _ -> [ outside 1.0 2.0 (x[0] / 1e8); x[1] * 1e6 - x[0] / 1e8 ])
        """
        variables = { p = { lower = 0, upper = 1e10 }, d = { lower = 0, upper = 1e-3 } }
        objectives.a = { minimize = "1e-12 * ((p / 1e8 - 1)^2 + (1e6 * d - 1)^2)" }
        objectives.b = { minimize = "1e9 * ((p / 1e8 - 2)^2 + (1e6 * d - 2)^2)" }"""

    smooth
        "one point of a tiny objective"
        (point [ 2e-20 ])
        (fun x _ -> [ x[0] - 1.0; x[1] - 2.0 ])
        """
        variables.x = { size = 2, lower = -500, upper = 500 }
        objectives.a = { minimize = "1e-20 * (2 + (x[1] - 1)^2 + 10 * (x[2] - 2 * x[1])^2)" }"""

    smooth
        "a tiny constraint"
        [ 0.0, 1.0; 0.0, 1.0 ]
        (fun x _ -> [ Double.Hypot(x[0] - 1.0, x[1] - 1.0) - 1.0 ])
        """
        variables.x = { size = 2, lower = -1, upper = 3 }
        objectives = { a = { minimize = "x[1]" }, b = { minimize = "x[2]" } }
        constraints.disc = "1e-18 * ((x[1] - 1)^2 + (x[2] - 1)^2) <= 1e-18" """

    smooth
        "a tiny equality"
        [ 0.0, 1.0; 0.0, 1.0 ]
        (fun x _ -> [ x[0] + x[1] - 1.0 ])
        """
        variables.x = { size = 2, lower = 0, upper = 2 }
        objectives = { a = { minimize = "x[1]^2" }, b = { minimize = "x[2]^2" } }
        constraints.line = "1e-10 * (x[1] + x[2]) == 1e-10" """

    smooth
        "logarithmic variables"
        [ 0.0, 64.0; 0.0, 64.0 ]
        (fun x _ -> [ outside -7.0 1.0 (log10 x[0]); log10 x[1] + 3.0 ])
        """
        variables.x = { size = 2, lower = 1e-9, upper = 1e3, scale = "log" }
        definitions = { u = "log(x[1]) / log(10)", v = "log(x[2]) / log(10)" }
        objectives = { a = { minimize = "(u + 7)^2 + (v + 3)^2" }, b = { minimize = "(u - 1)^2 + (v + 3)^2" } }"""

    smooth
        "logarithmic objectives"
        [ 1e-3, 1e3; 1e-3, 1e3 ]
        (fun x f -> [ x[1] - 1.0; f[0] * f[1] - 1.0 ])
        """
        variables = { size = { lower = 1e-3, upper = 1e3, scale = "log" }, shape = { lower = 0, upper = 3 } }
        objectives.cost = { minimize = "size * (1 + (shape - 1)^2)", scale = "log" }
        objectives.error = { minimize = "(1 + (shape - 1)^2) / size", scale = "log" }"""
]

let private kinks = [
    // Soft thresholding: every entry shrinks by the same amount, until it is 0.
    kinked
        "a lasso"
        [ 0.0, 30.0; 0.0, 10.0 ]
        (fun x _ -> [ for i in 0..3 -> x[i] - max 0.0 (float (i + 1) - (4.0 - x[3])) ])
        """
        variables.x = { size = 4 }
        objectives.misfit = { minimize = "sum((x[i] - i)^2 for i in 1..4)" }
        objectives.size = { minimize = "sum(abs(x[i]) for i in 1..4)" }"""

    kinked
        "a median"
        (point [ 110.0 ])
        (fun x _ -> [ x[0] - 16.0 ])
        """
        variables.x = {}
        objectives.misfit = { minimize = "sum(abs(x - i^2) for i in 1..7) + 14" }"""

    // Chebyshev's best line for x² on [0, 1].
    kinked
        "a worst case"
        (point [ 0.125 ])
        (fun x _ -> [ x[0] + 0.125; x[1] - 1.0 ])
        """
        variables.c = { size = 2 }
        objectives.worst = { minimize = "max(abs((i / 10)^2 - c[1] - c[2] * i / 10) for i in 0..10)" }"""

    kinked
        "the weakest link"
        [ 0.0, 11.0 / 6.0; 1.0, 0.0 ]
        (fun x f -> [ for i in 0..2 -> float (i + 1) * x[i] - f[1] ])
        """
        variables.x = { size = 3, lower = 0, upper = 1 }
        objectives.cost = { minimize = "x[1] + x[2] + x[3]" }
        objectives.strength = { maximize = "min(x[1], 2 * x[2], 3 * x[3])" }"""

    kinked
        "a limit on turnover"
        [ 1.0, 0.0; 1.0, 0.0 ]
        (fun x _ -> [ x[0] + x[1] - 1.0; x[2] - 0.5 ])
        """
        variables.x = { size = 3, lower = -3, upper = 3 }
        objectives = { a = { maximize = "x[1] + 0.1 * (x[3] - 0.5)" }, b = { maximize = "x[2]" } }
        constraints.turnover = "abs(x[1]) + abs(x[2]) + abs(x[3] - 0.5) <= 1" """

    kinked
        "a kink inside a product and a root"
        [ 1.0, 4.0; 0.25, 1.0 ]
        (fun x _ -> [ x[1] - 0.3; x[2] ])
        """
        variables = { r = { lower = 1, upper = 4 }, y = { lower = -1, upper = 1 }, z = { lower = -1, upper = 1 } }
        objectives.a = { minimize = "r * sqrt(1 + abs(y - 0.3))" }
        objectives.b = { minimize = "exp(max(z, -2 * z)) / r" }"""

    kinked
        "a kink that two objectives share"
        [ 0.0, 1.0; 1.0, 0.0 ]
        (fun x _ -> [ x[1] - 0.2; outside 0.0 1.0 x[0] ])
        """
        variables.x = { size = 2, lower = 0, upper = 1 }
        definitions.off = "abs(x[2] - 0.2)"
        objectives = { a = { minimize = "x[1]^2 + 3 * off" }, b = { maximize = "x[1] - 0.5 * off" } }"""
]

let private edges = [
    smooth
        "the entropy of a coin"
        [ 0.0, 0.5; log 2.0, 0.0 ]
        (fun p _ -> [ outside 0.0 0.5 p[0] ])
        """
        variables.p = { lower = 0, upper = 1 }
        objectives = { cost = { minimize = "p" }, entropy = { maximize = "-p * log(p) - (1 - p) * log(1 - p)" } }"""

    smooth
        "a small ball in which the root is defined"
        [ 0.6, 0.7; 0.1, 0.0 ]
        (fun x _ -> [ for j in 1..5 -> 10.0 * (x[j] - 0.7) ])
        """
        variables.x = { size = 6, lower = 0, upper = 1 }
        definitions.room = "0.01 - sum((x[i] - 0.7)^2 for i in 1..6)"
        objectives = { a = { minimize = "x[1]" }, b = { maximize = "sqrt(room)" } }
        constraints.inside = "room >= 0" """
    |> fun answer -> { answer with EndsInRoot = true }

    smooth
        "a corner in which the logarithm is defined"
        (point [ 9.0 * log 9.0 ])
        (fun x _ -> [ for v in x -> 9.0 * (1.0 - v) - 1.0 ])
        """
        variables.x = { size = 8, lower = 0, upper = 1 }
        objectives.f = { minimize = "-log(sum(x[i] for i in 1..8) - 7) - sum(log(1 - x[i]) for i in 1..8)" }"""
]

[<Tests>]
let tests = testsOf "Every row of a closed form" (flat @ tradeOffs @ units @ kinks @ edges)
