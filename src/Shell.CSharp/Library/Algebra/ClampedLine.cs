using System.Numerics;

namespace MoFunctional;

/// <summary>
/// Maximises the dual along a line of weights. There the direction is <c>v(t) = clamp(origin - t * change)</c>,
/// and the dual's derivative <c>shift + change·v(t)</c> is piecewise linear and never rises.
/// </summary>
internal readonly ref struct ClampedLine(double[] origin, double[] change, double shift, double[] lower, double[] upper)
{
    /// <summary>The maximiser in [0, 1], by Newton's method in a bracket. It is exact once it reaches the right piece.</summary>
    public double Maximize(double guess)
    {
        var (low, high, t) = (double.NegativeInfinity, double.PositiveInfinity, guess);
        for (var round = 0; round < 200; round++)
        {
            var (derivative, curvature, magnitude) = At(t);
            if (Math.Abs(derivative) <= 4e-16 * magnitude || (derivative > 0 ? t == 1 : t == 0))
            {
                break;
            }

            (low, high) = derivative > 0 ? (t, high) : (low, t);
            var newton = Math.Clamp(t + (derivative / curvature), 0, 1);
            var next = newton > low && newton < high ? newton : 0.5 * (Math.Max(low, 0) + Math.Min(high, 1));
            if (newton == t || next == low || next == high)
            {
                break;
            }

            t = next;
        }

        return t;
    }

    /// <summary>The derivative, how fast it falls, and the size of the terms whose rounding it carries.</summary>
    private (double Derivative, double Curvature, double Magnitude) At(double t)
    {
        var (derivatives, curvatures, magnitudes) = (Vector<double>.Zero, Vector<double>.Zero, Vector<double>.Zero);
        var j = 0;
        for (; j <= origin.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            var (start, rate) = (new Vector<double>(origin, j), new Vector<double>(change, j));
            var free = start - (t * rate);
            var step = Vector.MinNative(Vector.MaxNative(free, new Vector<double>(lower, j)), new Vector<double>(upper, j));
            var isFree = Vector.Equals(free, step);
            derivatives += rate * step;
            curvatures += Vector.ConditionalSelect(isFree, rate * rate, Vector<double>.Zero);
            magnitudes += Vector.Abs(rate * Vector.ConditionalSelect(isFree, start, step));
        }

        var (derivative, curvature, magnitude) = (Vector.Sum(derivatives), Vector.Sum(curvatures), Vector.Sum(magnitudes));
        for (; j < origin.Length; j++)
        {
            var free = origin[j] - (t * change[j]);
            var step = double.MinNative(double.MaxNative(free, lower[j]), upper[j]);
            derivative += change[j] * step;
            curvature += free == step ? change[j] * change[j] : 0;
            magnitude += Math.Abs(change[j] * (free == step ? origin[j] : step));
        }

        return (derivative + shift, curvature, magnitude + Math.Abs(shift));
    }
}
