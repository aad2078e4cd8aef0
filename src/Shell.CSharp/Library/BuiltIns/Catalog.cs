namespace MoFunctional;

/// <summary>The list of built-in problems.</summary>
internal static class Catalog
{
    public const int DefaultVariables = 30;
    public const int DefaultObjectives = 3;

    // The least sizes leave no objective with an empty group of variables.
    public static readonly Entry[] Entries =
    [
        new("UF1", 2, 3, "convex front, winding Pareto set", Uf.Create<SineWave, Square, ConvexShape>, TrueFronts.Convex),
        new("UF2", 2, 3, "convex front, rippled Pareto set", Uf.Create<Ripple, Square, ConvexShape>, TrueFronts.Convex),
        new("UF3", 2, 3, "convex front, many local fronts", Uf.Create<PowerCurve, Griewank, ConvexShape>, TrueFronts.Convex),
        new("UF4", 2, 3, "concave front, a kink along the Pareto set", Uf.Create<WideSineWave, Notch, ConcaveShape>, TrueFronts.Concave),
        new("UF5", 2, 3, "21 points, many local fronts", Uf.Create<SineWave, Rastrigin, Beads>, TrueFronts.Beads),
        new("UF6", 2, 3, "a point and two segments, many local fronts", Uf.Create<SineWave, Griewank, Segments>, TrueFronts.Segments),
        new("UF7", 2, 3, "straight front, unevenly reached", Uf.Create<SineWave, Square, Straight>, TrueFronts.Straight),
        new("UF8", 3, 5, "an eighth of a sphere", Uf.Create<SineSheet, Square, Sphere>, TrueFronts.Sphere),
        new("UF9", 3, 5, "two triangles", Uf.Create<SineSheet, Square, Triangles>, TrueFronts.Triangles),
        new("UF10", 3, 5, "an eighth of a sphere, many local fronts", Uf.Create<SineSheet, DenseRastrigin, Sphere>, TrueFronts.Sphere),
        new("ZDT1", 2, 2, "convex front, Pareto set on the bounds", Zdt.One, TrueFronts.Convex),
        new("ZDT2", 2, 2, "concave front, Pareto set on the bounds", Zdt.Two, TrueFronts.Concave),
        new("ZDT3", 2, 2, "five arcs, Pareto set on the bounds", Zdt.Three, TrueFronts.Zdt3),
        new("ZDT4", 2, 2, "convex front, many local fronts", Zdt.Four, TrueFronts.Convex),
        new("ZDT6", 2, 2, "concave front, unevenly reached", Zdt.Six, TrueFronts.Zdt6),
        Scalable("DTLZ1", "a simplex, many local fronts", Dtlz.One, TrueFronts.Dtlz1),
        Scalable("DTLZ2", "part of a sphere", Dtlz.Two, TrueFronts.Sphere),
        Scalable("DTLZ7", "separate patches, Pareto set on the bounds", Dtlz.Seven, TrueFronts.Dtlz7),
        new("JOS1", 2, 1, "two convex quadratics, for scale", Jos1.Create, TrueFronts.Jos1),
        Fixed("BNH", 2, "two constraints, convex front", Constrained.Bnh, Constrained.BnhFront),
        Fixed("SRN", 2, "two constraints, each active at one end of the front", Constrained.Srn, Constrained.SrnFront),
        Fixed("TNK", 2, "two constraints, front in pieces on a wavy one", Constrained.Tnk, Constrained.TnkFront),
        Fixed("OSY", 6, "six constraints, front along five edges", Constrained.Osy, Constrained.OsyFront),
    ];

    public static Entry? Find(string name) => Array.Find(Entries, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Entry Fixed(string name, int variables, string description, Func<string, Problem> create, Func<int, double[][]> front) =>
        new(name, 2, variables, description, (title, _) => create(title), front) { HasOneSize = true };

    private static Entry Scalable(string name, string description, Func<string, int, int, Problem> create, Func<int, double[][]> front)
    {
        Entry With(int objectives) =>
            new(name, objectives, objectives, description, (title, variables) => create(title, variables, objectives), front)
            {
                Resize = With,
            };

        return With(DefaultObjectives);
    }

    /// <summary><c>Create</c> takes the name and the number of variables; <c>TrueFront</c> takes the number of objectives.</summary>
    public sealed record Entry(
        string Name,
        int Objectives,
        int LeastVariables,
        string Description,
        Func<string, int, Problem> Create,
        Func<int, double[][]> TrueFront)
    {
        /// <summary>The same problem with another number of objectives; null if that number is fixed.</summary>
        public Func<int, Entry>? Resize { get; init; }

        /// <summary>Whether it comes only with its least number of variables.</summary>
        public bool HasOneSize { get; init; }

        public int UsualVariables => HasOneSize ? LeastVariables : DefaultVariables;

        /// <summary>The numbers of objectives that it comes in, in words.</summary>
        public string ObjectiveCounts => Resize is null ? Numbers.Count(Objectives) : $"2 to {Numbers.Count(Limits.Objectives)}";

        /// <summary>What the number of objectives must be.</summary>
        public string ObjectivesRule => $"must be {(Resize is null ? "" : "from ")}{ObjectiveCounts} for {Name}";

        /// <summary>This problem with so many objectives, or null if it does not come so.</summary>
        public Entry? WithObjectives(long count) =>
            count == Objectives ? this : count is >= 2 and <= Limits.Objectives ? Resize?.Invoke((int)count) : null;

        /// <summary>The problem, in a size that breaks no rule.</summary>
        public Problem WithVariables(int variables) => Create(Name, variables).From(Origin.Pure);

        /// <summary>What the number of variables must be, or null if this one will do.</summary>
        public string? RuleBrokenBy(long variables) =>
            variables >= LeastVariables && variables <= (HasOneSize ? LeastVariables : Limits.Variables) ? null
                : HasOneSize ? $"must be {LeastVariables} for {Name}"
                : $"must be from {LeastVariables} to {Numbers.Count(Limits.Variables)} for {Name}"
                    + (Resize is null ? "" : $" with {Numbers.Count(Objectives)} objectives");
    }
}
