using System.Globalization;

namespace MoFunctional;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A number for people to read, with four digits.</summary>
    public static string Rounded(double value) => value.ToString("g4", CultureInfo.InvariantCulture);

    /// <summary>The nearest number with so many significant digits.</summary>
    public static double WithDigits(double value, int digits) =>
        double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A count for people to read, such as 20,000.</summary>
    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, such as "1 point" or "20,000 evaluations".</summary>
    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";
}
