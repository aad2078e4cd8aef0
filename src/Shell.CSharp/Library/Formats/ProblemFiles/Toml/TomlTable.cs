namespace MoFunctional.ProblemFiles;

/// <summary>A key, its place and its value.</summary>
internal sealed record TomlEntry(string Key, Place Place, TomlValue Value);

/// <summary>A TOML table, with its entries in the order of the file.</summary>
internal sealed class TomlTable(Place place) : TomlValue(place)
{
    private readonly OrderedDictionary<string, TomlEntry> entries = [];

    public IReadOnlyList<TomlEntry> Entries => entries.Values;

    public override string Kind => "a table";

    public TomlValue? this[string key] => entries.GetValueOrDefault(key)?.Value;

    /// <exception cref="InputException">The key is taken.</exception>
    public void Add(TomlEntry entry)
    {
        if (!entries.TryAdd(entry.Key, entry))
        {
            throw entry.Place.Fault($"'{entry.Key}' is given twice; the first is on line {entries[entry.Key].Place.Fault("").Line}.");
        }
    }

    /// <exception cref="InputException">There is a key that is not among these.</exception>
    public void AllowOnly(string owner, params string[] keys)
    {
        if (Entries.FirstOrDefault(entry => !keys.Contains(entry.Key)) is { } unknown)
        {
            throw unknown.Place.Fault(
                $"{owner} has no key '{unknown.Key}'.{Spelling.Suggestion(unknown.Key, keys) ?? $" It takes {string.Join(", ", keys)}."}");
        }
    }
}
