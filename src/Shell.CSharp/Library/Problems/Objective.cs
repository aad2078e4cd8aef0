namespace MoFunctional;

/// <summary>A quantity to make small, or large.</summary>
public sealed record Objective
{
    private Objective(string name, bool isMaximized, Scale scale)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Name, IsMaximized) = (name, isMaximized);
        Scale = Enum.IsDefined(scale) ? scale : throw new ArgumentOutOfRangeException(nameof(scale));
    }

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    /// <summary>Whether larger values are better.</summary>
    public bool IsMaximized { get; }

    /// <summary>With <see cref="Scale.Log"/>, the points of a front are spread evenly in the logarithm of its size.</summary>
    public Scale Scale { get; }

    /// <summary>The factor between the user's value and the one that the solver minimises.</summary>
    internal double Sign => IsMaximized ? -1 : 1;

    /// <summary>An objective whose smaller values are better.</summary>
    public static Objective Minimize(string name) => Minimize(name, Scale.Linear);

    /// <inheritdoc cref="Minimize(string)"/>
    public static Objective Minimize(string name, Scale scale) => new(name, isMaximized: false, scale);

    /// <summary>An objective whose larger values are better.</summary>
    public static Objective Maximize(string name) => Maximize(name, Scale.Linear);

    /// <inheritdoc cref="Maximize(string)"/>
    public static Objective Maximize(string name, Scale scale) => new(name, isMaximized: true, scale);
}
