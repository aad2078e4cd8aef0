using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Gives the Newton engine its derivatives and its linear algebra. Both are prepared once, when first needed.</summary>
internal sealed class NewtonBackEnd(Problem problem, Tape tape, Box bounds, Action poll)
{
    /// <summary>A step has a few solves beside its factorisation, and passes over each unknown many times.</summary>
    private const double WorkOfUnknown = 150, WorkOfStep = 20_000;

    private readonly Stack<(SparseEvaluator, IFactorization)> idle = [];
    private Epigraph? epigraph;
    private SparseFormulas? formulas;
    private IOrdering? ordering;

    public Lazy<Formulas> Formulas => field ??= new(Prepare);

    /// <summary>What the formulas prove. It never polls, so it can be asked after a run was ended.</summary>
    public Structure Structure => field ??= new(problem, Fused, bounds);

    /// <summary>Whether every objective and the feasible set are proved convex.</summary>
    public bool IsConvex => Structure.IsConvex;

    private FusedTape Fused => field ??= Fuse(tape, 0);

    /// <summary>Null for a problem without formulas.</summary>
    public static NewtonBackEnd? For(Problem problem, Box bounds, Action poll) =>
        problem.Origin is FormulaOrigin formulas ? new(problem, formulas.Tape, bounds, poll) : null;

    private FusedTape Fuse(Tape source, int auxiliaries) => new(source, problem.Variables.Count + auxiliaries, Signs.NegatedRows(problem));

    private Formulas Prepare()
    {
        var (fused, smooth) = (Fused, epigraph = new(problem, tape, bounds));
        poll();
        formulas = new SparseFormulas(smooth.Count == 0 ? fused : Fuse(smooth.Tape, smooth.Count));
        poll();
        var pattern = Kkt.pattern(problem.Objectives.Count, formulas.Sparsity);
        ordering = SparseSolver.Instance.Analyze(pattern, poll);
        var work = formulas.Work + ordering.Work + (WorkOfUnknown * pattern.Size) + WorkOfStep;
        return new(formulas.Sparsity, smooth.Auxiliaries, IsConvex, work);
    }

    /// <summary>Runs a job on this thread. Its result is null if it would have cost more than <paramref name="allowance"/>.</summary>
    public object? Run(FSharpFunc<BackEnd, object> job, long jacobianCost, long allowance, out Usage usage)
    {
        var (evaluator, factorization) = Rent();
        var meter = new Meter(evaluator, jacobianCost, allowance, poll);
        try
        {
            return job.Invoke(new(meter, factorization, epigraph!.Complete));
        }
        catch (OverdraftException)
        {
            return null;
        }
        finally
        {
            usage = meter.Usage;
            lock (idle)
            {
                idle.Push((evaluator, factorization));
            }
        }
    }

    /// <summary>Lets go of the workspaces, so that a run whose memory has run out has room to return its front.</summary>
    public void Release()
    {
        lock (idle)
        {
            idle.Clear();
        }
    }

    private (SparseEvaluator, IFactorization) Rent()
    {
        lock (idle)
        {
            if (idle.TryPop(out var used))
            {
                return used;
            }
        }

        return (new(formulas!), ordering!.Begin(poll));
    }

    /// <summary>Counts a job's calls, and ends it at a limit.</summary>
    private sealed class Meter(IDerivatives inner, long jacobianCost, long allowance, Action poll) : IDerivatives
    {
        public Usage Usage { get; private set; } = new();

        public double[] Values(double[] at)
        {
            Charge(Usage with { Values = Usage.Values + 1 });
            var values = inner.Values(at);
            Usage = Usage with { Failures = Usage.Failures + (Kernels.allFinite(values) ? 0 : 1) };
            return values;
        }

        public double[] Jacobian(double[] at)
        {
            Charge(Usage with { Jacobians = Usage.Jacobians + 1 });
            return inner.Jacobian(at);
        }

        public double[] Gradient(double[] weights) => inner.Gradient(weights);

        public double[] Hessian()
        {
            Charge(Usage with { Hessians = Usage.Hessians + 1 });
            return inner.Hessian();
        }

        private void Charge(Usage next)
        {
            poll();
            Usage = next.Cost(jacobianCost) <= allowance ? next : throw new OverdraftException();
        }
    }

    private sealed class OverdraftException : Exception;
}
