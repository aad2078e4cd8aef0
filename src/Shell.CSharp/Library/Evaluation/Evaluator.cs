using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Answers the core's requests by calling the problem, and keeps every count.</summary>
internal sealed class Evaluator(Problem problem, Box bounds, long? jacobianCost, Action checkLimits)
{
    /// <summary>The most numbers in the points of one dispatch. The probes of finite differences would otherwise take n² at once.</summary>
    private const int MostNumbers = 1 << 23;

    /// <summary>Past so many repeats in a row they are charged again, so that every run comes to an end.</summary>
    private const int MostFreeRepeats = 100_000;

    private readonly int[] negated = Signs.NegatedRows(problem);

    /// <summary>
    /// The calls of a checkpoint that could not be replayed. Each is charged at the outset, so the method's own first request for
    /// it is free. For a starting point, that request is the second.
    /// </summary>
    private readonly Dictionary<Call, int> asksUntilFree = [];

    /// <summary>A Jacobian is that of the continuous part: these variables are not probed, and their derivatives count as 0.</summary>
    private readonly int[] discrete = [.. Enumerable.Range(0, problem.Variables.Count).Where(j => problem.Variables[j].IsDiscrete)];

    /// <summary>The upper bounds of the probes, in which a discrete variable has no room.</summary>
    private readonly double[] probedUpper = problem.HeldAt(bounds.Lower, bounds.Upper);

    private long reused, hessianCalls, repeatsInARow;
    private long? cost;

    /// <summary>What one request for a Jacobian is charged.</summary>
    public long JacobianCost => cost ??=
        UsesDifferences ? FiniteDifferences.Calls(bounds.Lower, probedUpper) : jacobianCost ?? problem.Variables.Count;

    /// <summary>Whether a repeat that is answered from memory is free of charge.</summary>
    public bool SparesRepeats { get; init; }

    /// <summary>How many answers the user gave. They are free too, and may all come in a row.</summary>
    public int KnownPoints { get; init; }

    /// <summary>Says which rows the core gets. Calls are of the whole problem, so that any method can use a checkpoint.</summary>
    public Presolved? Presolved { get; init; }

    public long FunctionCalls { get; private set; }

    public long JacobianCalls { get; private set; }

    public long FailedCalls { get; private set; }

    /// <summary>The evaluations charged. Unless it is spared, a repeat is charged even where it is not called.</summary>
    public long Evaluations { get; private set; }

    public Counts Counts => new(Evaluations, FunctionCalls, JacobianCalls, hessianCalls, FailedCalls, reused);

    /// <summary>With no continuous variable, differences cost nothing.</summary>
    private bool UsesDifferences => problem.ExactJacobian is null || discrete.Length == problem.Variables.Count;

    public long CostOf(in Request request) => request.IsValues ? 1 : JacobianCost;

    /// <summary>Counts the calls of a checkpoint that could not be replayed, and charges them as far as the budget goes.</summary>
    /// <param name="stored">The calls.</param>
    /// <param name="starts">Those that the run begins with. They are charged as it asks for them, so the rest must leave room.</param>
    /// <param name="budget">The budget.</param>
    public void ChargeEarlier(IEnumerable<JournalEntry> stored, IReadOnlyList<JournalEntry> starts, long budget)
    {
        var room = Math.Max(0, budget - starts.Count);
        foreach (var start in starts)
        {
            asksUntilFree[start.Call] = 2;
        }

        foreach (var (_, _, call, answer) in stored)
        {
            Count(call, answer);
            if (asksUntilFree.TryAdd(call, 1))
            {
                Charge(Math.Min(CostOf(call), room - Evaluations), isReused: true);
            }
        }
    }

    /// <summary>Counts and charges the calls of a job.</summary>
    public void Book(Usage usage, bool isReused)
    {
        (FunctionCalls, JacobianCalls) = (FunctionCalls + usage.Values, JacobianCalls + usage.Jacobians);
        (hessianCalls, FailedCalls) = (hessianCalls + usage.Hessians, FailedCalls + usage.Failures);
        Charge(usage.Cost(JacobianCost), isReused);
    }

    /// <summary>An answer in the core's signs. The given array is left as it is, since it may be handed out again.</summary>
    public double[] MinimizedCopy(Call call, double[] answer) =>
        call.IsJacobian && discrete.Length > 0 ? Minimized(OfContinuous([.. answer]), call.Point.Length)
        : Minimized(negated.Length == 0 ? answer : [.. answer], call.IsJacobian ? call.Point.Length : 1);

    public double[] Answer(in Request request) =>
        request.IsValues ? Values(request.at)
        : UsesDifferences ? Differences(request, Probe)
        : Jacobian(request.at);

