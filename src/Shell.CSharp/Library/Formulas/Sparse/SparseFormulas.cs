using MoFunctional.Core;

namespace MoFunctional;

/// <summary>A problem's formulas, prepared for sparse first and second derivatives. Any number of threads may share it.</summary>
internal sealed class SparseFormulas
{
    /// <summary>A nonlinear cell takes about as long as this many multiplications, with its call of a function.</summary>
    private const double WorkOfCell = 20;

    public SparseFormulas(FusedTape tape)
    {
        (Tape, Supports) = (tape, Supports.Of(tape));
        Hessian = new(tape, Supports);
        Sparsity = new(tape.Variables, tape.Outputs, Supports.Lifted.Length, Supports.JacobianPattern(), Hessian.Pattern);
    }

    public FusedTape Tape { get; }

    public Supports Supports { get; }

    public HessianLayout Hessian { get; }

    public Sparsity Sparsity { get; }

    /// <summary>About how many multiplications the values and both derivatives take.</summary>
    public double Work => (WorkOfCell * Tape.Cells.Length) + Tape.Terms.Length + Supports.Targets.Length + Hessian.Work;
}
