namespace MoFunctional;

/// <summary>Bounds on a quantity wherever it is defined. A bound that is NaN says nothing.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static readonly Interval Anything = new(double.NegativeInfinity, double.PositiveInfinity);

    private Interval Size => new(Math.Max(0, Math.Max(Low, -High)), Math.Max(-Low, High));

    /// <summary>1 if it is never negative, -1 if it is never positive, and otherwise 0.</summary>
    public int Sign => Low >= 0 ? 1 : High <= 0 ? -1 : 0;

    public static Interval At(double value) => new(value, value);

    /// <summary>Bounds on the result of an operation.</summary>
    public static Interval Of(Operation operation, Interval a, Interval b, bool operandsAreOne) => operation switch
    {
        Operation.Add => a.Plus(b),
        Operation.Subtract => a.Plus(new(-b.High, -b.Low)),
        Operation.Negate => new(-a.High, -a.Low),
        Operation.Multiply => operandsAreOne ? a.Size.Times(a.Size) : a.Times(b),
        Operation.Divide when b.Low > 0 || b.High < 0 => a.Times(new(1 / b.High, 1 / b.Low)),
        Operation.ConstantPower when a.Low >= 0 || double.IsEvenInteger(b.Low) => a.Size.Under(operation, b.Low),
        Operation.Sqrt or Operation.Log or Operation.Log10 => new Interval(Math.Max(a.Low, 0), a.High).Under(operation, 0),
        Operation.Log1p => new Interval(Math.Max(a.Low, -1), a.High).Under(operation, 0),
        Operation.Erf or Operation.Floor or Operation.Sign => a.Under(operation, 0),
        Operation.Exp or Operation.Atan or Operation.Sinh or Operation.Tanh or Operation.Asinh => a.Under(operation, 0),
        Operation.Abs or Operation.Cosh => a.Size.Under(operation, 0),
        Operation.Sin or Operation.Cos => new(-1, 1),
        Operation.Min => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
        Operation.Max => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
        _ => Anything,
    };

    public Interval Plus(Interval other) => new(Low + other.Low, High + other.High);

    public Interval Times(Interval other)
    {
        static double Product(double x, double y) => x == 0 || y == 0 ? 0 : x * y;

        var (p, q, r, s) = (Product(Low, other.Low), Product(Low, other.High), Product(High, other.Low), Product(High, other.High));
        return new(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
    }

    /// <summary>The image under an operation that is monotone here.</summary>
    private Interval Under(Operation operation, double second)
    {
        var (from, to) = (Rules.Value(operation, Low, second), Rules.Value(operation, High, second));
        return new(Math.Min(from, to), Math.Max(from, to));
    }
}
