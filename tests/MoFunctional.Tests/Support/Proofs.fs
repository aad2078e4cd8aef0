/// Small problems in few words, and what their formulas prove.
module MoFunctional.Tests.Proofs

open MoFunctional
open MoFunctional.Core

let structureOf (problem: Problem) =
    let bounds: Box = { Lower = problem.Lower; Upper = problem.Upper }
    NewtonBackEnd(problem, (problem.Origin :?> FormulaOrigin).Tape, bounds, ignore).Structure

/// A problem file with these lines of variables, objectives to minimise, and constraints.
let fileOf (variables: string list) (objectives: string list) (constraints: string list) =
    String.concat "\n" [
        "[variables]"
        yield! variables
        "[objectives]"
        for i, formula in List.indexed objectives do
            $"f{i} = {{ minimize = \"{formula}\" }}"
        "[constraints]"
        for k, formula in List.indexed constraints do
            $"c{k} = \"{formula}\""
    ]
