using MoFunctional.Core;

namespace MoFunctional;

/// <summary>A quantity that the solver chooses.</summary>
public sealed partial record Variable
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
            throw Refusal(name, fault);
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
        init => field = FindFault(Lower, value) is { } fault ? throw Refusal(Name, fault) : value;
    }

    /// <summary>Its range and start in words, such as "from 0 to 1, starting at 0.5".</summary>
    internal string Description
    {
        get
        {
            var (lower, upper) = (Format(Lower), Format(Upper));
            var range = (double.IsFinite(Lower), double.IsFinite(Upper)) switch
            {
                _ when Values is not null => Domain,
                (true, true) => Lower == Upper ? $"fixed at {lower}" : $"from {lower} to {upper}",
                (true, false) => $"at least {lower}",
                (false, true) => $"at most {upper}",
                _ => "unbounded",
            };
            return (IsInteger ? "whole, " : "") + range + (Start is { } start && Lower < Upper ? $", starting at {Format(start)}" : "");
        }
    }

    /// <summary>Whether the two describe the same variable.</summary>
    public bool Equals(Variable? other) =>
        other is not null
        && (Name, Lower, Upper, Start, Scale, IsInteger)
            == (other.Name, other.Lower, other.Upper, other.Start, other.Scale, other.IsInteger)
        && (Values ?? []).SequenceEqual(other.Values ?? [])
        && (Choices ?? []).SequenceEqual(other.Choices ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Lower, Upper);

    /// <summary>Its name and range, such as <c>teeth: whole, from 17 to 60</c>.</summary>
    public override string ToString() => $"{Name}: {Description}";

    /// <summary>Its start, or else the centre of these bounds on its scale.</summary>
    internal double StartWithin(double lower, double upper) =>
        Start ?? (Scale == Scale.Log && double.IsFinite(upper) ? Starts.geometric(lower, 0.5, upper) : Starts.between(lower, upper));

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

    private static ArgumentException Refusal(string name, string fault) => new($"Variable '{name}': {fault}.");
}
