namespace MoFunctional.Core
module internal Debug =
    let level = match System.Environment.GetEnvironmentVariable "MD" with null -> 0 | s -> int s
    let on = level > 1
    let p (name: string) (d: float) = match System.Environment.GetEnvironmentVariable name with null -> d | s -> float s
