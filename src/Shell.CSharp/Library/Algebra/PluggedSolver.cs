using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Hands the paper's subproblems to a solver of the user's, and the corrector's to the built-in one.</summary>
internal sealed class PluggedSolver(IDirectionSolver solver, ExactSolver builtIn) : IQuadraticSolver
{
    public FSharpValueOption<double[]> Weights(double[][] gradients, Box steps) =>
        solver.FindWeights(Array.ConvertAll(gradients, gradient => new ReadOnlyMemory<double>(gradient)), steps.Lower, steps.Upper)
            is { } weights
            ? Kernels.copy(weights)
            : FSharpValueOption<double[]>.None;

    public double[] Multipliers(Program program) => builtIn.Multipliers(program);

    public IActiveSet Solve(Program program, double[] floors, double stretch, ICoordinates coordinates, double[] guess) =>
        builtIn.Solve(program, floors, stretch, coordinates, guess);
}
