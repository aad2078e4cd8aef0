namespace MoFunctional.ProblemFiles;

/// <summary>Where something stands in a file.</summary>
internal readonly record struct Place(TextFile File, int Index)
{
    public InputException Fault(string cause) => File.Fault(Index, cause);
}

/// <summary>A TOML value that knows its place.</summary>
internal abstract class TomlValue(Place place)
{
    public Place Place { get; } = place;

    /// <summary>What it is, such as "a number".</summary>
    public abstract string Kind { get; }

    /// <param name="what">What the value stands for, such as "'size'".</param>
    /// <param name="kind">What it must be, such as "a number".</param>
    public InputException Mismatch(string what, string kind) => Place.Fault($"{what} is {Kind}, but must be {kind}.");

    /// <inheritdoc cref="Mismatch"/>
    public T As<T>(string what, string kind)
        where T : TomlValue => this as T ?? throw Mismatch(what, kind);
}

internal sealed class TomlNumber(Place place, double value) : TomlValue(place)
{
    public double Value { get; } = value;

    public override string Kind => "a number";
}

internal sealed class TomlBoolean(Place place, bool value) : TomlValue(place)
{
    public bool Value { get; } = value;

    public override string Kind => Value ? "true" : "false";
}

internal sealed class TomlDate(Place place) : TomlValue(place)
{
    public override string Kind => "a date or a time";
}

internal sealed class TomlArray(Place place) : TomlValue(place)
{
    public List<TomlValue> Items { get; } = [];

    public override string Kind => "an array";
}
