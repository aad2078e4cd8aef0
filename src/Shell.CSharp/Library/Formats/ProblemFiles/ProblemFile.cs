using MoFunctional.ProblemFiles;

namespace MoFunctional;

/// <summary>Problems that are written as formulas in a TOML file, or exported from AMPL or Pyomo as an <c>.nl</c> file.</summary>
public static class ProblemFile
{
    /// <summary>Reads a problem. Its derivatives come from its formulas.</summary>
    /// <param name="path">The file. The tables that it names, or the names of an <c>.nl</c> file, are found relative to it.</param>
    /// <param name="parameters">Numbers that replace entries of <c>[parameters]</c>. Whatever is computed from them follows.</param>
    /// <param name="allowProgram">Whether the problem may run the command in its <c>[program]</c>.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, describes no problem, lacks one of the parameters, or has a program that is not allowed.
    /// </exception>
    /// <exception cref="ArgumentException">A parameter is NaN.</exception>
    public static Problem Load(string path, IReadOnlyDictionary<string, double>? parameters = null, bool allowProgram = false)
    {
        ArgumentNullException.ThrowIfNull(path);
        var nowhere = new Place(new TextFile(path, "", EncodingIsGuessed: false), 0);
        var overrides = new Dictionary<string, TomlValue>();
        foreach (var (name, value) in parameters ?? new Dictionary<string, double>())
        {
            overrides[Accents.Join(name)] = double.IsNaN(value)
                ? throw new ArgumentException($"The parameter '{name}' is NaN.", nameof(parameters))
                : new TomlNumber(nowhere, value);
        }

        var loaded = Loader.Load(path, overrides);
        return (allowProgram ? loaded : loaded.WithoutProgram($"pass {nameof(allowProgram)}: true")).Problem;
    }
}
