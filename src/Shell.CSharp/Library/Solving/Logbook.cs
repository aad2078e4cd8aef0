namespace MoFunctional;

/// <summary>Keeps the turns of the engines, with what each cost.</summary>
internal sealed class Logbook
{
    private readonly List<RouteLeg> legs = [];

    /// <summary>The turn under way, with the count and the clock at its start.</summary>
    private RouteLeg? current;

    public IReadOnlyList<RouteLeg> Legs => legs;

    /// <summary>An engine that goes on at once has one turn.</summary>
    public void Begin(string engine, string reason, long evaluations, TimeSpan elapsed)
    {
        if (current?.Engine != engine)
        {
            End(evaluations, elapsed);
            current = new(engine, reason, evaluations, elapsed);
        }
    }

    public void End(long evaluations, TimeSpan elapsed)
    {
        if (current is not null)
        {
            legs.Add(new(current.Engine, current.Reason, evaluations - current.Evaluations, elapsed - current.Elapsed));
            current = null;
        }
    }
}
