namespace MoFunctional.Core
module internal Tune =
    let cache = System.Collections.Concurrent.ConcurrentDictionary<string, string>()
    let p (name: string) (d: float) = match cache.GetOrAdd(name, fun n -> System.Environment.GetEnvironmentVariable n) with null -> d | s -> float s
