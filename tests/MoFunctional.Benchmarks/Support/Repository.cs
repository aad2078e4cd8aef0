namespace MoFunctional.Benchmarks;

/// <summary>Places in the checkout that this program was built from.</summary>
internal static class Repository
{
    public static string Artifact(params string[] path) => Path.Combine([Root(), "artifacts", .. path]);

    public static string Peer(string name) => Path.Combine(Root(), "tests", "MoFunctional.Benchmarks", "Peers", name);

    public static string ProblemPath(string set, string name) => Path.Combine(ProblemFolder(set), $"{name}.toml");

    /// <summary>The problem files of one set, by name.</summary>
    public static string[] ProblemPaths(string set) => [.. Directory.GetFiles(ProblemFolder(set), "*.toml").Order(StringComparer.Ordinal)];

    public static Problem[] Problems(string set) => Array.ConvertAll(ProblemPaths(set), path => ProblemFile.Load(path));

    public static string Example(string name) => Path.Combine(Root(), "examples", "problems", name);

    public static string Executable(string folder, string name) => Artifact(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    private static string ProblemFolder(string set) => Path.Combine(Root(), "tests", "MoFunctional.Benchmarks", "Problems", set);

    private static string Root()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "MoFunctional.sln")))
            {
                return folder.FullName;
            }
        }

        throw new BenchmarkException($"No folder above {AppContext.BaseDirectory} holds MoFunctional.sln.");
    }
}
