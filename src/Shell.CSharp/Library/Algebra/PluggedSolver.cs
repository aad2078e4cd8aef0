using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Hands the core's subproblems to a solver of the user's.</summary>
internal sealed class PluggedSolver(IDirectionSolver solver) : IQuadraticSolver
{
    public FSharpValueOption<double[]> Weights(double[][] gradients, Box steps) =>
        solver.FindWeights(Array.ConvertAll(gradients, gradient => new ReadOnlyMemory<double>(gradient)), steps.Lower, steps.Upper)
            is { } weights
            ? Kernels.copy(weights)
            : FSharpValueOption<double[]>.None;

    public double[] Multipliers(Program program) => ExactSolver.Instance.Multipliers(program);
}
