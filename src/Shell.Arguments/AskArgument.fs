namespace MoFunctional.Arguments

open Argu

[<RequireQualifiedAccess>]
type AskArgument =
    | [<MainCommand; Unique>] Problem of PROBLEM: string
    | Known of FILE: string
    | Count of N: string
    | Seed of N: string
    | [<CustomCommandLine("--constraint-tolerance")>] ConstraintTolerance of T: string
    | Variables of N: string
    | Objectives of M: string
    | Set of ASSIGNMENT: string
    | [<CustomCommandLine("--allow-program")>] AllowProgram

    interface IArgParserTemplate with
        member argument.Usage: string =
            match argument with
            | Problem _ -> Shared.Problem
            | Known _ -> "your table of variables and results, as CSV. It may be empty, or not exist yet."
            | Count _ -> "how many points to propose. Default: 8."
            | Seed _ -> "the seed of every random choice. Default: 1."
            | ConstraintTolerance _ -> "the most by which a point may break a constraint. Default: 1e-6."
            | Variables _ -> Shared.Variables
            | Objectives _ -> Shared.Objectives
            | Set _ -> Shared.Set
            | AllowProgram -> "accept a problem file with a [program]. It is not run."
