namespace MoFunctional;

/// <summary>The objectives of a UF problem on its Pareto set, as functions of the first one or two variables.</summary>
internal interface IShape
{
    static virtual int Objectives => 2;

    static abstract void Values(double first, double second, Span<double> values);

    /// <summary>The derivative of one objective by each of the two variables.</summary>
    static abstract (double ByFirst, double BySecond) Slopes(int objective, double first, double second);
}

internal readonly struct ConvexShape : IShape
{
    public static void Values(double first, double second, Span<double> values) => (values[0], values[1]) = (first, 1 - Math.Sqrt(first));

    public static (double, double) Slopes(int objective, double first, double second) => (objective == 0 ? 1 : -0.5 / Math.Sqrt(first), 0);
}

internal readonly struct ConcaveShape : IShape
{
    public static void Values(double first, double second, Span<double> values) => (values[0], values[1]) = (first, 1 - (first * first));

    public static (double, double) Slopes(int objective, double first, double second) => (objective == 0 ? 1 : -2 * first, 0);
}

internal readonly struct Beads : IShape
{
    public static void Values(double first, double second, Span<double> values)
    {
        var bump = 0.15 * Math.Abs(Math.Sin(20 * Math.PI * first));
        (values[0], values[1]) = (first + bump, 1 - first + bump);
    }

    public static (double, double) Slopes(int objective, double first, double second)
    {
        var (sin, cos) = Math.SinCos(20 * Math.PI * first);
        return ((objective == 0 ? 1 : -1) + (3 * Math.PI * (sin > 0 ? cos : sin < 0 ? -cos : 0)), 0);
    }
}

internal readonly struct Segments : IShape
{
    public static void Values(double first, double second, Span<double> values)
    {
        var bump = Math.Max(0, 0.7 * Math.Sin(4 * Math.PI * first));
        (values[0], values[1]) = (first + bump, 1 - first + bump);
    }

    public static (double, double) Slopes(int objective, double first, double second)
    {
        var (sin, cos) = Math.SinCos(4 * Math.PI * first);
        return ((objective == 0 ? 1 : -1) + (sin > 0 ? 2.8 * Math.PI * cos : 0), 0);
    }
}

internal readonly struct Straight : IShape
{
    public static void Values(double first, double second, Span<double> values)
    {
        values[0] = Math.Pow(first, 0.2);
        values[1] = 1 - values[0];
    }

    public static (double, double) Slopes(int objective, double first, double second) =>
        ((objective == 0 ? 0.2 : -0.2) * Math.Pow(first, -0.8), 0);
}

internal readonly struct Sphere : IShape
{
    private const double Quarter = Math.PI / 2;

    public static int Objectives => 3;

    public static void Values(double first, double second, Span<double> values)
    {
        var (a, b) = (Math.SinCos(Quarter * first), Math.SinCos(Quarter * second));
        (values[0], values[1], values[2]) = (a.Cos * b.Cos, a.Cos * b.Sin, a.Sin);
    }

    public static (double, double) Slopes(int objective, double first, double second)
    {
        var (a, b) = (Math.SinCos(Quarter * first), Math.SinCos(Quarter * second));
        return objective switch
        {
            0 => (-Quarter * a.Sin * b.Cos, -Quarter * a.Cos * b.Sin),
            1 => (-Quarter * a.Sin * b.Sin, Quarter * a.Cos * b.Cos),
            _ => (Quarter * a.Cos, 0),
        };
    }
}

internal readonly struct Triangles : IShape
{
    public static int Objectives => 3;

    public static void Values(double first, double second, Span<double> values)
    {
        var bump = Bump(first);
        (values[0], values[1], values[2]) = (0.5 * (bump + (2 * first)) * second, 0.5 * (bump - (2 * first) + 2) * second, 1 - second);
    }

    public static (double, double) Slopes(int objective, double first, double second)
    {
        var bump = Bump(first);
        var ofBump = bump > 0 ? -17.6 * ((2 * first) - 1) : 0;
        return objective switch
        {
            0 => (0.5 * (ofBump + 2) * second, 0.5 * (bump + (2 * first))),
            1 => (0.5 * (ofBump - 2) * second, 0.5 * (bump - (2 * first) + 2)),
            _ => (0, -1),
        };
    }

    private static double Bump(double first) => Math.Max(0, 1.1 * (1 - (4 * ((2 * first) - 1) * ((2 * first) - 1))));
}
