using System.Globalization;

namespace MoFunctional.Plots;

/// <summary>The range of an axis, and its ticks.</summary>
/// <param name="Low">The value at its start.</param>
/// <param name="High">The value at its end, which is larger.</param>
/// <param name="Ticks">Round values between the two.</param>
/// <param name="Offset">What the labels leave out, such as " − 1000000", where they would differ only in late digits.</param>
internal sealed record AxisScale(double Low, double High, IReadOnlyList<(double Value, string Label)> Ticks, string Offset = "")
{
    private const double Padding = 0.04;
    private const int MostDigits = 6;

    /// <summary>Covers the finite values, with a little room at both ends.</summary>
    public static AxisScale Covering(IEnumerable<double> values)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToArray();
        var (least, most) = (finite.Min(), finite.Max());
        var size = Math.Max(Math.Abs(least), Math.Abs(most));

        // Halves keep the range finite. One that is lost in rounding counts as none.
        var half = (most / 2) - (least / 2);
        var room = half > Math.Max(size * 1e-14, 1e-305) ? half * (2 * Padding) : size > 1e-300 ? size / 10 : 1;
        return Between(Math.Max(least - room, double.MinValue), Math.Min(most + room, double.MaxValue));
    }

    /// <summary>Has three to eight ticks, at multiples of 1, 2 or 5 times a power of ten.</summary>
    public static AxisScale Between(double low, double high)
    {
        var rough = ((high / 2) - (low / 2)) / 3.9;
        var power = (int)Math.Floor(Math.Log10(rough));
        (var unit, power) = (rough / Math.Pow(10, power)) switch
        {
            <= 1 => (1, power),
            <= 2 => (2, power),
            <= 5 => (5, power),
            _ => (1, power + 1),
        };
        var (first, last) = ((long)Math.Ceiling(low / Times(unit, power)), (long)Math.Floor(high / Times(unit, power)));
        var counts = Enumerable.Range(0, (int)(last - first + 1)).Select(index => (first + index) * unit).ToArray();
        var origin = Digits(counts, 0) > MostDigits ? counts.MaxBy(count => count % 100 == 0 ? 2 : count % 10 == 0 ? 1 : 0) : 0;
        var isPlain = power >= -MostDigits + 1 && power + Digits(counts, origin) <= MostDigits;
        var format = isPlain ? $"F{Math.Max(0, -power)}" : "0.#####e0";
        return new(
            low,
            high,
            Array.ConvertAll(counts, count => (Times(count, power), Label(Times(count - origin, power), format))),
            origin == 0 ? "" : $" {(origin > 0 ? '−' : '+')} {Numbers.Format(Times(Math.Abs(origin), power)).ToLowerInvariant()}");
    }

    /// <summary>Where a value lies: 0 at <see cref="Low"/> and 1 at <see cref="High"/>.</summary>
    public double Share(double value) => ((value / 2) - (Low / 2)) / ((High / 2) - (Low / 2));

    private static int Digits(long[] counts, long origin) => $"{counts.Max(count => Math.Abs(count - origin))}".Length;

    /// <summary>Parsing rounds once, where a product would give 0.30000000000000004.</summary>
    private static double Times(long count, int power) =>
        double.Parse(string.Create(CultureInfo.InvariantCulture, $"{count}e{power}"), CultureInfo.InvariantCulture);

    private static string Label(double value, string format) =>
        value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
}
