namespace MoFunctional;

/// <summary>Calls <paramref name="poll"/> after every so much work, which is cheaper than reading a clock.</summary>
internal sealed class Pacer(Action poll)
{
    /// <summary>About a millisecond of steps that miss the cache, and far less of any others.</summary>
    public const int StepsBetweenPolls = 100_000;

    private long steps;

    public void Count(long done)
    {
        steps += done;
        if (steps >= StepsBetweenPolls)
        {
            steps = 0;
            poll();
        }
    }
}
