using System.Runtime.CompilerServices;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Computes sparse derivatives on one thread: the gradients of all junctions in one pass forwards, and the adjoints that weigh their
/// outer products in one pass backwards.
/// </summary>
internal sealed class SparseEvaluator : IDerivatives
{
    private readonly SparseFormulas formulas;
    private readonly FusedTape tape;
    private readonly Supports supports;
    private readonly double[] values, adjoints, byLeft, byRight;

    /// <summary>The derivative of each cell by its base.</summary>
    private readonly double[] slopes;
    private readonly double[] gradients, jacobian, pairWeights, row, hessian;
    private double[]? evaluatedAt;
    private bool knowsAffineGradients;

    public SparseEvaluator(SparseFormulas formulas)
    {
        (this.formulas, tape, supports) = (formulas, formulas.Tape, formulas.Supports);
        var count = tape.Cells.Length;
        (values, adjoints, slopes) = (new double[count], new double[count], new double[count]);
        (byLeft, byRight) = (new double[count], new double[count]);
        (gradients, jacobian) = (new double[supports.Columns.Length], new double[formulas.Sparsity.Jacobian.Columns.Length]);
        (pairWeights, hessian) = (new double[formulas.Hessian.Pairs], new double[formulas.Sparsity.Hessian.Columns.Length]);
        row = new double[tape.Variables + supports.Lifted.Length];
        Array.Fill(gradients, 1);
        for (var index = 0; index < count; index++)
        {
            slopes[index] = supports.Bases[index] == index ? 1 : 0;
        }
    }

    public double[] Values(double[] at)
    {
        var (cells, terms, coefficients, values) = (tape.Cells, tape.Terms, tape.Coefficients, this.values);
        Array.Copy(at, values, tape.Variables);
        for (var index = tape.Variables; index < cells.Length; index++)
        {
            ref readonly var cell = ref cells[index];
            var value = cell.Constant;
            if (cell.IsLinear)
            {
                for (var k = cell.Left; k < cell.Right; k++)
                {
                    value += coefficients[k] * values[terms[k]];
                }
            }
            else
            {
                value = Rules.Value(cell.Operation, values[cell.Left], values[cell.Right]);
            }

            values[index] = value;
        }

        evaluatedAt = at;
        return values[tape.FirstOutput..];
    }

    public double[] Jacobian(double[] at)
    {
        if (at != evaluatedAt)
        {
            Values(at);
        }

        for (var index = tape.Variables; index < tape.Cells.Length; index++)
        {
            if (!knowsAffineGradients || !supports.IsAffine[index])
            {
                Differentiate(index);
            }
        }

        knowsAffineGradients = true;
        var starts = formulas.Sparsity.Jacobian.Starts;
        for (var r = 0; r < starts.Length - 1; r++)
        {
            var (start, length) = supports.Row(r);
            gradients.AsSpan(start, length).CopyTo(jacobian.AsSpan(starts[r]));
            if (r >= tape.Outputs)
            {
                jacobian[starts[r + 1] - 1] = -1;
            }
        }

        return jacobian;
    }

    public double[] Gradient(double[] weights)
    {
        var (cells, terms, coefficients, adjoints) = (tape.Cells, tape.Terms, tape.Coefficients, this.adjoints);
        Array.Clear(adjoints);
        Array.Copy(weights, 0, adjoints, tape.FirstOutput, tape.Outputs);
        for (var index = cells.Length - 1; index >= tape.Variables; index--)
        {
            ref readonly var cell = ref cells[index];
            var adjoint = adjoints[index];

            // What has no weight adds nothing, even where it is undefined.
            if (adjoint == 0)
            {
                continue;
            }

            if (cell.IsLinear)
            {
                for (var k = cell.Left; k < cell.Right; k++)
                {
                    adjoints[terms[k]] += adjoint * coefficients[k];
                }
            }
            else
            {
                adjoints[cell.Left] += adjoint * byLeft[index];
                adjoints[cell.Right] += adjoint * byRight[index];
            }
        }

        return adjoints[..tape.Variables];
    }

    public double[] Hessian()
    {
        var pairs = formulas.Hessian.PairsOfCells;
        Array.Clear(pairWeights);
        for (var index = tape.Variables; index < tape.FirstOutput; index++)
        {
            ref readonly var cell = ref tape.Cells[index];
            if (cell.IsLinear || adjoints[index] == 0)
            {
                continue;
            }

            var (first, mixed, second) =
                SecondDerivatives.At(cell.Operation, values[cell.Left], values[cell.Right], values[index], byLeft[index], byRight[index]);
            var (adjoint, left, right) = (adjoints[index], slopes[cell.Left], slopes[cell.Right]);
            var times = supports.Bases[cell.Left] == supports.Bases[cell.Right] ? 2 : 1;
            pairWeights[pairs[3 * index]] += adjoint * first * left * left;
            pairWeights[pairs[(3 * index) + 1]] += adjoint * mixed * left * right * times;
            pairWeights[pairs[(3 * index) + 2]] += adjoint * second * right * right;
        }

        formulas.Hessian.Assemble(pairWeights, gradients, row, hessian);
        return hessian;
    }

    private void Differentiate(int index)
    {
        ref readonly var cell = ref tape.Cells[index];
        var (left, right) = (0.0, 0.0);
        if (!cell.IsLinear)
        {
            (left, right) = SecondDerivatives.Slopes(cell.Operation, values[cell.Left], values[cell.Right], values[index]);
            (byLeft[index], byRight[index]) = (left, right);
        }

        if (supports.Bases[index] != index)
        {
            slopes[index] = cell.IsLinear ? SlopeOfForm(cell) : Through(left, cell.Left) + Through(right, cell.Right);
            return;
        }

        // Most gradients have a few entries, which a loop clears sooner than a call.
        var (own, target) = (supports.Own[index], supports.FirstTargets[index]);
        for (var entry = own.Start; entry < own.Start + own.Length; entry++)
        {
            gradients[entry] = 0;
        }

        if (!cell.IsLinear)
        {
            Spread(right, cell.Right, Spread(left, cell.Left, target));
            return;
        }

        for (var k = cell.Left; k < cell.Right; k++)
        {
            target = Spread(tape.Coefficients[k], tape.Terms[k], target);
        }
    }

    private double SlopeOfForm(in TapeCell cell)
    {
        var slope = 0.0;
        for (var k = cell.Left; k < cell.Right; k++)
        {
            slope += Through(tape.Coefficients[k], tape.Terms[k]);
        }

        return slope;
    }

    /// <summary>The derivative by an operand's base. A branch that was not taken may be undefined, and a constant has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Through(double partial, int operand) =>
        partial == 0 || supports.Bases[operand] == Supports.NoBase ? 0 : partial * slopes[operand];

    /// <summary>Adds an operand's part to a junction's gradient, and returns where the next operand's targets begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Spread(double partial, int operand, int target)
    {
        var source = supports.Bases[operand];
        if (source == Supports.NoBase)
        {
            return target;
        }

        var (factor, shown, targets, entries) = (partial * slopes[operand], supports.Shown[source], supports.Targets, gradients);
        for (var entry = partial == 0 || factor == 0 ? shown.Length : 0; entry < shown.Length; entry++)
        {
            entries[targets[target + entry]] += factor * entries[shown.Start + entry];
        }

        return target + shown.Length;
    }
}
