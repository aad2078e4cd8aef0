using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MoFunctional;

/// <summary>Computes a tape's outputs and their gradients. Any number of threads may call it, and a warm call allocates nothing.</summary>
internal sealed class TapeEvaluator(Tape tape)
{
    /// <summary>The adjoint of a slot that no path has reached. Adding anything else to it, also +0, gives that other number.</summary>
    private const double Unreached = -0.0;

    /// <summary>Only a dense Jacobian needs them, and a large model is never asked for one.</summary>
    private readonly Lazy<Dependencies[]> allDependencies = new(() => Dependencies.OfOutputs(tape), LazyThreadSafetyMode.PublicationOnly);

    /// <summary>There are as many workspaces as there have been calls at one time.</summary>
    private readonly ConcurrentQueue<Workspace> idle = new();

    /// <summary>Writes one value for each output.</summary>
    public void Values(ReadOnlySpan<double> point, Span<double> outputs)
    {
        var workspace = Rent(point);
        var values = workspace.Values;
        Run(tape.Steps, values);
        for (var i = 0; i < tape.Outputs.Length; i++)
        {
            outputs[i] = values[tape.Outputs[i]];
        }

        idle.Enqueue(workspace);
    }

    /// <summary>Writes one row for each output, into zeros: it leaves out the variables that the output does not use.</summary>
    public void Jacobian(ReadOnlySpan<double> point, Span<double> jacobian)
    {
        var dependencies = allDependencies.Value;
        var workspace = Rent(point);
        var slopes = workspace.Slopes ??= new (double, double)[tape.Steps.Length];
        var adjoints = workspace.Adjoints ??= [.. Enumerable.Repeat(Unreached, tape.Slots)];
        Linearize(tape.Steps, workspace.Values, slopes);
        for (var i = 0; i < dependencies.Length; i++)
        {
            adjoints[tape.Outputs[i]] = 1;
            SweepBack(tape.Steps, dependencies[i].Steps, slopes, adjoints);
            var gradient = jacobian.Slice(i * point.Length, point.Length);
            foreach (var variable in dependencies[i].Variables)
            {
                ref var adjoint = ref adjoints[tape.FirstVariable + variable];
                (gradient[tape.Variables[variable]], adjoint) = (adjoint + 0.0, Unreached);
            }
        }

        idle.Enqueue(workspace);
    }

    // The three loops are optimised at once, because a short run ends before the tiered compiler would come to them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(Node[] steps, double[] values)
    {
        var slot = values.Length - steps.Length;
        foreach (ref readonly var step in steps.AsSpan())
        {
            values[slot++] = Rules.Value(step.Operation, values[step.Left], values[step.Right]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Linearize(Node[] steps, double[] values, (double Left, double Right)[] slopes)
    {
        var results = values.AsSpan(values.Length - steps.Length);
        for (var i = 0; i < steps.Length; i++)
        {
            ref readonly var step = ref steps[i];
            ref var slope = ref slopes[i];
            results[i] = Rules.Linearize(step.Operation, values[step.Left], values[step.Right], out slope.Left, out slope.Right);
        }
    }

    /// <summary>Moves each step's adjoint to its operands, and clears it for the next output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SweepBack(Node[] steps, (int Last, int First)[] runs, (double Left, double Right)[] slopes, double[] adjoints)
    {
        var ofSteps = adjoints.AsSpan(adjoints.Length - steps.Length);
        foreach (var (last, first) in runs)
        {
            for (var i = last; i >= first; i--)
            {
                // A branch that was not selected adds nothing. Elsewhere 0 × ∞ stays NaN: 0 could make a point look stationary.
                var adjoint = ofSteps[i];
                if (adjoint == 0 && double.IsNegative(adjoint))
                {
                    continue;
                }

                ofSteps[i] = Unreached;
                ref readonly var step = ref steps[i];
                var (left, right) = slopes[i];
                if (!Rules.Selects(step.Operation))
                {
                    adjoints[step.Left] += (adjoint * left) + 0.0;
                    adjoints[step.Right] += (adjoint * right) + 0.0;
                }
                else if (left != 0 || right != 0)
                {
                    adjoints[left != 0 ? step.Left : step.Right] += adjoint;
                }
            }
        }
    }

    private Workspace Rent(ReadOnlySpan<double> point)
    {
        var workspace = idle.TryDequeue(out var used) ? used : new Workspace(tape);
        var variables = tape.Variables;
        var slots = workspace.Values.AsSpan(tape.FirstVariable, variables.Length);
        for (var i = 0; i < variables.Length; i++)
        {
            slots[i] = point[variables[i]];
        }

        return workspace;
    }

    private sealed class Workspace
    {
        public Workspace(Tape tape)
        {
            Values = new double[tape.Slots];
            tape.Constants.CopyTo(Values, 0);
        }

        public double[] Values { get; }

        /// <summary>The derivative of each step by its operands.</summary>
        public (double Left, double Right)[]? Slopes { get; set; }

        /// <summary>The derivative of an output by each slot. Those of the constants are never read.</summary>
        public double[]? Adjoints { get; set; }
    }
}
