namespace MoFunctional.Core
module internal Debug =
    let level = match System.Environment.GetEnvironmentVariable "MD" with null -> 0 | s -> int s
    let on = level > 1
    let cache = System.Collections.Concurrent.ConcurrentDictionary<string, string>()
    let p (name: string) (d: float) = match cache.GetOrAdd(name, fun n -> System.Environment.GetEnvironmentVariable n) with null -> d | s -> float s
