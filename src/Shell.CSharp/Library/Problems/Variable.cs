namespace MoFunctional;

/// <summary>A quantity that the solver chooses.</summary>
public sealed record Variable
{
    /// <summary>Describes a variable. Equal bounds fix it, and an infinite bound is no bound.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="lower">The smallest value allowed.</param>
    /// <param name="upper">The largest value allowed.</param>
    /// <param name="start">Its first value. The default is the centre of the bounds.</param>
    /// <exception cref="ArgumentException">The name is blank, no value fits the bounds, or the start is not finite.</exception>
    public Variable(string name, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity, double? start = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (FindFault(lower, upper, start) is { } fault)
        {
            throw new ArgumentException($"Variable '{name}': {fault}.");
        }

        (Name, Lower, Upper, Start) = (name, lower, upper, start);
    }

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    /// <summary>The smallest value allowed, or negative infinity.</summary>
    public double Lower { get; }

    /// <summary>The largest value allowed, or positive infinity.</summary>
    public double Upper { get; }

    /// <summary>Its first value, if one was given.</summary>
    public double? Start { get; }

    /// <summary>With <see cref="Scale.Log"/> each decade is searched alike, and the default start is the bounds' geometric mean.</summary>
    /// <exception cref="ArgumentException">It is logarithmic, and the lower bound is not above 0.</exception>
    public Scale Scale
    {
        get;
        init => field = FindFault(Lower, value) is { } fault ? throw new ArgumentException($"Variable '{Name}': {fault}.") : value;
    }

    internal static string? FindFault(double lower, Scale scale) =>
        !Enum.IsDefined(scale) ? $"there is no scale {scale}"
        : scale == Scale.Log && !(lower > 0) ? "a logarithmic scale needs a lower bound above 0"
        : null;

    internal static string? FindFault(double lower, double upper, double? start) =>
        double.IsNaN(lower) || double.IsPositiveInfinity(lower) ? $"the lower bound is {Numbers.Format(lower)}"
        : double.IsNaN(upper) || double.IsNegativeInfinity(upper) ? $"the upper bound is {Numbers.Format(upper)}"
        : upper < lower ? $"the upper bound {Numbers.Format(upper)} is below the lower bound {Numbers.Format(lower)}"
        : start is { } value && !double.IsFinite(value) ? $"the start is {Numbers.Format(value)}"
        : null;
}