    /// <summary>
    /// Answers the next requests side by side, and advances <paramref name="answered"/> past the first few that are whole, even on
    /// an exception.
    /// </summary>
    public void AnswerAll(Dispatcher dispatcher, Request[] requests, double[][] answers, ref int answered)
    {
        var replies = new Queue<double[]?>();
        try
        {
            foreach (var calls in requests.SelectMany(CallsOf).Chunk(Math.Max(64, MostNumbers / problem.Variables.Count)))
            {
                Dispatch(dispatcher, calls, replies);
            }
        }
        finally
        {
            for (var k = 0; k < requests.Length && Assemble(requests[k], replies) is { } answer; k++)
            {
                answers[answered++] = answer;
            }
        }
    }

    private IEnumerable<Call> CallsOf(Request request) =>
        request.IsValues || !UsesDifferences
            ? [new Call(request.at, request.IsJacobian)]
            : FiniteDifferences.Probes(request.at, bounds.Lower, probedUpper, request.steps)
                .Select(probe => new Call(probe, IsJacobian: false));

    private void Dispatch(Dispatcher dispatcher, Call[] calls, Queue<double[]?> replies)
    {
        var deliveries = new Delivery[calls.Length];
        try
        {
            dispatcher.Answer(calls, deliveries);
        }
        finally
        {
            foreach (var (call, delivery) in calls.Zip(deliveries))
            {
                replies.Enqueue(delivery == default ? null : Book(call, delivery, dispatcher.IsStored(call)));
            }
        }
    }

    private double[]? Book(Call call, Delivery delivery, bool isReused)
    {
        if (asksUntilFree.TryGetValue(call, out var asks))
        {
            asksUntilFree[call] = Math.Max(0, asks - 1);
        }
        else if (delivery.IsCall)
        {
            Count(call, delivery.Answer);
        }

        repeatsInARow = delivery.IsCall ? 0 : repeatsInARow + 1;
        var isSpared = (SparesRepeats || delivery.IsKnown) && repeatsInARow > 0 && repeatsInARow <= MostFreeRepeats + KnownPoints;
        Charge(asks == 1 || isSpared ? 0 : CostOf(call), isReused);
        return delivery.Answer is null ? null : MinimizedCopy(call, delivery.Answer);
    }

    private long CostOf(Call call) => call.IsJacobian ? JacobianCost : 1;

    private void Charge(long cost, bool isReused)
    {
        Evaluations += cost;
        reused += isReused ? cost : 0;
    }

    private void Count(Call call, double[]? answer)
    {
        FunctionCalls += call.IsJacobian ? 0 : 1;
        JacobianCalls += call.IsJacobian ? 1 : 0;
        FailedCalls += answer is not null && Kernels.allFinite(answer) ? 0 : 1;
    }

    /// <summary>A request's answer from the next replies, or null if one is missing.</summary>
    private double[]? Assemble(Request request, Queue<double[]?> replies)
    {
        if (request.IsValues || !UsesDifferences)
        {
            return replies.TryDequeue(out var reply) ? reply : null;
        }

        return replies.Take((int)JacobianCost).Count(reply => reply is not null) == JacobianCost
            ? Differences(request, _ => replies.Dequeue()!)
            : null;
    }

    private double[] Differences(Request request, Func<double[], double[]> evaluate) =>
        FiniteDifferences.Jacobian(request.at, request.values, bounds.Lower, probedUpper, request.steps, evaluate);

    /// <summary>Finite differences make many calls for one request, and the user must be able to stop between them.</summary>
    private double[] Probe(double[] point)
    {
        checkLimits();
        return Values(point);
    }

    private double[] Values(double[] point)
    {
        // A call counts as failed until it has returned, so that one which throws is counted too.
        (FunctionCalls, Evaluations, FailedCalls) = (FunctionCalls + 1, Evaluations + 1, FailedCalls + 1);
        return Returned(problem.ValuesAt(point), 1);
    }

    private double[] Jacobian(double[] point)
    {
        (JacobianCalls, Evaluations, FailedCalls) = (JacobianCalls + 1, Evaluations + JacobianCost, FailedCalls + 1);
        return Returned(OfContinuous(problem.ExactJacobianAt(point)), point.Length);
    }

    private double[] OfContinuous(double[] jacobian)
    {
        foreach (var j in discrete)
        {
            for (var k = j; k < jacobian.Length; k += problem.Variables.Count)
            {
                jacobian[k] = 0;
            }
        }

        return jacobian;
    }

    private double[] Returned(double[] rows, int rowLength)
    {
        FailedCalls -= Kernels.allFinite(rows) ? 1 : 0;
        return Minimized(rows, rowLength);
    }

    private double[] Minimized(double[] rows, int rowLength)
    {
        foreach (var i in negated)
        {
            Signs.Scale(rows.AsSpan(i * rowLength, rowLength), -1);
        }

        return Presolved?.Reduced(rows, rowLength) ?? rows;
    }
}
